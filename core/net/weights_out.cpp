#include "core/formats/weights.hpp"
#include "core/net/weights_io.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace axon {
namespace {

struct Row {
    std::vector<int32_t> senders;
    std::vector<float> wt;
    std::vector<float> second;
};

// Files go receiver by receiver and memory sender by sender, so rows are gathered a batch at a time.
void writeRows(const Path& path, WeightsSink& sink) {
    constexpr size_t synapsesPerBatch = 250'000;
    const Wiring& wiring = path.wiring();
    const size_t fanIn = wiring.synapseCount() / wiring.receivers() + 1;
    const auto batch = static_cast<int>(std::clamp<size_t>(synapsesPerBatch / fanIn, 1, wiring.receivers()));
    const float* second = path.secondWeights();

    for (int first = 0; first < wiring.receivers(); first += batch) {
        const UnitRange range{first, std::min(first + batch, wiring.receivers())};
        std::vector<Row> rows(range.size());
        for (int sender = 0; sender < wiring.senders(); ++sender) {
            wiring.forEachSynapse(sender, range, [&](size_t slot, int receiver) {
                Row& row = rows[receiver - first];
                row.senders.push_back(sender);
                row.wt.push_back(path.weights()[slot]);
                if (second != nullptr) {
                    row.second.push_back(second[slot]);
                }
            });
        }
        for (int receiver = range.begin; receiver < range.end; ++receiver) {
            const Row& row = rows[receiver - first];
            sink.row({receiver, row.senders, row.wt, row.second});
        }
    }
}

void writeLayer(Layer& layer, WeightsSink& sink) {
    sink.beginLayer(layer.name());
    for (const Layer::SavedValue& saved : layer.savedValues()) {
        sink.layerValue(saved.key, *saved.value);
    }
    if (layer.writesVariables()) {
        for (const std::string_view name : layer.savedVariables()) {
            sink.unitValues(name, layer.store().find(name));
        }
    }
    for (const Path* path : layer.incoming()) {
        sink.beginPath(path->sender().name());
        if (path->savesScale()) {
            sink.pathValue("GScale", path->scale());
        }
        writeRows(*path, sink);
    }
    sink.endLayer();
}

} // namespace

void saveWeights(const Network& network, const std::filesystem::path& file, bool oldEmergent) {
    const std::string_view pathsKey =
        oldEmergent || network.algorithm().needsOldEmergent ? oldPathsKey : newPathsKey;
    writeWeights(file, network.name(), pathsKey, [&](WeightsSink& sink) {
        sink.networkText(weightsAlgorithmKey, network.algorithm().name);
        for (const auto& layer : network.layers()) {
            sink.networkText(std::string(weightsShapeKey) + layer->name(),
                             fmt::format("{}", fmt::join(layer->spec().shape.extents(), ",")));
        }
        for (const auto& layer : network.layers()) {
            writeLayer(*layer, sink);
        }
    });
}

} // namespace axon
