#include "core/circuits/hip/hip.hpp"

#include "core/circuits/hip/chl.hpp"
#include "core/circuits/hip/encoder.hpp"
#include "core/circuits/hip/recall.hpp"

namespace axon::circuits {

CircuitDefinition defineHip() {
    using RateOut = ECoutLayer<leabra::RateLayer>;
    using SpikingOut = ECoutLayer<spiking::SpikingLayer>;
    constexpr std::string_view recall = "Shows what the hippocampus recalls, and scores it";
    constexpr std::string_view contrast = "Learns by contrasting the phases, and by Hebb's rule";
    constexpr std::string_view encoder = "Learns with the first quarter as its minus phase";
    return {
        .kinds =
            {
                layerKind<RateOut, RateOut::Params>("ECoutLayer", recall, Kind::Role::Recalls),
                pathKind<ChlPath<leabra::RatePath>, ChlParams>("CHLPrjn", contrast),
                pathKind<RateEncoderPath>("EcCa1Prjn", encoder),
                layerKind<SpikingOut, SpikingOut::Params>("ECoutLayer", recall, Kind::Role::Recalls),
                pathKind<ChlPath<spiking::SpikingPath>, ChlParams>("CHLPrjn", contrast),
                pathKind<SpikingEncoderPath>("EcCa1Prjn", encoder),
            },
        .followSynapse = followHipSynapse,
    };
}

} // namespace axon::circuits
