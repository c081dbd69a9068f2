#include "views/base/background_job.hpp"

#include "core/compute/interruption.hpp"
#include "views/base/text.hpp"

#include <atomic>
#include <future>

namespace axon::views {

struct BackgroundJob::Task {
    std::stop_source stop;
    std::atomic<double> done = 0;
    std::future<Finish> result; // last, since its destructor waits for the thread that uses the rest

    [[nodiscard]] bool isAtWork() const {
        return result.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }
};

BackgroundJob::BackgroundJob(QObject* parent) : QObject(parent) {
    constexpr int pollMilliseconds = 50;
    timer_.setInterval(pollMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &BackgroundJob::poll);
}

BackgroundJob::~BackgroundJob() {
    cancel();
}

void BackgroundJob::launch(Work work) {
    cancel();
    auto task = std::make_unique<Task>();
    task->result = std::async(std::launch::async, [own = task.get(), work = std::move(work)] {
        const Interruptible interruptible(own->stop.get_token());
        return work([own](double share) {
            own->done = share;
            return !own->stop.stop_requested();
        });
    });
    task_ = std::move(task);
    timer_.start();
}

void BackgroundJob::cancel() {
    if (task_) {
        task_->stop.request_stop();
        cancelled_.push_back(std::move(task_));
    }
}

void BackgroundJob::poll() {
    std::erase_if(cancelled_, [](const auto& task) { return !task->isAtWork(); });
    if (!task_) {
        if (cancelled_.empty()) {
            timer_.stop();
        }
        return;
    }
    if (task_->isAtWork()) {
        emit progressed(task_->done);
        return;
    }
    const std::unique_ptr<Task> task = std::move(task_);
    Finish finish;
    try {
        finish = task->result.get();
    } catch (const std::bad_alloc&) {
        emit failed(tr("there is not enough memory"));
    } catch (const std::exception& error) {
        emit failed(toQt(error.what()));
    }
    if (finish) {
        finish();
    }
}

} // namespace axon::views
