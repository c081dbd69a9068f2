#include "core/circuits/deep/kinds.hpp"

#include "core/circuits/deep/attention.hpp"
#include "core/circuits/deep/context.hpp"
#include "core/circuits/deep/pulvinar.hpp"
#include "core/circuits/deep/superficial.hpp"

namespace axon::circuits {

std::vector<Kind> deepKinds() {
    using Rate = DeepRateLayer;
    using Spiking = spiking::SpikingLayer;
    constexpr std::string_view superficial = "Bursts with its strongest activity, for the deep layers";
    constexpr std::string_view deep = "Holds the last trial as context, to predict from";
    constexpr std::string_view pulvinar = "Shows a prediction, and then what its driver did";
    constexpr std::string_view context = "Carries the end of one trial into a CTLayer's next";
    return {
        layerKind<AttentiveSuperLayer, SuperLayer<Rate>::Params, AttentiveSuperLayer::Attention,
                  PoolTopography>("SuperLayer", "leabra", superficial),
        layerKind<CTLayer<Rate>, CTLayer<Rate>::Params, PoolTopography>("CTLayer", "leabra", deep),
        layerKind<TRCLayer<Rate>, TRCLayer<Rate>::Params, PoolTopography>("TRCLayer", "leabra", pulvinar),
        pathKind<ContextPath<leabra::RatePath>>("CTCtxtPrjn", "leabra", context),
        layerKind<SuperLayer<Spiking>, SuperLayer<Spiking>::Params>("SuperLayer", "axon", superficial),
        layerKind<CTLayer<Spiking>, CTLayer<Spiking>::Params>("CTLayer", "axon", deep),
        layerKind<TRCLayer<Spiking>, TRCLayer<Spiking>::Params>("TRCLayer", "axon", pulvinar),
        layerKind<TRCALayer, TRCALayer::Params>("TRCALayer", "axon", "Directs the attention of other layers"),
        pathKind<ContextPath<spiking::SpikingPath>>("CTCtxtPrjn", "axon", context),
    };
}

} // namespace axon::circuits
