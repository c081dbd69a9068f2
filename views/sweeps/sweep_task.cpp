#include "views/sweeps/sweep_task.hpp"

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

SweepTask::SweepTask(QObject* parent) : BackgroundJob(parent) {
    newsTimer_.setInterval(std::chrono::milliseconds(50));
    connect(&newsTimer_, &QTimer::timeout, this, &SweepTask::announce);
}

void SweepTask::start(Setup base, std::vector<Variation> variations, int runs) {
    launch([this, base = std::move(base), variations = std::move(variations), runs](const Context& context) {
        std::shared_ptr<const Sweep> sweep;
        try {
            sweep = std::make_shared<const Sweep>(base, variations, runs);
        } catch (const InputError& error) {
            throw InputError(error.place().file == "--vary" ? Place() : error.place(), error.cause());
        }
        context.deliver([this, sweep] {
            sweep_ = sweep;
            results_.clear();
            announce();
        });
        const auto sink = [&](size_t job, const SweepRun& run) {
            context.deliver([this, job, run] { take(job, run); });
        };
        performJobs(*sweep, jobsByRun(*sweep), sink, context.proceed);
        return [this] { announce(); };
    });
}

void SweepTask::clear() {
    newsTimer_.stop();
    cancel();
    sweep_.reset();
    results_.clear();
}

void SweepTask::take(size_t job, SweepRun run) {
    results_[job] = std::move(run);
    if (!newsTimer_.isActive()) {
        newsTimer_.start();
    }
}

void SweepTask::announce() {
    newsTimer_.stop();
    emit resultsChanged();
}

} // namespace axon::views
