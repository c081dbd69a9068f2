#include "core/circuits/registry.hpp"

#include "core/circuits/deep/kinds.hpp"
#include "core/circuits/hip/kinds.hpp"
#include "core/circuits/pbwm/block.hpp"
#include "core/circuits/pbwm/cin.hpp"
#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/mod_layer.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/circuits/rl/blocks.hpp"
#include "core/circuits/rl/rescorla_wagner.hpp"
#include "core/circuits/rl/temporal_difference.hpp"

namespace axon {

namespace {

std::vector<Kind> dopamineAndGatingKinds() {
    using namespace circuits;
    using enum Modulator;
    constexpr std::string_view leabra = "leabra";
    return {
        layerKind<ClampDaLayer, Audience<DA>, DopamineEventParams>("ClampDaLayer", leabra,
                                                                   "Broadcasts its input as dopamine"),
        layerKind<Broadcasting<SignalLayer, ACh>, Audience<ACh>>("ClampAChLayer", leabra,
                                                                 "Broadcasts its input as acetylcholine"),
        layerKind<Broadcasting<SignalLayer, SE>, Audience<SE>>("ClampSELayer", leabra,
                                                               "Broadcasts its input as serotonin"),
        layerKind<RWPredLayer, RWPredLayer::Params>("RWPredLayer", leabra, "Predicts this trial's reward"),
        layerKind<RWDaLayer, RWDaLayer::Params, Audience<DA>, DopamineEventParams>(
            "RWDaLayer", leabra, "Dopamine as the reward less its prediction"),
        layerKind<TDRewPredLayer>("TDRewPredLayer", leabra, "Predicts all later rewards"),
        layerKind<TDRewIntegLayer, TDRewIntegLayer::Params>("TDRewIntegLayer", leabra,
                                                            "Adds the reward to the discounted prediction"),
        layerKind<TDDaLayer, TDDaLayer::Params, Audience<DA>, DopamineEventParams>(
            "TDDaLayer", leabra, "Dopamine as the change in expected reward"),
        layerKind<MatrixLayer, MatrixLayer::Params>("MatrixLayer", leabra, "The striatum's Go or NoGo cells"),
        layerKind<GPiThalLayer, GPiThalLayer::Params>("GPiThalLayer", leabra, "Decides which stripes gate"),
        layerKind<PFCDeepLayer, PFCDeepLayer::Params>("PFCDeepLayer", leabra,
                                                      "Holds what its superficial layer offered when it gated"),
        layerKind<CINLayer, CINLayer::Params, Audience<ACh>>("CINLayer", leabra,
                                                             "Acetylcholine at a reward or its expectation"),
        layerKind<ModLayer, ModLayer::Params>("ModLayer", leabra, "Its excitation or gain follows dopamine"),
        pathKind<RWPath, RWPath::Params>("RWPrjn", leabra, "Learns to predict this trial's reward"),
        pathKind<TDRewPredPath>("TDRewPredPrjn", leabra, "Credits dopamine to the last trial's senders"),
        pathKind<DaHebbPath>("DaHebbPrjn", leabra, "Learns from dopamine and the activity at both ends"),
        pathKind<MatrixTracePath, MatrixTracePath::Params>(
            "MatrixTracePrjn", leabra, "Credits dopamine to the traces of earlier decisions"),
        pathKind<GPiThalPath>("GPiThalPrjn", leabra, "The Go or the NoGo input of a GPiThalLayer"),
    };
}

} // namespace

std::span<const Kind> circuitKinds() {
    static const std::vector<Kind> kinds = [] {
        std::vector<Kind> all;
        for (const auto family : {dopamineAndGatingKinds, circuits::deepKinds, circuits::hippocampalKinds}) {
            std::ranges::copy(family(), std::back_inserter(all));
        }
        return all;
    }();
    return kinds;
}

std::span<const BlockKind> circuitBlocks() {
    static const std::vector<BlockKind> blocks = [] {
        std::vector<BlockKind> all = circuits::gatingBlocks();
        std::ranges::move(circuits::dopamineBlocks(), std::back_inserter(all));
        return all;
    }();
    return blocks;
}

std::vector<std::string> circuitEvents() {
    return {"Go", "NoGo", "Burst", "Dip"};
}

} // namespace axon
