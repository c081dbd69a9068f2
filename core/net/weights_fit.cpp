#include "core/net/weights_fit.hpp"

#include "core/compute/interruption.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/formats/weights_origin.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>
#include <numeric>
#include <utility>

namespace axon {
namespace {

[[noreturn]] void refuse(std::string cause) {
    throw InputError({}, std::move(cause));
}

Shape parseShape(std::string_view text) {
    std::vector<int> extents;
    int64_t size = 1;
    for (const std::string& item : splitList(text)) {
        const int64_t extent = parseInteger(item).value_or(0);
        size = extent > 0 && extent <= limits::neurons && size <= limits::neurons ? size * extent : 0;
        extents.push_back(static_cast<int>(extent));
    }
    if (size == 0 || size > limits::neurons || (extents.size() != 2 && extents.size() != 4)) {
        refuse(inQuotes(text) + " is not the shape of a layer");
    }
    return extents.size() == 2 ? Shape::flat(extents[0], extents[1])
                               : Shape::pooled(extents[0], extents[1], extents[2], extents[3]);
}

std::string namesOf(const std::vector<std::string>& names) {
    constexpr size_t mostNamed = 12;
    const std::span first(names.data(), std::min(names.size(), mostNamed));
    return fmt::format("{}{}", fmt::join(first, ", "),
                       names.size() > mostNamed ? fmt::format(" and {} more", names.size() - mostNamed) : "");
}

struct PathFindings {
    size_t synapses = 0;
    size_t foreign = 0; // that the path lacks, unless it is random
    bool hasForeignUnit = false;
    std::optional<float> outOfRange;
    std::optional<Wiring> wiring;
};

class FitChecker final : public WeightsSink {
public:
    explicit FitChecker(const Network& network)
        : network_(network), pairing_(network), isLayerHeld_(network.layers().size()),
          paths_(network.paths().size()) {
        fit_.layers.resize(network.layers().size());
    }

    void networkText(std::string_view key, std::string_view text) override {
        isOurs_ = isOurs_ || key == weightsFormatKey;
        if (key == weightsAlgorithmKey) {
            clues_.named = text;
        } else if (key.starts_with(weightsShapeKey)) {
            const Shape shape = parseShape(text);
            const Layer* layer = network_.findLayer(key.substr(weightsShapeKey.size()));
            if (layer != nullptr && shape != layer->spec().shape) {
                fit_.layers[layer->index()].otherShape = shape;
            }
        }
    }

    void beginLayer(std::string_view name) override {
        pairing_.beginLayer(name);
        layerName_ = name;
        hasToldOfLayer_ = false;
        if (const Layer* layer = pairing_.layer()) {
            if (isLayerHeld_[layer->index()]) {
                refuse(fmt::format("the layer {} appears twice", layer->name()));
            }
            isLayerHeld_[layer->index()] = true;
        }
    }

    void layerValue(std::string_view key, float /*value*/) override {
        clues_.hasActivity = clues_.hasActivity || key == "ActPAvg";
        clues_.hasGiMult = clues_.hasGiMult || key == "GiMult";
        clues_.hasFirstForm = clues_.hasFirstForm || key == "AvgMaxGeM";
    }

    void layerText(std::string_view key, std::string_view text) override {
        Layer* layer = pairing_.layer();
        if (layer != nullptr && std::ranges::count(layer->savedValues(), key, &Layer::SavedValue::key) > 0) {
            refuseText(key, text);
        }
    }

    void unitValues(std::string_view key, std::span<const float> values) override {
        clues_.hasStructural = clues_.hasStructural || key == "TrgAvg";
        const Layer* layer = pairing_.layer();
        if (layer != nullptr && std::ssize(values) != layer->size() &&
            std::ranges::count(layer->savedVariables(), key) > 0 && !std::exchange(hasToldOfLayer_, true)) {
            foundMisfits_.push_back(fmt::format("they have {} values of {} for the {} units of {}",
                                                values.size(), key, layer->size(), layer->name()));
        }
    }

    void beginPath(std::string_view from) override {
        endPath();
        pairing_.beginPath(from);
        if (const Path* path = pairing_.path()) {
            open_ = path;
            isRowHeld_.assign(path->receiver().size(), false);
        } else if (const Layer* layer = pairing_.layer()) {
            fit_.layers[layer->index()].hasSamePaths = false;
            foundMisfits_.push_back(fmt::format("they have a path from {} to {}, which the model lacks",
                                                inQuotes(from), layer->name()));
        } else if (!std::exchange(hasToldOfLayer_, true)) {
            // A layer that the model lacks matters only through its paths.
            foundMisfits_.push_back(
                fmt::format("they have the layer {}, which the model lacks", inQuotes(layerName_)));
        }
    }

