#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/mod_layer.hpp"
#include "core/circuits/pbwm/pbwm.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/explain/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::circuits {
namespace {

using namespace explaining;
using Tone = Term::Tone;

Term achTerm(double value) {
    return {"Lack of acetylcholine", value, "GiACh: Matrix.OutAChInhib × (1 − ACh), which a reward lifts",
            Tone::Inhibitory};
}

// Null unless it is the superficial layer of one.
const PFCDeepLayer* deepLayerOf(const Layer& layer) {
    for (const auto& other : layer.networkLayers()) {
        const auto* deep = dynamic_cast<const PFCDeepLayer*>(other.get());
        if (deep != nullptr && &deep->superficial() == &layer) {
            return deep;
        }
    }
    return nullptr;
}

class StripeFollower : public CircuitFollower {
public:
    StripeFollower(const Layer& layer, int unit)
        : layer_(layer), valueOf_(valuesOf(layer, unit)), thalamus_(dynamic_cast<const GPiThalLayer*>(&layer)),
          deep_(deepLayerOf(layer)), maintained_(valueOf_("MaintGe")) {}

    [[nodiscard]] double gainOf(const Path& path) const override {
        if (thalamus_ == nullptr || path.isInhibitory()) {
            return 1;
        }
        const GPiThalLayer::Params& gating = thalamus_->gating();
        return static_cast<double>(gating.gain + gating.noGo) * (isGo(path) ? 1 : -gating.noGo);
    }

    double shapeInput(Ledger& excitation, double delivered, double gain) override {
        excitation.book({"Maintenance", gain * std::exchange(maintained_, valueOf_("MaintGe")),
                         "MaintGe: the drive of what the stripe stored when it gated", Tone::Excitatory});
        excitation.book({"Dopamine", gain * valueOf_("GeDA"),
                         "GeDA: the paths' input, times DA and DaMod's strength for this phase", Tone::Signed});
        return delivered;
    }

    // Gating takes a stripe some of the way back to rest. It has if that explains the unit's Ge better.
    void finishCycle(Ledger& excitation, Ledger& inhibition) override {
        if (deep_ == nullptr) {
            return;
        }
        const double share = deep_->gating().clear;
        const double rest = deep_->superficial().params().act.init.ge;
        const double uncleared = excitation.total();
        const double ge = valueOf_("Ge");
        if (std::abs(uncleared + share * (rest - uncleared) - ge) < std::abs(uncleared - ge)) {
            excitation.scale(1 - share);
            excitation.resting += share * rest;
            inhibition.scale(1 - share);
        }
    }

    void amend(UnitParts& parts) const override {
        for (Term& term : parts.excitation) {
            if (thalamus_ != nullptr && term.path) {
                markPathway(term, **std::ranges::find(layer_.incoming(), *term.path, &Path::index));
            }
        }
        addIfAny(parts.inhibition, achTerm(valueOf_("GiACh")));
    }

private:
    static bool isGo(const Path& path) { return dynamic_cast<const GPiThalPath&>(path).isGo(); }

    void markPathway(Term& term, const Path& path) const {
        term.label += isGo(path) ? ", Go" : ", NoGo";
        term.how +=
            fmt::format(", and it counts {} times: {}", brief(gainOf(path)),
                        isGo(path) ? "Gate.GeGain + Gate.NoGo" : "−Gate.NoGo × (Gate.GeGain + Gate.NoGo)");
        term.tone = isGo(path) ? Tone::Excitatory : Tone::Inhibitory;
        for (Term& sender : term.parts) {
            sender.tone = term.tone;
        }
    }

    const Layer& layer_;
    UnitValues valueOf_;
    const GPiThalLayer* thalamus_;
    const PFCDeepLayer* deep_;
    double maintained_; // before the cycle, since a snapshot comes at a cycle's very end
};

} // namespace

CircuitDefinition::UnitFollower followPbwmUnit(const Layer& layer, int unit, const Clock& /*clock*/) {
    const bool isOwn = dynamic_cast<const StripeLayer*>(&layer) != nullptr ||
                       dynamic_cast<const ModLayer*>(&layer) != nullptr || deepLayerOf(layer) != nullptr;
    return isOwn ? std::make_unique<StripeFollower>(layer, unit) : nullptr;
}

void amendPbwmPortrait(UnitPortrait& portrait, const UnitAt& at) {
    addIfAny(portrait.inhibition, achTerm(at.values("GiACh")));
}

} // namespace axon::circuits
