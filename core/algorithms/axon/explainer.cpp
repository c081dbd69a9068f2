#include "core/algorithms/axon/explain_change.hpp"
#include "core/algorithms/axon/spiking.hpp"
#include "core/algorithms/spikes/explain.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace axon::explaining {
namespace {

using spiking::SpikingLayer;
using spiking::SpikingPath;
using Tone = Term::Tone;

constexpr Timing::Sending sending = Timing::Sending::NextCycle;

Term thresholdTerm(double synaptic, double threshold) {
    return {"Synaptic threshold", -std::min(synaptic, threshold), "What Inhib.Inhib.GiSynThr takes off",
            Tone::Inhibitory};
}

// What stands between GeSyn and Ge, noise apart, in a unit that is not clamped.
void addDendriticTerms(std::vector<Term>& terms, const SpikingLayer& layer, const UnitValues& unit) {
    if (layer.modulatoryTransit() != nullptr) {
        addIfAny(terms, {"Held back by modulation", (unit("GMod") - 1) * unit("GeSyn"),
                         fmt::format("The synaptic input counts GMod = {} times", brief(unit("GMod"))),
                         Tone::Modulatory});
    }
    addGatedExcitation(terms, unit);
}

// `input` adds up to GModSyn.
Term modulationSection(const spiking::ActParams& act, const UnitValues& unit, std::vector<Term> input) {
    Term section{
        "Modulation, GMod", unit("GMod"),
        fmt::format("It multiplies the synaptic input: Dend.ModBase, plus Dend.ModGain of {} times what the "
                    "modulatory paths deliver, up to 1",
                    brief(act.dend.modGain)),
        Tone::Modulatory, std::move(input)};
    for (Term& part : section.parts) {
        multiply(part, act.dend.modGain);
    }
    addIfAny(section.parts, {"Base", act.dend.modBase, "Dend.ModBase, which passes with no modulatory input",
                             Tone::Modulatory});
    addIfAny(section.parts,
             {"Beyond 1", std::min(0.0, 1 - act.dend.modBase - act.dend.modGain * unit("GModSyn")),
              "The factor cannot rise above 1"});
    return section;
}

class SpikingFollower : public UnitFollower {
public:
    SpikingFollower(const SpikingLayer& layer, int unit, const Clock& clock)
        : layer_(layer), unit_(unit), input_(layer, unit),
          excitation_(layer, unit, Input::Excitatory, layer.transit(false), layer.neurons().geSyn[unit], clock,
                      sending),
          inhibition_(layer, unit, Input::Inhibitory, layer.transit(true), layer.neurons().giSyn[unit], clock,
                      sending),
          attention_(layer.neurons().attn[unit]), now_(activity()) {
        if (layer.modulatoryTransit() != nullptr) {
            modulation_.emplace(layer, unit, Input::Modulatory, *layer.modulatoryTransit(),
                                valuesOf(layer, unit)("GModSyn"), clock, sending);
        }
    }

    void follow(const Progress& progress) override {
        const spiking::ActParams& act = layer_.params().act;
        const std::optional<double> input = input_.during(progress);
        const double decay = act.dt.integ / act.dt.geTau;
        const double raw = shapeInput(excitation_, excitation_.advance(decay, act.init.ge), 1);
        // Attention is set at the very end of a cycle, for the next.
        if (const double attention = std::exchange(attention_, layer_.neurons().attn[unit_]); act.attn.on) {
            excitation_.book({"Withheld by attention", -raw * (1 - act.attn.min) * (1 - attention),
                              "Input counts in full where Attn is 1, and Act.Attn.Min times where it is 0",
                              Tone::Modulatory});
        }
        if (modulation_) {
            modulation_->advance(decay, 0);
        }
        isClamped_ = input && !act.clamp.add;
        if (isClamped_) {
            excitation_.scale(0);
        }
        excitation_.outside += input.value_or(0) * act.clamp.ge;

        inhibition_.advance(act.dt.integ / act.dt.giTau, act.init.gi);
        if (inhibition_.total() < 0) {
            inhibition_.scale(0);
        }
        finishCycle(excitation_, inhibition_);
        before_ = std::exchange(now_, activity());
    }

