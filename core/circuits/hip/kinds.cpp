#include "core/circuits/hip/kinds.hpp"

#include "core/circuits/hip/chl.hpp"
#include "core/circuits/hip/encoder.hpp"
#include "core/circuits/hip/recall.hpp"

namespace axon::circuits {

std::vector<Kind> hippocampalKinds() {
    using RateOut = ECoutLayer<leabra::RateLayer>;
    using SpikingOut = ECoutLayer<spiking::SpikingLayer>;
    constexpr std::string_view recall = "Shows what the hippocampus recalls, and scores it";
    constexpr std::string_view contrast = "Learns by contrasting the phases, and by Hebb's rule";
    constexpr std::string_view encoder = "Learns with the first quarter as its minus phase";
    return {
        layerKind<RateOut, RateOut::Params>("ECoutLayer", "leabra", recall),
        pathKind<ChlPath<leabra::RatePath>, ChlParams>("CHLPrjn", "leabra", contrast),
        pathKind<RateEncoderPath>("EcCa1Prjn", "leabra", encoder),
        layerKind<SpikingOut, SpikingOut::Params>("ECoutLayer", "axon", recall),
        pathKind<ChlPath<spiking::SpikingPath>, ChlParams>("CHLPrjn", "axon", contrast),
        pathKind<SpikingEncoderPath>("EcCa1Prjn", "axon", encoder),
    };
}

} // namespace axon::circuits