    void pathValue(std::string_view key, float /*value*/) override {
        clues_.hasScales = clues_.hasScales || key == "GScale";
    }

    void pathText(std::string_view key, std::string_view text) override {
        if (key == "GScale") {
            refuseText(key, text);
        }
    }

    void row(const WeightRow& row) override {
        throwIfCancelled();
        clues_.hasSynapses = clues_.hasSynapses || !row.wt.empty();
        clues_.hasStructural = clues_.hasStructural || !row.wt1.empty();
        if (open_ == nullptr) {
            return;
        }
        refuseRepeats(row);
        PathFindings& found = paths_[open_->index()];
        const Wiring& wiring = open_->wiring();
        const bool hasReceiver = row.receiver < wiring.receivers();
        found.hasForeignUnit = found.hasForeignUnit || !hasReceiver;
        found.synapses += row.senders.size();
        for (const int32_t sender : row.senders) {
            found.hasForeignUnit = found.hasForeignUnit || sender >= wiring.senders();
            if (!open_->isWiredAtRandom()) {
                found.foreign += wiring.find(sender, row.receiver) ? 0 : 1;
            } else if (!found.hasForeignUnit && found.synapses <= wiring.synapseCount()) {
                links_.emplace_back(sender, row.receiver);
            }
        }
        const Range range = open_->weightRange();
        for (const std::span<const float> values : {row.wt, row.wt1}) {
            const auto beyond =
                std::ranges::find_if(values, [&](float value) { return !range.contains(value); });
            found.outOfRange = found.outOfRange || beyond == values.end() ? found.outOfRange : *beyond;
        }
    }

    void endLayer() override { endPath(); }

    WeightsFit finish(const Place& place) {
        const std::string_view own = network_.algorithm().name;
        if (const std::string saved = clues_.algorithm(own); !saved.empty() && saved != own) {
            throw InputError(place, fmt::format("these weights are for the algorithm {}, and the model {} has "
                                                "\"{}\"; weights do not carry over, so train it anew",
                                                inQuotes(saved), network_.name(), own));
        }
        if (std::ranges::count(isLayerHeld_, true) == 0) {
            throw InputError(place, fmt::format("holds none of the layers of the model {}", network_.name()));
        }
        for (const auto& layer : network_.layers()) {
            if (const auto& shape = fit_.layers[layer->index()].otherShape) {
                fit_.misfits.push_back(fmt::format("their {} is {}, and the model's is {}", layer->name(),
                                                   fmt::join(shape->extents(), "x"),
                                                   fmt::join(layer->spec().shape.extents(), "x")));
            }
        }
        tellOfLackingPaths();
        fit_.misfits.insert(fit_.misfits.end(), foundMisfits_.begin(), foundMisfits_.end());
        for (const auto& path : network_.paths()) {
            fit_.paths.push_back(judge(*path, paths_[path->index()]));
        }
        return std::move(fit_);
    }

private:
    [[noreturn]] static void refuseText(std::string_view key, std::string_view text) {
        refuse(fmt::format("a value of {} must be a finite number, not {}", inQuotes(key), inQuotes(text)));
    }

    // A repeat could make up the count for a synapse that is missing.
    void refuseRepeats(const WeightRow& row) {
        if (row.receiver < std::ssize(isRowHeld_)) {
            if (isRowHeld_[row.receiver]) {
                refuse(fmt::format("unit {} appears twice in {}", row.receiver, open_->spec().name));
            }
            isRowHeld_[row.receiver] = true;
        }
        if (std::ranges::adjacent_find(row.senders, std::greater_equal()) != row.senders.end()) {
            std::vector<int32_t> senders(row.senders.begin(), row.senders.end());
            std::ranges::sort(senders);
            if (const auto twice = std::ranges::adjacent_find(senders); twice != senders.end()) {
                refuse(fmt::format("unit {} has the sender {} twice in {}", row.receiver, *twice,
                                   open_->spec().name));
            }
        }
    }

