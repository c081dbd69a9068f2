#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/lessons/curve.hpp"

namespace axon::cli {
namespace {

int checkModel(const Arguments& arguments) {
    const auto outline = openSimulation(arguments)->outline();
    const Model& model = outline->model;
    curvesOf(model);
    TableWriter table({"Element", "Kind", "Type", "Shape", "Neurons", "Synapses", "Circuit"});
    for (const auto& layer : model.layers) {
        table.text(layer.name).text("Layer").text(layerTypeNames.at(static_cast<size_t>(layer.type)));
        table.extents(layer.shape.extents()).count(layer.shape.size()).blank().text(layer.kind).endRow();
    }
    for (size_t index = 0; index < model.paths.size(); ++index) {
        const auto& path = model.paths[index];
        table.text(path.name).text("Path").text(pathTypeNames.at(static_cast<size_t>(path.type)));
        table.text(path.pattern.type).blank().count(outline->synapseCounts[index]).text(path.kind).endRow();
    }
    table.text(model.name).text("Network").text(model.algorithm).blank();
    table.count(outline->neuronCount()).count(outline->synapseCount()).blank().endRow();
    table.flush();
    return 0;
}

} // namespace

Verb checkVerb() {
    return {.name = "check",
            .operand = "MODEL",
            .summary = "build the model, and count its neurons and synapses",
            .details =
                "Loads and builds the model, and says what is wrong with it. If nothing is, it prints a\n"
                "row for each layer and path, and one for the whole network. Circuit is the `kind`\n"
                "of a special layer or path.",
            .options = setupOptions(),
            .perform = checkModel};
}

} // namespace axon::cli
