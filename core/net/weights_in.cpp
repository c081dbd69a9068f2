#include "core/formats/weights.hpp"
#include "core/net/weights_io.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

class Loader : public WeightsSink {
public:
    Loader(Network& network, Place place, Warnings& warnings)
        : network_(network), place_(std::move(place)), warnings_(warnings) {}

    void beginLayer(std::string_view name) override {
        layer_ = network_.findLayer(name);
        if (layer_ == nullptr) {
            std::vector<std::string> names;
            for (const auto& layer : network_.layers()) {
                names.push_back(layer->name());
            }
            warn(fmt::format("skipped the layer \"{}\", which the model lacks{}", name,
                             suggestion(name, names)));
            return;
        }
        unloaded_ = layer_->incoming();
        loadedAny_ = true;
    }

    void layerValue(std::string_view key, float value) override {
        if (layer_ == nullptr) {
            return;
        }
        for (const Layer::SavedValue& saved : layer_->savedValues()) {
            if (saved.key == key) {
                *saved.value = value;
            }
        }
    }

    void unitValues(std::string_view key, std::span<const float> values) override {
        if (layer_ == nullptr || std::ranges::count(layer_->savedVariables(), key) == 0) {
            return;
        }
        const std::span<float> target = layer_->store().find(key);
        if (values.size() != target.size()) {
            warn(fmt::format("{} of {} has {} values for {} units", key, layer_->name(), values.size(),
                             target.size()));
        }
        std::copy_n(values.begin(), std::min(values.size(), target.size()), target.begin());
    }

    // The k-th entry from a sender goes to the k-th path from it.
    void beginPath(std::string_view from) override {
        endPath();
        if (layer_ == nullptr) {
            return;
        }
        const auto found =
            std::ranges::find_if(unloaded_, [&](const Path* path) { return path->sender().name() == from; });
        if (found == unloaded_.end()) {
            warn(fmt::format("skipped a path from \"{}\" to {}, which the model lacks", from, layer_->name()));
            return;
        }
        path_ = *found;
        unloaded_.erase(found);
    }

    void pathValue(std::string_view key, float value) override {
        if (path_ != nullptr && key == "GScale") {
            path_->loadScale(value);
        }
    }

    void row(const WeightRow& row) override {
        for (size_t i = 0; path_ != nullptr && i < row.senders.size(); ++i) {
            if (const auto slot = path_->wiring().find(row.senders[i], row.receiver)) {
                path_->loadSynapse(*slot, row.wt[i],
                                   row.wt1.empty() ? std::nullopt : std::optional(row.wt1[i]));
                ++loaded_;
            } else {
                ++dropped_;
            }
        }
    }

    void endLayer() override {
        endPath();
        if (layer_ != nullptr) {
            layer_->finishLoading();
        }
        layer_ = nullptr;
    }

    [[nodiscard]] bool loadedAny() const { return loadedAny_; }

private:
    void endPath() {
        if (path_ == nullptr) {
            return;
        }
        path_->finishLoading();
        if (dropped_ > 0) {
            warn(fmt::format("skipped {} synapses that {} lacks", dropped_, path_->spec().name));
        }
        if (const size_t all = path_->wiring().synapseCount(); loaded_ > 0 && loaded_ < all) {
            warn(fmt::format("{} of the {} synapses of {} are not in the file, and keep their initial weights",
                             all - loaded_, all, path_->spec().name));
        }
        path_ = nullptr;
        loaded_ = dropped_ = 0;
    }

    void warn(std::string cause) { warnings_.push_back({place_, std::move(cause)}); }

    Network& network_;
    Place place_;
    Warnings& warnings_;
    Layer* layer_ = nullptr;
    Path* path_ = nullptr;
    std::vector<Path*> unloaded_;
    size_t loaded_ = 0;
    size_t dropped_ = 0;
    bool loadedAny_ = false;
};

} // namespace

void loadWeights(Network& network, const std::filesystem::path& file, Warnings& warnings) {
    const Place place{file.string()};
    Loader loader(network, place, warnings);
    try {
        readWeights(file, loader);
    } catch (...) {
        loader.endLayer();
        throw;
    }
    if (!loader.loadedAny()) {
        throw InputError(place, fmt::format("holds none of the layers of the model {}", network.name()));
    }
}

} // namespace axon
