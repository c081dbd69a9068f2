#include "core/algorithms/axon2/axon2.hpp"
#include "core/algorithms/axon2/explain_synapse.hpp"
#include "core/algorithms/spikes/explain.hpp"

#include <fmt/core.h>

namespace axon::axon2 {
namespace {

using namespace explaining;
using Tone = Term::Tone;

const KinaseLayer& ownLayer(const Layer& layer) {
    return dynamic_cast<const KinaseLayer&>(layer);
}

// `synaptic` adds up to GeSyn.
std::vector<Term> excitationOf(const KinaseLayer& layer, const UnitValues& unit, bool hasInput,
                               std::vector<Term> synaptic) {
    const ActParams& acts = layer.params().acts;
    std::vector<Term> terms;
    if (!hasInput || acts.clamp.add) {
        terms = std::move(synaptic);
        addGatedExcitation(terms, unit);
        addIfAny(terms, {"Maintenance", unit("GnmdaMaint"),
                         "GnmdaMaint: the NMDA channels of maintenance paths", Tone::Excitatory});
    }
    if (hasInput) {
        terms.push_back(
            {"Outside input", unit("GeExt"), "The pattern's value, times Acts.Clamp.Ge", Tone::Excitatory});
    }
    addIfAny(terms, noiseTerm(acts.noise.on && acts.noise.ge > 0 ? unit("GeNoise") : 0, Tone::Excitatory));
    return terms;
}

// `synaptic` adds up to GiSyn.
std::vector<Term> inhibitionOf(const UnitValues& unit, std::vector<Term> fastParts,
                               std::vector<Term> synaptic) {
    std::vector<Term> terms{
        {"Fast", unit("FSGi"),
         "FSGi, from fast-spiking interneurons. It follows input and spikes within a few cycles",
         Tone::Inhibitory, std::move(fastParts)},
        {"Slow", unit("SSGi"), "SSGi, from slow-spiking interneurons. It builds up with lasting activity",
         Tone::Inhibitory}};
    // A remainder, so only what is beyond rounding counts.
    const double earlier = unit("Gi") - unit("FSGi") - unit("SSGi") - unit("GiSyn") - unit("GiNoise");
    if (std::abs(earlier) > 1e-5 * std::max(1.0, unit("Gi"))) {
        terms.push_back(
            {"From the last trial", earlier, "The last trial's mean input, times FFPrv", Tone::Inhibitory});
    }
    std::ranges::move(synaptic, std::back_inserter(terms));
    addIfAny(terms, noiseTerm(unit("GiNoise"), Tone::Inhibitory));
    return terms;
}

std::vector<Term> dendriteSection(const UnitValues& unit) {
    std::vector<Term> sections;
    addIfAny(sections,
             {"Dendrite's extra inhibition", unit("SSGiDend"),
              "SSGiDend: Dend.SSGi times the slow inhibition, beside Gi. It keeps NMDA from running away",
              Tone::Inhibitory});
    return sections;
}

// A pool's FSi, kept apart by where it came from.
struct FastDrive {
    double earlier = 0;
    double input = 0;
    double spikes = 0;

    void follow(const InhibitoryPool& pool, const PoolInhibitionParams& params) {
        const double kept = 1 - 1 / params.fsTau;
        *this = {kept * earlier, kept * input + pool.units.geRaw,
                 kept * spikes + params.fb * pool.units.spikes};
    }
};

class KinaseFollower : public UnitFollower {
public:
    KinaseFollower(const KinaseLayer& layer, int unit, const Clock& clock)
        : layer_(layer), unit_(unit), pool_(unit / layer.spec().shape.poolSize()), input_(layer, unit),
          excitation_(layer, unit, Input::Excitatory, layer.transit(Input::Excitatory),
                      layer.neurons().excitation[unit], clock, Timing::Sending::SameCycle),
          inhibition_(layer, unit, Input::Inhibitory, layer.transit(Input::Inhibitory),
                      layer.neurons().inhibition[unit], clock, Timing::Sending::SameCycle),
          ofLayer_{layer.inhibition().layer().fsi}, ofPool_{layer.inhibition().own(pool_).fsi} {
        std::erase_if(excitation_.accounts,
                      [](const Ledger::Account& account) { return !account.path->deliversEachCycle(); });
    }

