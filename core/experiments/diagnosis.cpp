#include "core/experiments/diagnosis.hpp"

#include "core/experiments/batch.hpp"
#include "core/model/algorithms.hpp"
#include "core/net/network.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
constexpr int confirmingRuns = 2;
constexpr size_t finalists = 6;

template <class Measure>
double meanOverJudged(const std::vector<LayerHealth>& layers, const Measure& measure) {
    double sum = 0;
    double count = 0;
    for (const LayerHealth& layer : layers) {
        if (layer.isHidden()) {
            sum += std::invoke(measure, layer);
            ++count;
        }
    }
    return count > 0 ? sum / count : 0;
}

double illnessOf(const LayerHealth& layer) {
    const double unusedComponents = layer.nNeeded > 0 ? 1 - std::min(layer.nStrong / layer.nNeeded, 1.0) : 0;
    return layer.hog + (layer.dead + unusedComponents + (layer.isIll() ? 1 : 0)) / 2;
}

Outcome train(const Setup& setup, const HealthThresholds& thresholds, BatchJob& job) {
    Simulation simulation(setup);
    const Progress& at = simulation.progress();
    HealthRecorder recorder;
    Outcome outcome{.runs = 1};
    while (at.ended != Grain::Run && job.proceed(1.0 * at.epoch / setup.model.train.epochs)) {
        simulation.step(Grain::Trial);
        recorder.observe(simulation);
        if (at.ended >= Grain::Epoch) {
            // A recorder that has seen nothing leaves out the components, which are slow to work out.
            const std::vector<LayerHealth> layers = HealthRecorder().measure(simulation, thresholds);
            outcome.curve.push_back({meanOverJudged(layers, &LayerHealth::hog),
                                     meanOverJudged(layers, &LayerHealth::dead),
                                     simulation.epochLog().at(at.epoch, "PctErr")});
        }
    }
    outcome.layers = recorder.measure(simulation, thresholds);
    outcome.hog = meanOverJudged(outcome.layers, &LayerHealth::hog);
    outcome.dead = meanOverJudged(outcome.layers, &LayerHealth::dead);
    outcome.nStrong = meanOverJudged(outcome.layers, &LayerHealth::nStrong);
    outcome.illShare = std::ranges::any_of(outcome.layers, &LayerHealth::isIll) ? 1 : 0;
    const size_t epochs = outcome.curve.size();
    const size_t last =
        std::ssize(outcome.curve) < setup.model.train.epochs ? std::min<size_t>(epochs, 1) : (epochs + 9) / 10;
    for (size_t epoch = epochs - last; epoch < epochs; ++epoch) {
        outcome.pctErr += outcome.curve[epoch].pctErr / static_cast<double>(last);
    }
    outcome.score =
        meanOverJudged(outcome.layers, illnessOf) + (std::isnan(outcome.pctErr) ? 0 : outcome.pctErr);
    return outcome;
}

Outcome failedRun() {
    constexpr double worstScore = 10;
    return {1, unknown, unknown, unknown, unknown, 1, worstScore};
}

void addRun(Outcome& sum, Outcome run) {
    if (sum.runs == 0) {
        sum = std::move(run);
        return;
    }
    ++sum.runs;
    for (double Outcome::*measure : {&Outcome::hog, &Outcome::dead, &Outcome::nStrong, &Outcome::pctErr,
                                     &Outcome::illShare, &Outcome::score}) {
        sum.*measure += (run.*measure - sum.*measure) / sum.runs;
    }
}

// Cures come first. Among them, one that revises the model's own setting names the cause, where another may
// only make up for it.
void rank(std::span<TriedRemedy> remedies, const Outcome& baseline) {
    constexpr double errorMargin = 0.1;
    double leastError = baseline.pctErr;
    for (const TriedRemedy& tried : remedies) {
        leastError = tried.outcome.illShare < 0.5 ? std::fmin(leastError, tried.outcome.pctErr) : leastError;
    }
    for (TriedRemedy& tried : remedies) {
        tried.cures = tried.outcome.illShare < 0.5 && !(tried.outcome.pctErr > leastError + errorMargin);
    }
    std::ranges::stable_sort(remedies, {}, [](const TriedRemedy& tried) {
        return std::tuple(!tried.cures, !(tried.cures && tried.remedy.revises), -tried.outcome.runs,
                          tried.outcome.score);
    });
}

class Trials {
public:
    Trials(const Setup& setup, const DiagnosisOptions& options, const std::function<bool(double)>& proceed,
           size_t allRuns)
        : setup_(setup), options_(options), proceed_(proceed), allRuns_(static_cast<double>(allRuns)) {}

    // Trains each with its next seeds. Returns false if cancelled.
    bool run(std::span<TriedRemedy> remedies, int runs) {
        const size_t jobs = remedies.size() * runs;
        if (jobs == 0) {
            return true;
        }
        const Parallelism parallelism = parallelismFor(setup_, jobs);
        const auto firstRun = static_cast<size_t>(remedies.front().outcome.runs);
        bool goesOn = true;
        const auto work = [&](BatchJob& job) {
            TriedRemedy& tried = remedies[job.index() / runs];
            Setup changed = setup_;
            changed.rules.insert(changed.rules.end(), tried.remedy.rules.begin(), tried.remedy.rules.end());
            changed.seed += firstRun + job.index() % runs;
            changed.threads = parallelism.threadsEach;
            job.report([&tried, outcome = attempt(changed, !tried.remedy.rules.empty(), job)] {
                addRun(tried.outcome, outcome);
            });
        };
        runBatch(jobs, parallelism.workers, work, [&](double done) {
            return goesOn = proceed_((runsDone_ + done * static_cast<double>(jobs)) / allRuns_);
        });
        runsDone_ += static_cast<double>(jobs);
        return goesOn;
    }

private:
    Outcome attempt(const Setup& setup, bool isRemedy, BatchJob& job) const {
        try {
            return train(setup, options_.thresholds, job);
        } catch (const Divergence&) {
            return failedRun();
        } catch (const InputError&) {
            // A remedy can conflict with another setting.
            if (!isRemedy) {
                throw;
            }
            return failedRun();
        }
    }

    const Setup& setup_;
    const DiagnosisOptions& options_;
    const std::function<bool(double)>& proceed_;
    double allRuns_;
    double runsDone_ = 0;
};

} // namespace

std::optional<Diagnosis> diagnose(const Setup& setup, const DiagnosisOptions& options,
                                  const std::function<bool(double)>& proceed) {
    std::vector<TriedRemedy> remedies;
    for (Remedy& remedy : listRemedies(*Simulation(setup).params(), findAlgorithm(setup.model.algorithm))) {
        remedies.push_back({std::move(remedy)});
    }
    const std::span best = std::span(remedies).first(std::min(finalists, remedies.size()));
    Trials trials(setup, options, proceed,
                  (remedies.size() + 1) * options.runs + (best.size() + 1) * confirmingRuns);

    TriedRemedy unchanged;
    if (!trials.run({&unchanged, 1}, options.runs + confirmingRuns)) {
        return std::nullopt;
    }
    Diagnosis diagnosis{.baseline = unchanged.outcome, .isHealthy = unchanged.outcome.illShare < 0.5};
    if (diagnosis.isHealthy) {
        return diagnosis;
    }
    if (!trials.run(remedies, options.runs)) {
        return std::nullopt;
    }
    rank(remedies, diagnosis.baseline);
    if (!trials.run(best, confirmingRuns)) {
        return std::nullopt;
    }
    rank(remedies, diagnosis.baseline);
    diagnosis.remedies = std::move(remedies);
    return diagnosis;
}

} // namespace axon
