// Times a training trial on the original's benchmark networks, or on any model.

#include "app/options/setup_options.hpp"
#include "core/compute/vector_target.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <limits>
#include <numeric>

namespace {

using namespace axon;
using Clock = std::chrono::steady_clock;

// emer/axon v1.2.98 with Go 1.19, on one thread of a shared AMD EPYC; the lower of two runs.
struct Original {
    std::string_view model;
    double msPerTrial = 0;
    double spikeRate = 0;
};
constexpr std::array originals{Original{"axon-100", 10.6, 0.0103}, Original{"axon-625", 100, 0.0101},
                               Original{"axon-2025", 700, 0.0111}};

struct Timing {
    double msPerTrial = std::numeric_limits<double>::infinity();
    double cpuMsPerTrial = std::numeric_limits<double>::infinity();
};

double msSince(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

// The best of several whole runs, learning included. Building and initialising are left out.
Timing timeTrials(Simulation& simulation, int repeats) {
    Timing best;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        simulation.init(simulation.setup().seed);
        const auto start = Clock::now();
        const auto cpuStart = std::clock();
        simulation.step(Grain::Run);
        const double cpuMs = 1e3 * static_cast<double>(std::clock() - cpuStart) / CLOCKS_PER_SEC;
        const double trials = (simulation.progress().epoch + 1.0) * simulation.outline()->trialsPerEpoch;
        best.msPerTrial = std::min(best.msPerTrial, msSince(start) / trials);
        best.cpuMsPerTrial = std::min(best.cpuMsPerTrial, cpuMs / trials);
    }
    return best;
}

// Spikes per neuron per cycle, in a run of its own. An engine that spikes less is doing less work.
double spikeRate(Simulation& simulation) {
    const Outline& outline = *simulation.outline();
    simulation.init(simulation.setup().seed);
    double spikes = 0;
    double cycles = 0;
    for (Grain ended = Grain::Cycle; ended != Grain::Run; ++cycles) {
        ended = simulation.advance();
        for (size_t layer = 0; layer < outline.model.layers.size(); ++layer) {
            const auto values = simulation.unitValues(layer, "Spike");
            spikes = std::accumulate(values.begin(), values.end(), spikes);
        }
    }
    return spikes / cycles / static_cast<double>(outline.neuronCount());
}

void measure(const std::string& name, const Arguments& arguments) {
    const auto* original = std::find_if(originals.begin(), originals.end(),
                                        [&](const Original& known) { return known.model == name; });
    auto request = setupRequest(arguments);
    request.threads = std::max(request.threads, 1);
    request.model = name;
    if (original != originals.end()) {
        request.model = (test::sharedFolder() / "reference" / "bench" / name).string();
        if (!std::filesystem::is_directory(request.model)) {
            fmt::print(stderr, "skipping {}: there is no {}\n", name, request.model);
            return;
        }
    }

    const auto start = Clock::now();
    Simulation simulation(loadSetup(request));
    const double buildMs = msSince(start);
    const auto timing = timeTrials(simulation, arguments.count("repeats").value_or(3));
    const auto comparison = original == originals.end()
                                ? "\t\t"
                                : fmt::format("{}\t{:.1f}\t{}", original->msPerTrial,
                                              original->msPerTrial / timing.msPerTrial, original->spikeRate);
    fmt::print("{}\t{}\t{}\t{:.0f}\t{:.3f}\t{:.3f}\t{:.4f}\t{}\n", name, vectorTargetName(), request.threads,
               buildMs, timing.msPerTrial, timing.cpuMsPerTrial, spikeRate(simulation), comparison);
    std::fflush(stdout);
}

void measureAll(const std::vector<std::string>& words) {
    const Options options{{"repeats", "N", "take the best of N runs (default 3)"},
                          {"threads", "N", "the most threads to use (default 1)"},
                          epochsOption(),
                          helpOption()};
    const Arguments arguments(words, options, words.size());
    if (arguments.has("help")) {
        fmt::print("Usage: ./run bench [MODELS] [OPTIONS]\n\n{}", describeOptions(options));
        return;
    }
    auto names = arguments.operands();
    if (names.empty()) {
        for (const auto& original : originals) {
            names.emplace_back(original.model);
        }
    }
    fmt::print("Model\tTarget\tThreads\tBuildMs\tTrialMs\tCpuMs\tSpikes\tOrigMs\tSpeedUp\tOrigSpikes\n");
    for (const auto& name : names) {
        measure(name, arguments);
    }
}

} // namespace

int main(int argc, char** argv) {
    try {
        measureAll({argv + 1, argv + argc});
    } catch (const InputError& error) {
        fmt::print(stderr, "bench: {}\n", error.what());
        return 2;
    }
}