    void follow(const Progress& progress) override {
        const LayerParams& params = layer_.params();
        hasInput_ = input_.during(progress).has_value();
        excitation_.advance(params.acts.dt.integ / params.acts.dt.geTau, 0);
        inhibition_.advance(params.acts.dt.integ / params.acts.dt.giTau, 0);
        ofLayer_.follow(layer_.inhibition().layer(), params.inhib.layer);
        ofPool_.follow(layer_.inhibition().own(pool_), params.inhib.pool);
    }

    [[nodiscard]] std::vector<Term> excitation() const override {
        const UnitValues unit = valuesOf(layer_, unit_);
        std::vector<Term> terms = excitation_.terms();
        addIfAny(terms,
                 {"Resting level", unit("GeBase"), "GeBase, which it has with no input", Tone::Excitatory});
        const double shaped = unit("GeSyn") - unit("GeBase") - layer_.neurons().excitation[unit_];
        if (unit("CtxtGe") != 0) {
            terms.push_back({"Context", shaped,
                             "What the last trial's context adds to GeSyn, less any modulation",
                             Tone::Excitatory});
        } else if (unit("DriveGe") != 0 || (layer_.isTarget() && !layer_.takesTargets())) {
            addIfAny(terms, {"Driver", shaped, "What the driver imposes, less the input that it displaces",
                             Tone::Excitatory});
        } else if (layer_.isModulated()) {
            addIfAny(terms, {"Held back by modulation", shaped,
                             fmt::format("Synaptic input counts Dend.ModBase + Dend.ModGain × GModSyn times, "
                                         "up to 1; GModSyn is {}",
                                         brief(unit("GModSyn"))),
                             Tone::Modulatory});
        }
        return excitationOf(layer_, unit, hasInput_, std::move(terms));
    }

    [[nodiscard]] std::vector<Term> inhibition() const override {
        const UnitValues unit = valuesOf(layer_, unit_);
        std::vector<Term> synaptic = unit("GiSyn") > 0 ? inhibition_.terms() : std::vector<Term>();
        addIfAny(synaptic, {"Resting level", unit("GiSyn") > 0 ? unit("GiBase") : 0,
                            "GiBase, which it has with no input", Tone::Inhibitory});
        return inhibitionOf(unit, fastParts(), std::move(synaptic));
    }

    [[nodiscard]] std::vector<Term> factors() const override {
        return dendriteSection(valuesOf(layer_, unit_));
    }

private:
    [[nodiscard]] std::vector<Term> fastParts() const {
        const InhibParams& inhib = layer_.params().inhib;
        const InhibitoryPool& pool = layer_.inhibition().stronger(pool_, inhib);
        const bool isLayer = &pool == &layer_.inhibition().layer();
        const PoolInhibitionParams& params = isLayer ? inhib.layer : inhib.pool;
        const FastDrive& drive = isLayer ? ofLayer_ : ofPool_;
        const std::string whose = isLayer ? "layer's" : "pool's";
        const double gain = params.on ? layer_.longTerm().giMult * params.gi : 0;
        std::vector<Term> parts;
        const auto add = [&](std::string label, double value, std::string how) {
            addIfAny(parts, {std::move(label), gain * value, std::move(how), Tone::Inhibitory});
        };
        if (pool.followsClamp == 0) {
            add("Feedforward", drive.input, fmt::format("From the spikes that reach the {} units", whose));
            add("Feedback", drive.spikes, fmt::format("From the {} own spikes, times FB", whose));
            add("Left from before", drive.earlier, "What has not yet decayed");
            add("Threshold", -std::min(pool.fsi, params.fs0), "What FS0 takes off");
        }
        add("Outside input", pool.units.geExt, fmt::format("The mean GeExt of the {} units", whose));
        return parts;
    }

