// Times the stages of a trial inside a network that is training, beside the limits of the machine.

#include "core/compute/denormals.hpp"
#include "core/compute/vector_target.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/model_file.hpp"
#include "core/net/network.hpp"
#include "tests/bench/limits.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>
#include <iterator>
#include <random>
#include <sstream>

namespace {

using namespace axon;
using Stopwatch = std::chrono::steady_clock;

struct Workload {
    const char* algorithm;
    const char* rules;
    int inputsPerActive;
};

// The inhibition and sparseness of the benchmark networks, which set how much is sent and learned.
constexpr Workload workloads[]{
    {"axon",
     "Layer:Layer.Inhib.Layer.Gi=1.1 Layer:Layer.Act.Gbar.L=0.2 #L0:Layer.Inhib.Layer.Gi=0.9 "
     "#L0:Layer.Act.Clamp.Ge=1 #L0:Layer.Act.Decay.Act=0.5 #L0:Layer.Act.Decay.Glong=1 "
     ".Back:Prjn.PrjnScale.Rel=0.2",
     8},
    {"leabra",
     "Layer:Layer.Inhib.Layer.Gi=1.8 Layer:Layer.Act.Gbar.L=0.2 #L4:Layer.Inhib.Layer.Gi=1.4 "
     ".Back:Prjn.WtScale.Rel=0.2 Prjn:Prjn.Learn.Norm.On=true Prjn:Prjn.Learn.Momentum.On=true "
     "Prjn:Prjn.Learn.WtBal.On=false",
     6}};

// Five square layers in a chain, with paths back between the last four.
Setup setupOf(const Workload& workload, int side) {
    std::string text = fmt::format("algorithm = '{}'\n", workload.algorithm);
    int index = 0;
    for (const char* type : {"input", "hidden", "hidden", "hidden", "target"}) {
        text +=
            fmt::format("[[layer]]\nname = 'L{0}'\ntype = '{1}'\nshape = [{2}, {2}]\nfrom_patterns = false\n",
                        index, type, side);
        if (index > 0) {
            text += fmt::format("[[path]]\nfrom = 'L{}'\nto = 'L{}'\n", index - 1, index);
        }
        if (index > 1) {
            text += fmt::format("[[path]]\nfrom = 'L{}'\nto = 'L{}'\ntype = 'back'\n", index, index - 1);
        }
        ++index;
    }
    SetupRequest request;
    request.threads = 1;
    std::istringstream rules(workload.rules);
    request.settings.assign(std::istream_iterator<std::string>(rules), {});
    return loadSetup(parseModel(text, "bench.toml"), request);
}

enum class Stage { Neurons, Delivery, Learning };

// Steps the layers and paths itself, in the network's order, to time one stage on real activity.
class Rig {
public:
    struct Tally {
        double seconds = 0;
        double items = 0;
        double bytes = 0;
    };

    Rig(const Workload& workload, const Setup& setup, Stage timed)
        : network_(networkSpecOf(setup)), isActive_(1.0 / workload.inputsPerActive), timed_(timed) {
        network_.setRules(setup.rules, {});
        network_.initialise(setup.seed);
        clock_ = network_.clock();
        trial(); // touches all memory
    }

    Tally trial() {
        const FlushDenormals flush;
        tally_ = {};
        present();
        while (clock_.cycle < network_.schedule().cycles()) {
            deliver();
            updateNeurons();
            advanceClock();
        }
        learn();
        return tally_;
    }

private:
    template <class Work>
    void perform(Stage stage, double items, double bytes, const Work& work) {
        const auto start = Stopwatch::now();
        work();
        if (stage == timed_) {
            tally_.seconds += std::chrono::duration<double>(Stopwatch::now() - start).count();
            tally_.items += items;
            tally_.bytes += bytes;
        }
    }

    void present() {
        for (Layer* layer : {network_.layers().front().get(), network_.layers().back().get()}) {
            for (int unit = 0; unit < layer->size(); ++unit) {
                layer->setInput(unit, isActive_(random_) ? 1 : 0);
            }
        }
        clock_.cycle = clock_.quarter = clock_.quarterStart = 0;
        clock_.plusPhase = false;
        clock_.learning = true;
        network_.beginTrial(true);
    }

    void deliver() {
        double events = 0;
        for (const auto& path : network_.paths()) {
            events += static_cast<double>(path->sender().sending().size()) * path->receiver().size();
        }
        perform(Stage::Delivery, events, events * sizeof(float), [&] {
            for (const auto& path : network_.paths()) {
                path->deliver(path->receiver().allUnits(), clock_);
            }
        });
    }

    void updateNeurons() {
        const auto& layers = network_.layers();
        perform(Stage::Neurons, static_cast<double>(layers.size()) * layers.front()->size(), 0, [&] {
            for (const auto& layer : layers) {
                layer->excite(layer->allUnits(), clock_);
            }
            for (const auto& layer : layers) {
                layer->inhibit(clock_);
            }
            for (const auto& layer : layers) {
                layer->activate(layer->allUnits(), clock_);
            }
            for (const auto& layer : layers) {
                layer->finishCycle(clock_);
                layer->turnCycle();
            }
        });
    }

