// Uses the installed library as another project would. It prints what `unpacked` compares with `axon`.

#include <axon_workbench/axon_workbench.hpp>

#include <algorithm>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

namespace aw = axon_workbench;

void require(bool holds, const std::string& claim) {
    if (!holds) {
        throw std::logic_error("not true: " + claim);
    }
}

template <class Work>
void requireRefusal(const std::string& part, const Work& work) {
    std::string message;
    try {
        work();
    } catch (const aw::Error& error) {
        message = error.what();
    }
    require(message.find(part) != std::string::npos, "\"" + message + "\" holds " + part);
}

std::vector<float> firstWeights(const aw::Simulation& simulation) {
    std::vector<float> values;
    for (const aw::Synapse& synapse : simulation.weights(0)) {
        values.push_back(synapse.weight);
    }
    return values;
}

void checkStructure(const aw::Simulation& simulation) {
    const aw::Layer input = simulation.layers().front();
    require(input.name == "Input" && input.shape == std::vector{5, 5}, "the first layer is Input, 5 by 5");
    const aw::Path path = simulation.paths().front();
    const size_t receivers = simulation.unitValues(path.to, "Act").size();
    const std::vector<aw::Synapse> synapses = simulation.weights(0);
    require(path.from == "Input" && synapses.size() == 25 * receivers, "the first path is full");
    require(synapses.back().sender == 24 && synapses[1].receiver == 1, "synapses come by sender");
}

void checkRefusals(aw::Simulation& simulation) {
    requireRefusal("did you mean \"moved\"", [] { const aw::Simulation other("movde"); });
    requireRefusal("epochs", [] {
        aw::Options options;
        options.epochs = 0;
        const aw::Simulation other("moved", options);
    });
    requireRefusal("Gii", [&] { simulation.set("Layer:Layer.Inhib.Layer.Gii=1"); });
    requireRefusal("\"Input\"", [&] { return simulation.unitValues("Inptu", "Act"); });
    requireRefusal("\"Act\"", [&] { return simulation.unitValues("Input", "Actt"); });
    requireRefusal("no path 99", [&] { return simulation.weights(99); });
    requireRefusal("\"PctErr\"", [&] { return simulation.epochLog().column("PctEr"); });
    requireRefusal("absent", [&] { simulation.test("absent"); });
    requireRefusal("absent", [&] { simulation.loadCheckpoint("absent"); });
    requireRefusal("no folder", [&] { simulation.saveWeights("absent/file.wts"); });
}

void check() {
    // Only the installed copy has a model of this name.
    const std::vector<std::string> models = aw::bundledModels();
    require(std::count(models.begin(), models.end(), "moved") == 1, "the installed models are found");
    aw::Simulation simulation("moved");
    checkStructure(simulation);
    const std::vector<float> untrained = firstWeights(simulation);
    const aw::Log test = simulation.test();
    for (size_t row = 0; row < test.labels.size(); ++row) {
        std::cout << test.labels[row] << '\t' << test.column("Err")[row] << '\n';
    }

    require(simulation.step(aw::Grain::Trial) == aw::Grain::Trial, "a trial ends");
    const std::vector<float> inputs = simulation.unitValues("Input", "Ext");
    require(std::count(inputs.begin(), inputs.end(), 1.0F) == 6, "six inputs are on");
    simulation.step(aw::Grain::Cycle);
    require(simulation.counters().trial == 1 && simulation.counters().cycle == 0, "the next trial begins");
    simulation.saveCheckpoint("library.checkpoint");
    checkRefusals(simulation);
    simulation.test();
    simulation.step(aw::Grain::Epoch);

    aw::Simulation resumed("moved");
    require(resumed.loadCheckpoint("library.checkpoint").empty(), "the checkpoint loads without warnings");
    resumed.step(aw::Grain::Epoch);
    require(firstWeights(resumed) == firstWeights(simulation), "tests and refusals leave training alone");
    require(firstWeights(resumed) != untrained, "weights change");
    simulation = std::move(resumed);
    simulation.init(1);
    require(firstWeights(simulation) == untrained && simulation.epochLog().labels.empty(),
            "init starts afresh");
}

} // namespace

int main() {
    try {
        check();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
