#include "views/session/job_queue.hpp"

#include "core/compute/interruption.hpp"
#include "views/base/text.hpp"

namespace axon::views {

JobQueue::JobQueue(Session& session) : session_(session) {
    constexpr int collectMilliseconds = 20;
    collectTimer_.setInterval(collectMilliseconds);
    connect(&collectTimer_, &QTimer::timeout, this, &JobQueue::collect);
}

void JobQueue::add(const QString& activity, Start start) {
    queue_.emplace_back(activity, std::move(start));
    if (queue_.size() == 1) {
        startFirst();
    }
}

void JobQueue::startFirst() {
    emit busyChanged(queue_.front().first);
    working_ = std::async(std::launch::async, [work = queue_.front().second(), stop = closing_.get_token()] {
        const Interruptible interruptible(stop);
        return work ? work() : Finish();
    });
    collectTimer_.start();
}

void JobQueue::collect() {
    if (working_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return;
    }
    collectTimer_.stop();
    try {
        if (const Finish finish = working_.get()) {
            finish();
        }
    } catch (const std::bad_alloc&) {
        session_.report(Severity::Error, tr("there is not enough memory"));
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
    }
    queue_.pop_front();
    if (queue_.empty()) {
        emit busyChanged({});
    } else {
        startFirst();
    }
}

} // namespace axon::views
