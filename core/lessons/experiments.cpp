#include "core/lessons/experiments.hpp"

#include "core/experiments/batch.hpp"

#include <atomic>

namespace axon {

bool runExperiments(const std::vector<Experiment>& experiments, const BenchSetup& benchSetup,
                    const std::function<bool(double)>& watch) {
    const Parallelism share =
        parallelismFor({.model = benchSetup.model, .threads = benchSetup.request.threads}, experiments.size());
    std::atomic<size_t> finished = 0;
    const auto work = [&](BatchJob& job) {
        const Experiment& experiment = experiments[job.index()];
        BenchSetup own = benchSetup;
        own.request.seed += experiment.seedOffset;
        own.request.controls = experiment.controls;
        own.request.threads = share.threadsEach;
        try {
            Bench bench(std::move(own), [&job] { return job.proceed(0); });
            experiment.work(bench);
            ++finished;
        } catch (const Bench::Cancelled&) {
            return;
        }
    };
    runBatch(experiments.size(), share.workers, work, watch);
    return finished == experiments.size();
}

} // namespace axon
