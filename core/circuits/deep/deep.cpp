#include "core/circuits/deep/deep.hpp"

#include "core/circuits/deep/attention.hpp"
#include "core/circuits/deep/context.hpp"
#include "core/circuits/deep/kinase_deep.hpp"
#include "core/circuits/deep/pulvinar.hpp"
#include "core/circuits/deep/superficial.hpp"

namespace axon::circuits {

CircuitDefinition defineDeep() {
    using Rate = DeepRateLayer;
    using Spiking = spiking::SpikingLayer;
    constexpr std::string_view superficial = "Bursts with its strongest activity, for the deep layers";
    constexpr std::string_view deep = "Holds the last trial as context, to predict from";
    constexpr std::string_view pulvinar = "Shows a prediction, and then what its driver did";
    constexpr std::string_view context = "Carries the end of one trial into a CTLayer's next";
    return {
        .kinds =
            {
                layerKind<AttentiveSuperLayer, SuperLayer<Rate>::Params, AttentiveSuperLayer::Attention,
                          PoolTopography>("SuperLayer", superficial),
                layerKind<CTLayer<Rate>, CTLayer<Rate>::Params, PoolTopography>("CTLayer", deep),
                layerKind<TRCLayer<Rate>, TRCLayer<Rate>::Params, PoolTopography>("TRCLayer", pulvinar,
                                                                                  Kind::Role::Predicts),
                pathKind<ContextPath<leabra::RatePath>>("CTCtxtPrjn", context),
                layerKind<SuperLayer<Spiking>, SuperLayer<Spiking>::Params>("SuperLayer", superficial),
                layerKind<CTLayer<Spiking>, CTLayer<Spiking>::Params>("CTLayer", deep),
                layerKind<TRCLayer<Spiking>, TRCLayer<Spiking>::Params>("TRCLayer", pulvinar,
                                                                        Kind::Role::Predicts),
                layerKind<TRCALayer, TRCALayer::Params>("TRCALayer", "Directs the attention of other layers"),
                pathKind<ContextPath<spiking::SpikingPath>>("CTCtxtPrjn", context),
                layerKind<KinaseCTLayer, KinaseCTLayer::Params>("CTLayer", deep),
                layerKind<KinasePulvinar, KinasePulvinar::Params>("PulvinarLayer", pulvinar,
                                                                  Kind::Role::Predicts),
                pathKind<KinaseContextPath>("CTCtxtPath", context),
            },
        .hasFixedJob = [](const Layer& layer) { return dynamic_cast<const TRCALayer*>(&layer) != nullptr; },
        .followUnit = followDeepUnit,
        .followSynapse = followDeepSynapse,
        .amendPortrait = amendDeepPortrait,
    };
}

} // namespace axon::circuits
