#include "views/sweep/sweep_task.hpp"

#include "views/common/text.hpp"

#include <atomic>
#include <future>
#include <mutex>

namespace axon::views {
namespace {

// Every setting gets its first run before any gets its second, so the picture is whole early, and then
// sharpens.
std::vector<size_t> jobsByRun(const Sweep& sweep) {
    std::vector<size_t> jobs(sweep.jobCount());
    for (size_t turn = 0; turn < jobs.size(); ++turn) {
        jobs[turn] = turn % sweep.settingCount() * sweep.runs() + turn / sweep.settingCount();
    }
    return jobs;
}

} // namespace

struct SweepTask::Job {
    std::atomic<bool> goesOn = true;
    std::atomic<double> done = 0;
    std::mutex mutex; // for the next two
    std::shared_ptr<const Sweep> sweep;
    SweepResults fresh;
    std::future<void> work; // last, since its destructor waits for the thread that uses the rest

    [[nodiscard]] bool isAtWork() const {
        return work.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }

    void perform(const std::shared_ptr<const Sweep>& checked) {
        {
            const std::scoped_lock lock(mutex);
            sweep = checked;
        }
        const auto take = [this](size_t job, SweepRun run) {
            const std::scoped_lock lock(mutex);
            fresh[job] = std::move(run);
        };
        performJobs(*checked, jobsByRun(*checked), take, [this](double share) {
            done = share;
            return goesOn.load();
        });
    }
};

SweepTask::SweepTask(QObject* parent) : QObject(parent) {
    constexpr int pollMilliseconds = 100;
    timer_.setInterval(pollMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &SweepTask::poll);
}

SweepTask::~SweepTask() {
    cancel();
}

void SweepTask::start(Setup base, std::vector<Variation> variations, int runs) {
    cancel();
    job_ = std::make_unique<Job>();
    job_->work = std::async(std::launch::async,
                            [job = job_.get(), base = std::move(base), variations = std::move(variations),
                             runs] { job->perform(std::make_shared<const Sweep>(base, variations, runs)); });
    timer_.start();
}

void SweepTask::cancel() {
    if (job_) {
        job_->goesOn = false;
        cancelled_.push_back(std::move(job_));
    }
}

void SweepTask::clear() {
    cancel();
    sweep_.reset();
    results_.clear();
}

void SweepTask::gather() {
    {
        const std::scoped_lock lock(job_->mutex);
        if (!job_->sweep || (job_->sweep == sweep_ && job_->fresh.empty())) {
            return;
        }
        if (job_->sweep != sweep_) {
            sweep_ = job_->sweep;
            results_.clear();
        }
        results_.merge(job_->fresh);
    }
    emit resultsChanged();
}

void SweepTask::poll() {
    std::erase_if(cancelled_, [](const auto& job) { return !job->isAtWork(); });
    if (!job_) {
        if (cancelled_.empty()) {
            timer_.stop();
        }
        return;
    }
    const bool isOver = !job_->isAtWork(); // asked first, so that the last runs are gathered
    gather();
    if (!isOver) {
        emit progressed(job_->done);
        return;
    }
    const std::unique_ptr<Job> job = std::move(job_);
    QString failure;
    try {
        job->work.get();
    } catch (const std::bad_alloc&) {
        failure = tr("there is not enough memory");
    } catch (const InputError& error) {
        failure = toQt(error.place().file == "--vary" ? error.cause() : error.what());
    } catch (const std::exception& error) {
        failure = toQt(error.what());
    }
    emit ended(failure);
}

} // namespace axon::views
