#include "core/algorithms/leabra/explain_change.hpp"
#include "core/algorithms/leabra/leabra.hpp"
#include "core/explain/ledger.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon::explaining {
namespace {

using leabra::RateLayer;
using leabra::RatePath;
using Tone = Term::Tone;

class RateFollower : public UnitFollower {
public:
    RateFollower(const RateLayer& layer, int unit, const Clock& clock)
        : layer_(layer), unit_(unit),
          excitation_(layer, unit, Input::Excitatory, layer.neurons().ge[unit], clock),
          inhibition_(layer, unit, Input::Inhibitory, layer.neurons().giSyn[unit], clock), input_(layer, unit) {
    }

    void follow(const Progress& progress) override {
        const leabra::ActParams& act = layer_.params().act;
        const double rate = act.dt.integ / act.dt.gTau;
        const std::optional<double> input = input_.during(progress);
        const bool isSoft = input && !act.clamp.hard;
        const bool isAveraged = isSoft && act.clamp.avg;
        const double share = isAveraged ? 1 - act.clamp.avgGain : 1;
        shapeInput(excitation_, approachInput(excitation_, rate, share), rate * share);
        if (isSoft) {
            excitation_.outside += rate * *input * act.clamp.gain * (isAveraged ? act.clamp.avgGain : 1);
        }
        excitation_.noise += act.noise.shareOf(leabra::NoiseParams::Type::Ge) * layer_.neurons().noise[unit_];
        if (layer_.neurons().lesioned[unit_] != 0) {
            excitation_.scale(0);
        }
        approachInput(inhibition_, rate, 1);
        if (inhibition_.total() < 0) {
            inhibition_.scale(0);
        }
        finishCycle(excitation_, inhibition_);
    }

    [[nodiscard]] std::vector<Term> excitation() const override { return excitation_.terms(); }

    [[nodiscard]] std::vector<Term> inhibition() const override {
        const leabra::InhibParams& inhib = layer_.params().inhib;
        std::vector<Term> terms = pooledInhibition(layer_, unit_, inhib.layer, inhib.pool, 1);
        addIfAny(terms, selfTerm(layer_.neurons().giSelf[unit_]));
        std::ranges::move(inhibition_.terms(), std::back_inserter(terms));
        return terms;
    }

private:
    // Moves each entry towards what its sender last sent, of which `share` gets through. Returns all that was
    // sent.
    double approachInput(Ledger& ledger, double rate, double share) const {
        ledger.scale(1 - rate);
        double delivered = 0;
        for (Ledger::Account& account : ledger.accounts) {
            if (!account.path->deliversEachCycle()) {
                continue;
            }
            const float* sent = dynamic_cast<const RateLayer&>(account.path->sender()).neurons().actSent;
            const double gain = gainOf(*account.path) * account.path->scale();
            for (Ledger::Entry& entry : account.entries) {
                const double input = gain * entry.weight * sent[entry.sender];
                entry.amount += rate * share * input;
                delivered += input;
            }
        }
        return delivered;
    }

    const RateLayer& layer_;
    int unit_;
    Ledger excitation_;
    Ledger inhibition_;
    OutsideInput input_;
};

class RateExplainer : public Explainer {
public:
    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<RateFollower>(dynamic_cast<const RateLayer&>(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        const leabra::ActParams& act = dynamic_cast<const RateLayer&>(layer).params().act;
        const bool isClamped = hasOutsideInput(unit, progress) && act.clamp.hard;
        UnitPortrait portrait{
            .state = isClamped
                         ? fmt::format("The pattern clamps its activity at {:.2f}, whatever its Ge and Gi",
                                       unit("Act"))
                         : fmt::format("Its activity is {:.2f}", unit("Act")),
            .ignoresInput = isClamped,
            .gbar = act.gbar,
            .erev = act.erev,
            .threshold = act.xx1.thr};
        addIfAny(portrait.inhibition, selfTerm(unit("GiSelf")));
        addIfAny(portrait.inhibition, {"Inhibitory paths", unit("GiSyn"), "GiSyn", Tone::Inhibitory});
        if (act.kna.on && !isClamped) {
            portrait.potassium = adaptationTerms(unit);
        }
        return portrait;
    }

    [[nodiscard]] std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                    const UnitValues& receiver) const override {
        return xcalCurves(dynamic_cast<const RatePath&>(path),
                          {static_cast<float>(sender("AvgSLrn") * receiver("AvgSLrn")),
                           static_cast<float>(sender("AvgM") * receiver("AvgM"))},
                          receiver);
    }

    [[nodiscard]] WeightChange change(const Path& given, const Synapse& synapse,
                                      const Rates& rates) const override {
        const auto& path = dynamic_cast<const RatePath&>(given);
        const XcalUnits& from = XcalLayer::of(path.sender()).xcalUnits();
        const XcalUnits& to = XcalLayer::of(path.receiver()).xcalUnits();
        const auto compare = [&](const Synapse& any) {
            const int s = any.sender;
            return Coactivity{from.avgSLrn[s] * to.avgSLrn[any.receiver], from.avgM[s] * to.avgM[any.receiver],
                              std::max(from.avgS[s], from.avgM[s]) >= path.params().learn.xcal.lrnThr};
        };
        return xcalChange(path, synapse, rates,
                          {compare, "The two units' AvgSLrn multiplied, against the same for AvgM"});
    }

    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& clock) const override {
        const bool isFixed = dynamic_cast<const RateLayer&>(path.sender()).params().inhib.actAvg.fixed;
        return {clock.elapsedCycles > 0 ? std::optional<double>(path.scale()) : std::nullopt,
                isFixed ? "the sending layer's Inhib.ActAvg.Init"
                        : "the sending layer's mean plus-phase activity over trials"};
    }
};

} // namespace

} // namespace axon::explaining

const axon::explaining::Explainer& axon::leabra::explainer() {
    static const explaining::RateExplainer own;
    return own;
}
