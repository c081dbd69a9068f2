#include "views/observe/representations/analysis_job.hpp"

#include "core/analysis/survey.hpp"
#include "core/compute/interruption.hpp"
#include "views/base/text.hpp"

#include <atomic>

namespace axon::views {
namespace {

constexpr std::chrono::milliseconds pollTime(20);

struct Taken {
    std::optional<SimulationCopy> copy;
    Progress progress;
    uint64_t seed = 0;
    std::shared_ptr<const ParamReport> params;
};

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

struct AnalysisJob::Sample {
    // The simulation's thread fills it, and then makes `arrival` ready.
    std::shared_ptr<Taken> taken = std::make_shared<Taken>();
    std::shared_future<void> arrival;
    std::atomic<bool> hasArrived = false;
    Specimen specimen; // the worker's alone
};

struct AnalysisJob::Job {
    std::stop_source stop;
    std::atomic<double> share = 0;
    std::atomic<bool> done = false;
    std::shared_ptr<Figure> figure;
    QString failure;
};

AnalysisJob::AnalysisJob(QObject* parent) : QObject(parent) {
    worker_.setMaxThreadCount(1);
    connect(&pollTimer_, &QTimer::timeout, this, &AnalysisJob::poll);
}

AnalysisJob::~AnalysisJob() {
    cancel();
    worker_.waitForDone();
}

void AnalysisJob::start(Runner& runner, const AnalysisRequest& request) {
    cancel();
    if (sample_ == nullptr) {
        sample_ = std::make_shared<Sample>();
        sample_->arrival = runner.post([taken = sample_->taken](Simulation& simulation) {
            *taken = {SimulationCopy(simulation), simulation.progress(), simulation.setup().seed,
                      simulation.params()};
        });
    }
    job_ = std::make_shared<Job>();
    worker_.start([job = job_, sample = sample_, request] {
        try {
            work(*job, *sample, request);
        } catch (const std::bad_alloc&) {
            job->failure = tr("There is not enough memory to analyse a copy of this network.");
        } catch (const std::exception& error) {
            job->failure = toQt(error.what());
        }
        job->done = true;
    });
    pollTimer_.start(pollTime);
}

void AnalysisJob::work(Job& job, Sample& sample, const AnalysisRequest& request) {
    while (!job.stop.stop_requested() && sample.arrival.wait_for(pollTime) != std::future_status::ready) {
    }
    if (job.stop.stop_requested()) {
        return;
    }
    sample.arrival.get();
    sample.hasArrived = true;
    const Interruptible interruptible(job.stop.get_token());
    if (std::optional<SimulationCopy>& copy = sample.taken->copy) {
        sample.specimen.simulation = copy->rebuild();
        copy.reset();
    }
    job.figure = analyse(request, sample.specimen, [&](double share) {
        job.share = share;
        return !job.stop.stop_requested();
    });
    if (job.figure != nullptr) {
        job.figure->moment = momentOf(sample.taken->progress);
    }
}

void AnalysisJob::cancel() {
    if (job_ != nullptr) {
        job_->stop.request_stop();
    }
    job_.reset();
    pollTimer_.stop();
}

void AnalysisJob::forget() {
    cancel();
    sample_.reset();
}

bool AnalysisJob::isBehind(const Frame& frame) const {
    if (sample_ == nullptr || !sample_->hasArrived) {
        return false;
    }
    const Taken& taken = *sample_->taken;
    const Progress& now = frame.progress;
    // A test counts cycles too, but teaches nothing.
    const bool trained = now.mode == Mode::Train && now.elapsedCycles != taken.progress.elapsedCycles;
    return trained || now.run != taken.progress.run || now.epoch != taken.progress.epoch ||
           frame.seed != taken.seed || frame.params != taken.params;
}

void AnalysisJob::poll() {
    const std::shared_ptr<Job> job = job_;
    if (!job->done) {
        emit progressed(job->share);
        return;
    }
    cancel();
    if (job->figure != nullptr) {
        emit finished(job->figure);
    } else {
        emit failed(job->failure);
    }
}

} // namespace axon::views
