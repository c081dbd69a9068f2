#include "core/circuits/rl/rl.hpp"

#include "core/circuits/rl/blocks.hpp"
#include "core/circuits/rl/rescorla_wagner.hpp"
#include "core/circuits/rl/temporal_difference.hpp"

namespace axon::circuits {

CircuitDefinition defineRl() {
    using enum Modulator;
    constexpr Kind::Role dopamine = Kind::Role::SendsDopamine;
    return {
        .kinds =
            {
                layerKind<ClampDaLayer, Audience<DA>, DopamineEventParams>(
                    "ClampDaLayer", "Broadcasts its input as dopamine", dopamine),
                layerKind<Broadcasting<SignalLayer, ACh>, Audience<ACh>>(
                    "ClampAChLayer", "Broadcasts its input as acetylcholine"),
                layerKind<Broadcasting<SignalLayer, SE>, Audience<SE>>("ClampSELayer",
                                                                       "Broadcasts its input as serotonin"),
                layerKind<RWPredLayer, RWPredLayer::Params>("RWPredLayer", "Predicts this trial's reward"),
                layerKind<RWDaLayer, RWDaLayer::Params, Audience<DA>, DopamineEventParams>(
                    "RWDaLayer", "Dopamine as the reward less its prediction", dopamine),
                layerKind<TDRewPredLayer>("TDRewPredLayer", "Predicts all later rewards"),
                layerKind<TDRewIntegLayer, TDRewIntegLayer::Params>(
                    "TDRewIntegLayer", "Adds the reward to the discounted prediction"),
                layerKind<TDDaLayer, TDDaLayer::Params, Audience<DA>, DopamineEventParams>(
                    "TDDaLayer", "Dopamine as the change in expected reward", dopamine),
                pathKind<RWPath, RWPath::Params>("RWPrjn", "Learns to predict this trial's reward"),
                pathKind<TDRewPredPath>("TDRewPredPrjn", "Credits dopamine to the last trial's senders"),
                pathKind<DaHebbPath>("DaHebbPrjn", "Learns from dopamine and the activity at both ends"),
            },
        .blocks = dopamineBlocks(),
        .events = {"Burst", "Dip"},
        .hasFixedJob = [](const Layer& layer) { return dynamic_cast<const SignalLayer*>(&layer) != nullptr; },
        .followSynapse = followRlSynapse,
        .amendPortrait = amendRlPortrait,
    };
}

} // namespace axon::circuits