    void endPath() {
        const Path* path = std::exchange(open_, nullptr);
        const std::vector<std::pair<int32_t, int32_t>> links = std::exchange(links_, {});
        const auto isKnown = [&](const auto& link) {
            return path->wiring().find(link.first, link.second).has_value();
        };
        if (path == nullptr || links.size() != path->wiring().synapseCount() ||
            std::ranges::all_of(links, isKnown)) {
            return;
        }
        std::vector<size_t> starts(path->sender().size() + 1);
        for (const auto& [sender, receiver] : links) {
            ++starts[sender + 1];
        }
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<int32_t> indexes(links.size());
        std::vector<size_t> next = starts;
        for (const auto& [sender, receiver] : links) {
            indexes[next[sender]++] = receiver;
        }
        for (size_t sender = 0; sender + 1 < starts.size(); ++sender) {
            std::sort(indexes.data() + starts[sender], indexes.data() + starts[sender + 1]);
        }
        paths_[path->index()].wiring = path->wiring().withRows(std::move(starts), std::move(indexes));
    }

    void tellOfLackingPaths() {
        std::vector<std::string> layers;
        std::vector<std::string> paths;
        for (const auto& layer : network_.layers()) {
            const size_t before = paths.size();
            for (const Path* path : layer->incoming()) {
                if (paths_[path->index()].synapses == 0 && path->wiring().synapseCount() > 0) {
                    paths.push_back(path->spec().name);
                    fit_.layers[layer->index()].hasSamePaths = false;
                }
            }
            if (paths.size() > before && !isLayerHeld_[layer->index()]) {
                layers.push_back(layer->name());
            }
        }
        for (const auto& [what, names] : {std::pair{"layer", &layers}, {"path", &paths}}) {
            if (!names->empty()) {
                fit_.misfits.push_back(
                    fmt::format("they lack the {}{} {}", what, names->size() > 1 ? "s" : "", namesOf(*names)));
            }
        }
    }

    WeightsFit::OfPath judge(const Path& path, PathFindings& found) {
        if (found.synapses == 0) {
            return {};
        }
        const std::string& name = path.spec().name;
        const size_t wanted = path.wiring().synapseCount();
        const bool isReshaped =
            fit_.layers[path.sender().index()].otherShape || fit_.layers[path.receiver().index()].otherShape;
        // emergent once drew its circles a little wider, and its textbook still loads weights of that time.
        const bool mayBeWider = !isOurs_ && path.spec().pattern.type == "circle";
        const bool isWhole = found.synapses - found.foreign == wanted && !found.hasForeignUnit &&
                             found.foreign <= (mayBeWider ? wanted / 4 : 0);
        if (isWhole && found.foreign > 0) {
            fit_.remarks.push_back(fmt::format(
                "skipped {} synapses just outside the circles of {}, as emergent does", found.foreign, name));
        }
        if (!isWhole && !isReshaped) {
            fit_.misfits.push_back(
                found.synapses != wanted
                    ? fmt::format("they have {} synapses for {}, which has {}", found.synapses, name, wanted)
                    : fmt::format("they connect other units than {} does", name));
        }
        if (found.outOfRange) {
            const Range range = path.weightRange();
            fit_.misfits.push_back(
                fmt::format("they have the weight {} in {}, whose weights are from {:.3g} to {:.3g}",
                            *found.outOfRange, name, range.min, range.max));
        }
        if (!isWhole || isReshaped) {
            fit_.layers[path.receiver().index()].hasSamePaths = false;
        }
        // The few synapses that two random draws share would be of no use.
        if (found.outOfRange || (path.isWiredAtRandom() && (!isWhole || isReshaped))) {
            return {};
        }
        return {true, std::move(found.wiring)};
    }

    const Network& network_;
    WeightsPairing pairing_;
    WeightsFit fit_;
    AlgorithmClues clues_;
    std::vector<bool> isLayerHeld_;
    std::vector<PathFindings> paths_;
    std::vector<std::string> foundMisfits_;
    std::string layerName_;
    bool isOurs_ = false;
    bool hasToldOfLayer_ = false;
    const Path* open_ = nullptr;
    std::vector<bool> isRowHeld_;
    std::vector<std::pair<int32_t, int32_t>> links_; // sender and receiver, of an open random path
};

} // namespace

void WeightsPairing::beginLayer(std::string_view name) {
    layer_ = network_.findLayer(name);
    path_ = nullptr;
    unpaired_ = layer_ == nullptr ? std::vector<Path*>() : layer_->incoming();
}

void WeightsPairing::beginPath(std::string_view from) {
    const auto found =
        std::ranges::find_if(unpaired_, [&](const Path* path) { return path->sender().name() == from; });
    path_ = found == unpaired_.end() ? nullptr : *found;
    if (path_ != nullptr) {
        unpaired_.erase(found);
    }
}

WeightsFit findFit(const Network& network, WeightsFile& file) {
    FitChecker surveyor(network);
    file.readInto(surveyor);
    return surveyor.finish({file.path().string()});
}

} // namespace axon
