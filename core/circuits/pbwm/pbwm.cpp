#include "core/circuits/pbwm/pbwm.hpp"

#include "core/circuits/pbwm/block.hpp"
#include "core/circuits/pbwm/cin.hpp"
#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/mod_layer.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"

namespace axon::circuits {
namespace {

// As a superficial prefrontal layer does, or the GPe.
bool servesGating(const Layer& layer, const Layer& other) {
    if (const auto* deep = dynamic_cast<const PFCDeepLayer*>(&other)) {
        return &deep->superficial() == &layer;
    }
    return dynamic_cast<const GPiThalLayer*>(&other) != nullptr &&
           std::ranges::any_of(other.incoming(), [&](const Path* path) { return &path->sender() == &layer; });
}

bool isPartOfGating(const Layer& layer) {
    return dynamic_cast<const StripeLayer*>(&layer) != nullptr ||
           std::ranges::any_of(layer.networkLayers(), [&](const auto& other) {
               return !other->spec().kind.empty() && servesGating(layer, *other);
           });
}

} // namespace

CircuitDefinition definePbwm() {
    return {
        .kinds =
            {
                layerKind<MatrixLayer, MatrixLayer::Params>("MatrixLayer", "The striatum's Go or NoGo cells"),
                layerKind<GPiThalLayer, GPiThalLayer::Params>("GPiThalLayer", "Decides which stripes gate",
                                                              Kind::Role::Gates),
                layerKind<PFCDeepLayer, PFCDeepLayer::Params>(
                    "PFCDeepLayer", "Holds what its superficial layer offered when it gated"),
                layerKind<CINLayer, CINLayer::Params, Audience<Modulator::ACh>>(
                    "CINLayer", "Acetylcholine at a reward or its expectation"),
                layerKind<ModLayer, ModLayer::Params>("ModLayer", "Its excitation or gain follows dopamine"),
                pathKind<MatrixTracePath, MatrixTracePath::Params>(
                    "MatrixTracePrjn", "Credits dopamine to the traces of earlier decisions"),
                pathKind<GPiThalPath>("GPiThalPrjn", "The Go or the NoGo input of a GPiThalLayer"),
            },
        .blocks = gatingBlocks(),
        .events = {"Go", "NoGo"},
        .hasFixedJob = isPartOfGating,
        .followUnit = followPbwmUnit,
        .amendPortrait = amendPbwmPortrait,
    };
}

} // namespace axon::circuits