    void advanceClock() {
        for (const Schedule::Entry& entry : network_.schedule().entriesAfter(clock_.cycle)) {
            for (const auto& layer : network_.layers()) {
                layer->reach(entry.milestone, clock_);
            }
            clock_.quarter = static_cast<int>(entry.milestone) + 1;
            clock_.quarterStart = clock_.cycle + 1;
        }
        ++clock_.elapsedCycles;
        clock_.plusPhase = ++clock_.cycle >= network_.schedule().minusCycles;
    }

    // Silent senders are skipped, so bytes are counted only for the rows of those that learn.
    void learn() {
        double synapses = 0;
        for (const auto& path : network_.paths()) {
            synapses += static_cast<double>(path->wiring().synapseCount());
        }
        perform(Stage::Learning, 0, 0, [&] { network_.accumulate({}); });
        const double bytes = timed_ == Stage::Learning ? learningBytes() : 0;
        perform(Stage::Learning, synapses, bytes, [&] { network_.updateWeights({}); });
    }

    // The stored variables of each row with a change waiting, each counted once.
    [[nodiscard]] double learningBytes() const {
        double bytes = 0;
        for (const auto& path : network_.paths()) {
            const int arrays = path->secondWeights() != nullptr ? 4 : 3;
            const UnitRange receivers = path->receiver().allUnits();
            for (int sender = 0; sender < path->sender().size(); ++sender) {
                const size_t row = path->wiring().slotsOf(sender, receivers).begin;
                int receiver = 0;
                while (receiver < receivers.end &&
                       path->value("DWt", {row + receiver, sender, receiver}) == 0) {
                    receiver += 5;
                }
                bytes += receiver < receivers.end ? 1.0 * sizeof(float) * arrays * receivers.size() : 0;
            }
        }
        return bytes;
    }

    Network network_;
    Clock clock_;
    std::mt19937 random_; // NOLINT(cert-msc32-c,cert-msc51-cpp): every run does the same work
    std::bernoulli_distribution isActive_;
    Stage timed_;
    Tally tally_;
};

void timeStage(benchmark::State& state, const Workload& workload, int side, Stage stage, const char* item) {
    Rig rig(workload, setupOf(workload, side), stage);
    Rig::Tally total;
    while (state.KeepRunning()) {
        const Rig::Tally tally = rig.trial();
        state.SetIterationTime(tally.seconds);
        total = {total.seconds + tally.seconds, total.items + tally.items, total.bytes + tally.bytes};
    }
    state.counters[fmt::format("ns/{}", item)] = 1e9 * total.seconds / total.items;
    if (total.bytes > 0) {
        state.counters["GB/s"] = 1e-9 * total.bytes / total.seconds;
    }
}

void addStages(const Workload& workload) {
    struct Named {
        Stage stage;
        const char* name;
        const char* item;
    };
    for (const Named& named : {Named{Stage::Neurons, "neurons", "neuron-cycle"},
                               {Stage::Delivery, "delivery", "event"},
                               {Stage::Learning, "learning", "synapse"}}) {
        for (const int side : {10, 25, 45}) {
            const std::string name = fmt::format("{}/{}/{}", workload.algorithm, named.name, side * side);
            // A fixed number of trials, since activity drifts as the network learns.
            benchmark::RegisterBenchmark(name.c_str(), timeStage, workload, side, named.stage, named.item)
                ->UseManualTime()
                ->Iterations(std::max(30'000 / (side * side), 10))
                ->Unit(benchmark::kMicrosecond);
        }
    }
}

void multiplyAddLimit(benchmark::State& state) {
    float sink = 0;
    size_t count = 0;
    while (state.KeepRunning()) {
        count += bench::probes().multiplyAdd(&sink);
    }
    state.counters["multiply-adds"] = {static_cast<double>(count), benchmark::Counter::kIsRate};
}

void bandwidthLimit(benchmark::State& state, size_t kibibytes, bool writes) {
    // The odd vectors keep the streams out of one cache set.
    const FloatArray values(kibibytes * 256 + 8 * 9 * size_t{maxLanes});
    values.fill(1);
    float sink = 0;
    while (state.KeepRunning()) {
        if (writes) {
            bench::probes().rewrite(values.data(), values.size());
        } else {
            bench::probes().read(values.data(), values.size(), &sink);
        }
    }
    const double bytes =
        static_cast<double>(state.iterations()) * static_cast<double>(values.span().size_bytes());
    state.counters["bytes"] = {bytes, benchmark::Counter::kIsRate};
}

void addLimits() {
    benchmark::RegisterBenchmark("limit/multiply-add", multiplyAddLimit)->Unit(benchmark::kMicrosecond);
    for (const bool writes : {false, true}) {
        for (const size_t kibibytes : {16, 256, 8 * 1024, 512 * 1024}) {
            const std::string name = fmt::format("limit/{}/{}KiB", writes ? "rewrite" : "read", kibibytes);
            benchmark::RegisterBenchmark(name.c_str(), bandwidthLimit, kibibytes, writes)
                ->Unit(benchmark::kMicrosecond);
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    try {
        benchmark::AddCustomContext("vector target", vectorTargetName());
        addLimits();
        for (const Workload& workload : workloads) {
            addStages(workload);
        }
        benchmark::RunSpecifiedBenchmarks();
    } catch (const InputError& error) {
        fmt::print(stderr, "bench: {}\n", error.what());
        return 2;
    }
}
