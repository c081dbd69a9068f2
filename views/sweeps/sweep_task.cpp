#include "views/sweeps/sweep_task.hpp"

#include "views/base/text.hpp"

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

struct SweepTask::Tray {
    std::mutex mutex;
    std::shared_ptr<const Sweep> sweep;
    SweepResults fresh;

    void fill(const std::shared_ptr<const Sweep>& checked, const Proceed& proceed) {
        {
            const std::scoped_lock lock(mutex);
            sweep = checked;
        }
        const auto take = [this](size_t job, SweepRun run) {
            const std::scoped_lock lock(mutex);
            fresh[job] = std::move(run);
        };
        performJobs(*checked, jobsByRun(*checked), take, proceed);
    }
};

SweepTask::SweepTask(QObject* parent) : BackgroundJob(parent) {
    connect(this, &SweepTask::progressed, this, &SweepTask::gather);
    connect(this, &SweepTask::failed, this, &SweepTask::end);
}

void SweepTask::start(Setup base, std::vector<Variation> variations, int runs) {
    tray_ = std::make_shared<Tray>();
    launch([this, tray = tray_, base = std::move(base), variations = std::move(variations),
            runs](const Proceed& proceed) -> Finish {
        QString failure;
        try {
            tray->fill(std::make_shared<const Sweep>(base, variations, runs), proceed);
        } catch (const InputError& error) {
            failure = toQt(error.place().file == "--vary" ? error.cause() : error.what());
        }
        return [this, failure] { end(failure); };
    });
}

void SweepTask::clear() {
    cancel();
    sweep_.reset();
    results_.clear();
}

void SweepTask::gather() {
    {
        const std::scoped_lock lock(tray_->mutex);
        if (!tray_->sweep || (tray_->sweep == sweep_ && tray_->fresh.empty())) {
            return;
        }
        if (tray_->sweep != sweep_) {
            sweep_ = tray_->sweep;
            results_.clear();
        }
        results_.merge(tray_->fresh);
    }
    emit resultsChanged();
}

void SweepTask::end(const QString& failure) {
    gather();
    emit ended(failure);
}

} // namespace axon::views
