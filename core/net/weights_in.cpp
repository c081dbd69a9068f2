#include "core/formats/few_warnings.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/net/weights_fit.hpp"
#include "core/net/weights_io.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace axon {
namespace {

// The unit at the same pool, row and column; -1 if the layer has none there.
int unitInPlaceOf(int unit, const Shape& saved, const Shape& now) {
    if (saved.hasPools != now.hasPools) {
        return unit < now.size() ? unit : -1;
    }
    const int pool = unit / saved.poolSize();
    const int within = unit % saved.poolSize();
    const int poolRow = pool / saved.poolColumns;
    const int poolColumn = pool % saved.poolColumns;
    const int row = within / saved.columns;
    const int column = within % saved.columns;
    const bool exists =
        poolRow < now.poolRows && poolColumn < now.poolColumns && row < now.rows && column < now.columns;
    return exists ? (poolRow * now.poolColumns + poolColumn) * now.poolSize() + row * now.columns + column : -1;
}

class Loader final : public WeightsSink {
public:
    Loader(Network& network, WeightsFit& fit) : pairing_(network), fit_(fit), loaded_(network.paths().size()) {}

    void beginLayer(std::string_view name) override { pairing_.beginLayer(name); }

    void layerValue(std::string_view key, float value) override {
        if (!takesLayer()) {
            return;
        }
        for (const Layer::SavedValue& saved : pairing_.layer()->savedValues()) {
            if (saved.key == key) {
                *saved.value = value;
            }
        }
    }

    void unitValues(std::string_view key, std::span<const float> values) override {
        const Layer* layer = pairing_.layer();
        if (takesLayer() && std::ssize(values) == layer->size() &&
            std::ranges::count(layer->savedVariables(), key) > 0) {
            std::ranges::copy(values, layer->store().find(key).begin());
        }
    }

    void beginPath(std::string_view from) override {
        endPath();
        pairing_.beginPath(from);
        if (Path* path = pairing_.path(); path != nullptr && fit_.paths[path->index()].isUsable) {
            path_ = path;
            if (auto wiring = std::exchange(fit_.paths[path->index()].wiring, std::nullopt)) {
                path->loadWiring(std::move(*wiring));
            }
        }
    }

    // A scale is a share of all the layer's input, so it holds only among the same paths.
    void pathValue(std::string_view key, float value) override {
        if (path_ != nullptr && key == "GScale" && path_->savesScale() &&
            fit_.layers[path_->receiver().index()].hasSamePaths) {
            path_->loadScale(value);
        }
    }

    void row(const WeightRow& row) override {
        if (path_ == nullptr) {
            return;
        }
        const int receiver = unitOf(path_->receiver(), row.receiver);
        for (size_t i = 0; i < row.senders.size(); ++i) {
            if (const auto slot = path_->wiring().find(unitOf(path_->sender(), row.senders[i]), receiver)) {
                path_->loadSynapse(*slot, row.wt[i],
                                   row.wt1.empty() ? std::nullopt : std::optional(row.wt1[i]));
                ++loaded_[path_->index()];
            }
        }
    }

    void endLayer() override {
        endPath();
        if (pairing_.layer() != nullptr) {
            pairing_.layer()->finishLoading();
        }
    }

    [[nodiscard]] size_t synapsesLoadedInto(const Path& path) const { return loaded_[path.index()]; }

private:
    [[nodiscard]] bool takesLayer() const {
        return pairing_.layer() != nullptr && !fit_.layers[pairing_.layer()->index()].otherShape;
    }

    [[nodiscard]] int unitOf(const Layer& layer, int saved) const {
        const std::optional<Shape>& shape = fit_.layers[layer.index()].otherShape;
        return shape ? unitInPlaceOf(saved, *shape, layer.spec().shape) : saved;
    }

    void endPath() {
        if (path_ != nullptr) {
            std::exchange(path_, nullptr)->finishLoading();
        }
    }

    WeightsPairing pairing_;
    WeightsFit& fit_;
    Path* path_ = nullptr;
    std::vector<size_t> loaded_; // by path
};

std::string describeMisfits(const Network& network, const std::vector<std::string>& misfits) {
    constexpr size_t mostTold = 5;
    const std::span first(misfits.data(), std::min(misfits.size(), mostTold));
    return fmt::format("these weights do not fit the model {}: {}{}", network.name(), fmt::join(first, "; "),
                       misfits.size() > mostTold ? fmt::format("; and {} more", misfits.size() - mostTold)
                                                 : "");
}

} // namespace

void loadWeights(Network& network, const std::filesystem::path& file, bool partial, Warnings& warnings) {
    const Place place{file.string()};
    // Checking first needs no copy of the network to go back to.
    WeightsFile content(file);
    WeightsFit fit = withinMemory(place, "read these weights", [&] { return findFit(network, content); });
    if (!fit.misfits.empty() && !partial) {
        throw InputError(place, describeMisfits(network, fit.misfits) + ". --partial-weights takes what fits");
    }
    Loader loader(network, fit);
    try {
        content.readInto(loader);
    } catch (...) {
        loader.endLayer(); // the file has changed meanwhile
        throw;
    }
    if (!fit.misfits.empty()) {
        warnings.push_back({place, describeMisfits(network, fit.misfits)});
    }
    for (const std::string& remark : fit.remarks) {
        warnings.push_back({place, remark});
    }
    constexpr size_t mostListed = 100;
    FewWarnings kept(mostListed);
    for (const auto& path : network.paths()) {
        const size_t all = path->wiring().synapseCount();
        if (const size_t loaded = loader.synapsesLoadedInto(*path); loaded < all) {
            kept.add(place, [&] {
                return fmt::format("{} keeps its starting weights{}", path->spec().name,
                                   loaded == 0 ? "" : fmt::format(" in {} of {} synapses", all - loaded, all));
            });
        }
    }
    kept.appendTo(warnings);
}

} // namespace axon
