#include "views/observe/representations/analysis_job.hpp"

#include "core/analysis/survey.hpp"

namespace axon::views {
namespace {

QString momentOf(const Progress& at) {
    if (at.elapsedCycles == 0) {
        return AnalysisJob::tr("Run %1, before training").arg(at.run);
    }
    const bool whole = at.mode == Mode::Train && at.ended >= Grain::Epoch;
    return (whole ? AnalysisJob::tr("Run %1, end of epoch %2") : AnalysisJob::tr("Run %1, epoch %2"))
        .arg(at.run)
        .arg(at.epoch);
}

} // namespace

// The simulation's thread fills it, and from then on only the job's thread changes `copy` and `analysed`.
struct AnalysisJob::Sample {
    std::optional<SimulationCopy> copy;
    Progress progress;
    uint64_t seed = 0;
    std::shared_ptr<const ParamReport> params;
    AnalysedCopy analysed;
};

void AnalysisJob::start(Runner& runner, const AnalysisRequest& request) {
    if (sample_ == nullptr) {
        sample_ = std::make_shared<Sample>();
        sampled_ = runner.post([sample = sample_](Simulation& simulation) {
            *sample = {SimulationCopy(simulation), simulation.progress(), simulation.setup().seed,
                       simulation.params()};
        });
    }
    launch([this, sample = sample_, sampled = sampled_, request](const Context& job) -> Finish {
        sampled.get();
        if (sample->copy) {
            sample->analysed.simulation = sample->copy->rebuild();
            sample->copy.reset();
        }
        const std::shared_ptr<Figure> figure = analyse(request, sample->analysed, job.proceed);
        return [this, figure, moment = momentOf(sample->progress)] {
            figure->moment = moment;
            emit finished(figure);
        };
    });
}

void AnalysisJob::forget() {
    cancel();
    sample_.reset();
    sampled_ = {};
}

bool AnalysisJob::isBehind(const Frame& frame) const {
    if (sample_ == nullptr || sampled_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return false;
    }
    const Sample& taken = *sample_;
    const Progress& now = frame.progress;
    // A test counts cycles too, but teaches nothing.
    const bool trained = now.mode == Mode::Train && now.elapsedCycles != taken.progress.elapsedCycles;
    return trained || now.run != taken.progress.run || now.epoch != taken.progress.epoch ||
           frame.seed != taken.seed || frame.params != taken.params;
}

} // namespace axon::views