    const KinaseLayer& layer_;
    int unit_;
    int pool_;
    OutsideInput input_;
    SpikeLedger excitation_;
    SpikeLedger inhibition_;
    FastDrive ofLayer_;
    FastDrive ofPool_;
    bool hasInput_ = false;
};

class KinaseExplainer : public Explainer {
public:
    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<KinaseFollower>(ownLayer(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        const ActParams& acts = ownLayer(layer).params().acts;
        std::vector<Term> synaptic;
        addIfAny(synaptic, {"Inhibitory paths", unit("GiSyn"), "GiSyn, with GiBase", Tone::Inhibitory});
        UnitPortrait portrait{
            .state = stateOf(unit),
            .hasPooledParts = true,
            .gbar = acts.gbar,
            .erev = acts.erev,
            .threshold = acts.spikes.thr,
            .excitation = excitationOf(ownLayer(layer), unit, hasOutsideInput(unit, progress),
                                       {{"Fast synaptic input", unit("GeSyn"), "GeSyn", Tone::Excitatory}}),
            .inhibition = inhibitionOf(unit, {}, std::move(synaptic)),
            .potassium = {{"GABA-B", unit("GgabaB"), "GgabaB, which lasting inhibition opens"}},
            .factors = dendriteSection(unit)};
        if (acts.kna.on) {
            addIfAny(portrait.potassium,
                     {"Medium adaptation", unit("GknaMed"), "GknaMed, which the unit's own firing opens"});
            addIfAny(portrait.potassium,
                     {"Slow adaptation", unit("GknaSlow"), "GknaSlow, which the unit's own firing opens"});
        }
        addGatedPotassium(portrait.potassium, unit);
        return portrait;
    }

    [[nodiscard]] std::unique_ptr<SynapseFollower> followSynapse(const Path& path,
                                                                 const Synapse& synapse) const override {
        return std::make_unique<KinaseSynapse>(dynamic_cast<const KinasePath&>(path), synapse);
    }

    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& /*clock*/) const override {
        return {path.scale(), "the sending layer's Inhib.ActAvg.Nominal of " +
                                  brief(ownLayer(path.sender()).params().inhib.actAvg.nominal)};
    }
};

} // namespace

const explaining::Explainer& explainer() {
    static const KinaseExplainer own;
    return own;
}

std::vector<ChannelCurve> channelCurves(const Layer& layer, const UnitValues& unit) {
    const ActParams& acts = ownLayer(layer).params().acts;
    const ActParams usual;
    const UnitValues onCommonScale = [&](std::string_view name) {
        return name == "Vm" || name == "VmDend" ? unit(name) / 100 + 1 : unit(name);
    };
    return spiking::drawChannels(
        {.gatesAt = [&](float potential) { return neuronKernels().gatesAt(acts, 100 * potential - 100); },
         .dendrite = "VmDend",
         .gabaBOpen = static_cast<float>(unit("GababM")) + acts.gabaB.gbase,
         .sahp = acts.sahp,
         .mahpFactor = acts.mahp.tadj,
         .nmda = {"Layer.Acts.NMDA.Ge", acts.nmda.ge, usual.nmda.ge},
         .gabaB = {"Layer.Acts.GabaB.Gk", acts.gabaB.gbar, usual.gabaB.gbar},
         .vgcc = {"Layer.Acts.VGCC.Ge", acts.vgcc.gbar, usual.vgcc.gbar},
         .aType = {"Layer.Acts.AK.Gk", acts.aType.gbar, usual.aType.gbar},
         .mahp = {"Layer.Acts.Mahp.Gk", acts.mahp.gbar, usual.mahp.gbar},
         .slowAhp = {"Layer.Acts.Sahp.Gk", acts.sahp.gbar, usual.sahp.gbar}},
        onCommonScale);
}

} // namespace axon::axon2
