#pragma once

#include "core/circuits/gating.hpp"
#include "core/circuits/links.hpp"

#include <utility>

namespace axon::circuits {

enum class Modulator { DA, ACh, SE };

// A layer whose own equations use a modulator.
class ModulatedLayer {
public:
    virtual ~ModulatedLayer() = default;

    [[nodiscard]] virtual bool uses(Modulator modulator) const = 0;
};

// Whether the modulator changes anything in the layer, or in the paths into it.
inline bool isAffected(const Layer& layer, Modulator modulator) {
    const auto* modulated = dynamic_cast<const ModulatedLayer*>(&layer);
    const auto learns = [](const Path* path) {
        return dynamic_cast<const gating::DopamineLearner*>(path) != nullptr;
    };
    return (modulated != nullptr && modulated->uses(modulator)) ||
           (modulator == Modulator::DA && std::ranges::any_of(layer.incoming(), learns));
}

template <Modulator Sent>
struct Audience {
    static constexpr std::string_view root = "Layer";

    LayerNames layers;

    void declare(Schema& schema) {
        constexpr std::string_view names[]{"SendDA", "SendACh", "SendSE"};
        schema.add(names[static_cast<int>(Sent)], layers,
                   "The layers that get this layer's activity as a broadcast; with none named, all do");
    }
};

// Hands a layer's activity to others as a modulator.
template <Modulator Sent>
class Broadcast {
public:
    // Keeps the reference.
    explicit Broadcast(const Layer& source) : source_(source) {}

    void bindParams(BoundParams& bound) { Schema::bind(audience_, bound); }
    void checkParams() const { (void)findListeners(); }
    void paramsChanged() {
        // Those who no longer listen would otherwise keep the last value for good.
        const std::vector<Layer*> before = std::exchange(listeners_, findListeners());
        for (Layer* layer : before) {
            if (std::ranges::count(listeners_, layer) == 0) {
                levelIn(*layer) = 0;
            }
        }
    }
    void send() const {
        for (Layer* layer : listeners_) {
            levelIn(*layer) = source_.units().act[0];
        }
    }
    void listLinks(std::vector<LayerLink>& links) const {
        constexpr const char* names[]{"dopamine", "acetylcholine", "serotonin"};
        const auto effect = Sent == Modulator::DA ? LayerLink::Effect::Teaches : LayerLink::Effect::Modulates;
        for (const Layer* layer : listeners_) {
            if (isAffected(*layer, Sent)) {
                links.push_back({source_.index(), layer->index(), effect, names[static_cast<int>(Sent)]});
            }
        }
    }

private:
    static float& levelIn(Layer& layer) {
        constexpr float Modulators::*levels[]{&Modulators::da, &Modulators::ach, &Modulators::se};
        return layer.modulators().*levels[static_cast<int>(Sent)];
    }
    [[nodiscard]] std::vector<Layer*> findListeners() const {
        std::vector<Layer*> layers =
            linkedLayers(source_, Schema::describe<Audience<Sent>>().front().path, audience_.layers);
        for (size_t other = 0; audience_.layers.empty() && other < source_.networkLayers().size(); ++other) {
            layers.push_back(source_.networkLayers()[other].get());
        }
        return layers;
    }

    const Layer& source_;
    Audience<Sent> audience_;
    std::vector<Layer*> listeners_;
};

// Makes any kind of layer a source of a modulator.
template <class Base, Modulator Sent>
class Broadcasting : public Base, public LinkedLayer {
public:
    using Base::Base;

    void bindParams(BoundParams& bound) override {
        Base::bindParams(bound);
        broadcast_.bindParams(bound);
    }
    void checkParams() const override {
        Base::checkParams();
        broadcast_.checkParams();
    }
    void paramsChanged() override {
        Base::paramsChanged();
        broadcast_.paramsChanged();
    }
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }
    void broadcast(const Clock& /*clock*/) override { broadcast_.send(); }
    void listLinks(std::vector<LayerLink>& links) const override { broadcast_.listLinks(links); }

private:
    Broadcast<Sent> broadcast_{*this};
};

} // namespace axon::circuits
