#pragma once

#include "core/algorithms/axon/spiking_path.hpp"
#include "core/algorithms/leabra/rate_path.hpp"

// Deep predictive learning (O'Reilly, Russin, Zolfaghar and Rohrlich, 2021).
namespace axon::circuits {

// Leabra's inhibition between the pools of a deep layer.
struct PoolTopography {
    static constexpr std::string_view root = "Layer";

    bool on = false;
    int width = 4;
    float sigma = 0.5F;
    float gi = 10;
    float layerGi = 0.5F;

    void declare(Schema& schema);
    void inhibit(const Shape& shape, std::span<FffbPool> pools) const;
};

inline constexpr Quarters plusPhaseOnly = Quarters::of({3});

// What the deep kinds share in Leabra: no decay between trials, and that inhibition.
class DeepRateLayer : public leabra::RateLayer {
public:
    DeepRateLayer(const LayerSpec& spec, size_t index);

    void bindParams(BoundParams& bound) override;
    void inhibit(const Clock& clock) override;

private:
    PoolTopography topography_;
};

// How the deep kinds differ between algorithms. `Base` is the class of the algorithm's layers, or of its paths.
template <class Base>
struct DeepForm;

template <std::derived_from<leabra::RateLayer> Base>
struct DeepForm<Base> {
    static constexpr bool choosesQuarters = true; // the burst period is a parameter, and not the plus phase
    static constexpr bool drivesByPool = true;    // several drivers fill each pool; or one drives unit for unit
    static constexpr bool sendsDecayedAct =
        false; // a layer without Burst keeps enough of Act to tell what it sent
    static constexpr float contextGain = 1;
    static constexpr float driveScale = 0.3F;

    static void setSuperficialDefaults(leabra::LayerParams& /*params*/) {}
    static void setContextDefaults(leabra::LayerParams& params) { params.inhib.actAvg.useFirst = false; }
    static void setPulvinarDefaults(leabra::LayerParams& /*params*/) {}
};

template <>
struct DeepForm<spiking::SpikingLayer> {
    static constexpr bool choosesQuarters = false;
    static constexpr bool drivesByPool = false;
    static constexpr bool sendsDecayedAct = true;
    static constexpr float contextGain = 0.2F;
    static constexpr float driveScale = 0.15F;

    static void setSuperficialDefaults(spiking::LayerParams& params) {
        params.act.decay = {.act = 0, .glong = 0.5F};
    }
    static void setContextDefaults(spiking::LayerParams& params) { params.act.decay = {.act = 0, .glong = 0}; }
    static void setPulvinarDefaults(spiking::LayerParams& params) {
        params.act.decay = {.act = 0.5F, .glong = 1};
    }
};

template <>
struct DeepForm<leabra::RatePath> {
    static constexpr const char* expectation = "AvgM"; // the receiver's variable that learning compares with

    static float leastSent(const leabra::RateLayer& sender) { return sender.params().act.optThresh.send; }
    static void setDefaults(leabra::PathParams& params, const PathSpec& spec) {
        if (std::ranges::count(spec.classes, "CTFmSuper") > 0) {
            params.learn.learn = false;
            params.init.var = 0;
        }
    }
};

template <>
struct DeepForm<spiking::SpikingPath> {
    static constexpr const char* expectation = "AvgMLrn";

    static float leastSent(const spiking::SpikingLayer& /*sender*/) { return 0.1F; }
    static void setDefaults(spiking::PathParams& /*params*/, const PathSpec& /*spec*/) {}
};

// What the layer passes on to context and thalamus: its Burst if it has one, and otherwise its Act.
const float* burstOf(const Layer& layer);

} // namespace axon::circuits