    [[nodiscard]] std::vector<Term> excitation() const override {
        const spiking::NoiseParams& noise = layer_.params().act.noise;
        std::vector<Term> terms = excitation_.terms();
        if (!isClamped_) {
            addDendriticTerms(terms, layer_, valuesOf(layer_, unit_));
        }
        addIfAny(terms,
                 noiseTerm(noise.on && noise.ge > 0 ? layer_.neurons().geNoise[unit_] : 0, Tone::Excitatory));
        return terms;
    }

    [[nodiscard]] std::vector<Term> inhibition() const override {
        const spiking::InhibParams& inhib = layer_.params().inhib;
        std::vector<Term> terms =
            pooledInhibition(layer_, unit_, inhib.layer, inhib.pool, layer_.longTerm().giMult);
        // In a 2D layer, topographic inhibition acts by taking the place of GiSelf's past.
        const bool sharesSelf = inhib.topo.on && inhib.self.on && !layer_.spec().shape.hasPools;
        addIfAny(terms, {"Topographic", topographic(), "From the neighbourhood, through Inhib.Topo",
                         Tone::Inhibitory});
        addIfAny(terms, selfTerm(sharesSelf ? inhib.self.gi * before_.units[unit_] / inhib.self.tau
                                            : layer_.neurons().giSelf[unit_]));
        std::ranges::move(inhibition_.terms(), std::back_inserter(terms));
        const double noise = layer_.neurons().giNoise[unit_];
        addIfAny(terms, noiseTerm(noise, Tone::Inhibitory));
        addIfAny(terms, thresholdTerm(inhibition_.total() + noise, inhib.inhib.giSynThr));
        return terms;
    }

    [[nodiscard]] std::vector<Term> factors() const override {
        if (!modulation_) {
            return {};
        }
        return {modulationSection(layer_.params().act, valuesOf(layer_, unit_), modulation_->terms())};
    }

private:
    struct Activity {
        std::vector<float> units;
        std::vector<FffbPool> pools;
    };

    [[nodiscard]] Activity activity() const {
        const float* act = layer_.neurons().act;
        const std::span<const FffbPool> pools = layer_.fffb().own();
        return {{act, act + layer_.size()}, {pools.begin(), pools.end()}};
    }

    // From this cycle's excitation and the last one's activity.
    [[nodiscard]] double topographic() const {
        const spiking::InhibParams& inhib = layer_.params().inhib;
        const Shape& shape = layer_.spec().shape;
        if (!inhib.topo.on || (!shape.hasPools && !inhib.self.on)) {
            return 0;
        }
        spiking::Topography topography(shape);
        topography.configure(inhib.topo);
        Activity seen = before_;
        if (shape.hasPools) {
            seen.pools[unit_ / shape.poolSize()].gi = 0;
            topography.inhibitPools(layer_.pools().own(), seen.pools);
            return seen.pools[unit_ / shape.poolSize()].gi;
        }
        std::vector<float> inhibition(layer_.size());
        topography.inhibitUnits(layer_.neurons().ge, seen.units.data(), inhibition.data());
        return inhibition[unit_] * (1 - 1 / inhib.self.tau);
    }

    const SpikingLayer& layer_;
    int unit_;
    OutsideInput input_;
    SpikeLedger excitation_;
    SpikeLedger inhibition_;
    std::optional<SpikeLedger> modulation_;
    double attention_;
    bool isClamped_ = false;
    Activity now_;
    Activity before_;
};

class SpikingExplainer : public Explainer {
public:
    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<SpikingFollower>(dynamic_cast<const SpikingLayer&>(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        const auto& own = dynamic_cast<const SpikingLayer&>(layer);
        const spiking::LayerParams& params = own.params();
        const spiking::ActParams& act = params.act;
        const bool isClamped = hasOutsideInput(unit, progress) && !act.clamp.add;
        UnitPortrait portrait{
            .state = stateOf(unit), .gbar = act.gbar, .erev = act.erev, .threshold = act.spike.thr};
        portrait.excitation = {
            {isClamped ? "Outside input" : "Fast synaptic input", unit("GeSyn"), "GeSyn", Tone::Excitatory}};
        if (!isClamped) {
            addDendriticTerms(portrait.excitation, own, unit);
        }
        if (own.modulatoryTransit() != nullptr && progress.cycle >= 0) {
            portrait.factors = {modulationSection(
                act, unit,
                {{"Modulatory paths", unit("GModSyn"), "GModSyn × Dend.ModGain", Tone::Modulatory}})};
            portrait.remark = isClamped ? ""
                                        : fmt::format(" Modulation lets {:.0f}% of its synaptic input through.",
                                                      100 * unit("GMod"));
        }
        addIfAny(portrait.excitation, noiseTerm(act.noise.on ? unit("GeNoise") : 0, Tone::Excitatory));
        addIfAny(portrait.inhibition, selfTerm(unit("GiSelf")));
        addIfAny(portrait.inhibition, {"Inhibitory paths", unit("GiSyn"), "GiSyn", Tone::Inhibitory});
        addIfAny(portrait.inhibition, noiseTerm(unit("GiNoise"), Tone::Inhibitory));
        addIfAny(portrait.inhibition,
                 thresholdTerm(unit("GiSyn") + unit("GiNoise"), params.inhib.inhib.giSynThr));
        portrait.potassium = {{"GABA-B", unit("GgabaB"), "GgabaB, which lasting inhibition opens"}};
        if (act.kna.on) {
            std::ranges::move(adaptationTerms(unit), std::back_inserter(portrait.potassium));
        }
        addGatedPotassium(portrait.potassium, unit);
        return portrait;
    }

    [[nodiscard]] std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                    const UnitValues& receiver) const override {
        return xcalCurves(dynamic_cast<const SpikingPath&>(path),
                          {static_cast<float>(sender("AvgSLrn") * receiver("AvgSLrn")),
                           static_cast<float>(sender("AvgMLrn") * receiver("AvgMLrn"))},
                          receiver);
    }

    [[nodiscard]] WeightChange change(const Path& given, const Synapse& synapse,
                                      const Rates& rates) const override {
        const auto& path = dynamic_cast<const SpikingPath&>(given);
        const spiking::Neurons& from = dynamic_cast<const SpikingLayer&>(path.sender()).neurons();
        const spiking::Neurons& to = dynamic_cast<const SpikingLayer&>(path.receiver()).neurons();
        const auto compare = [&](const Synapse& any) {
            const int s = any.sender;
            return Coactivity{from.avgSLrn[s] * to.avgSLrn[any.receiver],
                              from.avgMLrn[s] * to.avgMLrn[any.receiver],
                              std::max(from.avgSLrn[s], from.avgMLrn[s]) >= path.params().learn.xcal.lrnThr};
        };
        return xcalChange(path, synapse, rates,
                          {compare,
                           "The two units' AvgSLrn multiplied, against the same for AvgMLrn: the curve's point",
                           true});
    }

    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& /*clock*/) const override {
        const float expected = dynamic_cast<const SpikingLayer&>(path.sender()).params().inhib.actAvg.init;
        return {dynamic_cast<const SpikingPath&>(path).computedScale(),
                "the sending layer's Inhib.ActAvg.Init of " + brief(expected)};
    }
};

} // namespace

} // namespace axon::explaining

const axon::explaining::Explainer& axon::spiking::explainer() {
    static const explaining::SpikingExplainer own;
    return own;
}
