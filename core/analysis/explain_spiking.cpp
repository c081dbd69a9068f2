#include "core/analysis/explain_ledger.hpp"
#include "core/axon/spiking_path.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

namespace axon::explaining {
namespace {

using spiking::SpikingLayer;
using spiking::SpikingPath;
using Tone = Term::Tone;

Term nmdaTerm(double value) {
    return {"NMDA", value, "Gnmda: a slow echo of all excitatory paths, which a depolarised dendrite unblocks",
            Tone::Excitatory};
}

Term noiseTerm(double value, Tone tone) {
    return {"Noise", value, "Background spikes, from Act.Noise", tone};
}

Term thresholdTerm(double synaptic, double threshold) {
    return {"Synaptic threshold", -std::min(synaptic, threshold), "What Inhib.Inhib.GiSynThr takes off",
            Tone::Inhibitory};
}

// A ledger, and the spikes that are on their way to it.
class SpikeLedger : public Ledger {
public:
    SpikeLedger(const SpikingLayer& layer, int unit, bool inhibitory, const Clock& clock)
        : Ledger(layer, unit, inhibitory, (inhibitory ? layer.neurons().giSyn : layer.neurons().geSyn)[unit],
                 clock) {
        const spiking::Transit& transit = layer.transit(inhibitory);
        for (int delay = 0; delay < transit.length(); ++delay) {
            underWay_.emplace(delay, Arrival{&leftOver, transit.arrivingIn(delay)[unit]});
        }
        noteSpikes();
    }
    SpikeLedger(const SpikeLedger&) = delete;
    SpikeLedger& operator=(const SpikeLedger&) = delete;

    void advance(double decay, double rest) {
        // They were fired in the cycle before, and sent with the scale and the delay of this one.
        for (const auto& [path, entry] : fired_) {
            underWay_.emplace(now_ + path->params().com.delay,
                              Arrival{&entry->amount, path->scale() * entry->weight});
        }
        scale(1 - decay);
        resting += decay * rest;
        while (!underWay_.empty() && underWay_.begin()->first == now_) {
            const Arrival arrival = underWay_.begin()->second;
            *arrival.entry += arrival.amount;
            underWay_.erase(underWay_.begin());
        }
        ++now_;
        noteSpikes();
    }

private:
    struct Arrival {
        double* entry = nullptr;
        double amount = 0;
    };

    void noteSpikes() {
        fired_.clear();
        for (Account& account : accounts) {
            const float* spikes = dynamic_cast<const SpikingLayer&>(account.path->sender()).neurons().spike;
            for (Entry& entry : account.entries) {
                if (spikes[entry.sender] != 0) {
                    fired_.emplace_back(static_cast<const SpikingPath*>(account.path), &entry);
                }
            }
        }
    }

    int now_ = 0;
    std::vector<std::pair<const SpikingPath*, Entry*>> fired_;
    std::multimap<int, Arrival> underWay_; // by the cycle of arrival
};

class SpikingFollower : public UnitFollower {
public:
    SpikingFollower(const SpikingLayer& layer, int unit, const Clock& clock)
        : layer_(layer), unit_(unit), input_(layer, unit), excitation_(layer, unit, false, clock),
          inhibition_(layer, unit, true, clock), now_(activity()) {}

    void follow(const Progress& progress) override {
        const spiking::ActParams& act = layer_.params().act;
        const std::optional<double> input = input_.during(progress);
        excitation_.advance(act.dt.integ / act.dt.geTau, act.init.ge);
        isClamped_ = input && !act.clamp.add;
        if (isClamped_) {
            excitation_.scale(0);
        }
        excitation_.outside += input.value_or(0) * act.clamp.ge;

        inhibition_.advance(act.dt.integ / act.dt.giTau, act.init.gi);
        if (inhibition_.total() < 0) {
            inhibition_.scale(0);
        }
        before_ = std::exchange(now_, activity());
    }

    [[nodiscard]] std::vector<Term> excitation() const override {
        const spiking::NoiseParams& noise = layer_.params().act.noise;
        std::vector<Term> terms = excitation_.terms();
        addIfAny(terms, nmdaTerm(isClamped_ ? 0 : layer_.neurons().gnmda[unit_]));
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

private:
    struct Activity {
        std::vector<float> units;
        std::vector<Pool> pools;
    };

    [[nodiscard]] Activity activity() const {
        const float* act = layer_.neurons().act;
        const std::span<const Pool> pools = layer_.pools().own();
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
            for (size_t pool = 0; pool < seen.pools.size(); ++pool) {
                seen.pools[pool].geMean = now_.pools[pool].geMean;
                seen.pools[pool].gi = 0;
            }
            topography.inhibitPools(seen.pools);
            return seen.pools[unit_ / shape.poolSize()].gi;
        }
        std::vector<float> inhibition(layer_.size());
        topography.inhibitUnits(
            {.act = seen.units.data(), .ge = layer_.neurons().ge, .giSelf = inhibition.data()});
        return inhibition[unit_] * (1 - 1 / inhib.self.tau);
    }

    const SpikingLayer& layer_;
    int unit_;
    OutsideInput input_;
    SpikeLedger excitation_;
    SpikeLedger inhibition_;
    bool isClamped_ = false;
    Activity now_;
    Activity before_;
};

std::string stateOf(const UnitValues& unit) {
    const double isi = unit("ISI");
    if (unit("Spike") != 0) {
        return "It spikes in this cycle";
    }
    if (isi > 0) {
        return fmt::format("It spiked {} cycle{} ago", isi, isi == 1 ? "" : "s");
    }
    return fmt::format("Its activity is {:.2f}", unit("Act"));
}

// A synapse's change as it stands at the end of a trial, before the zero-sum step.
struct RawChange {
    bool senderLearns = false;
    double error = 0;
    double receiverRate = 0;
    double bounded = 0;
};

RawChange rawChange(const SpikingPath& path, const Synapse& synapse, double lrate) {
    const spiking::Neurons& from = dynamic_cast<const SpikingLayer&>(path.sender()).neurons();
    const auto& receiver = dynamic_cast<const SpikingLayer&>(path.receiver());
    const spiking::Neurons& to = receiver.neurons();
    const XcalCurve& curve = path.params().learn.xcal;
    const int s = synapse.sender;
    const int r = synapse.receiver;
    RawChange raw{std::max(from.avgSLrn[s], from.avgMLrn[s]) >= curve.lrnThr,
                  curve.change(from.avgSLrn[s] * to.avgSLrn[r], from.avgMLrn[s] * to.avgMLrn[r]),
                  receiver.params().learn.rLrate.factor(to.avgS[r], to.avgM[r])};
    const double lwt = path.value("LWt", synapse);
    raw.bounded = raw.error * lrate * raw.receiverRate * (raw.error > 0 ? 1 - lwt : lwt);
    return raw;
}

// Of those of the receiver's synapses on the path whose change is beyond the threshold.
double meanChange(const SpikingPath& path, int receiver, double lrate, double threshold) {
    double sum = 0;
    int count = 0;
    for (int sender = 0; sender < path.sender().size(); ++sender) {
        const auto slot = path.wiring().find(sender, receiver);
        const RawChange raw = slot ? rawChange(path, {*slot, sender, receiver}, lrate) : RawChange{};
        if (raw.senderLearns && std::abs(raw.bounded) > threshold) {
            sum += raw.bounded;
            ++count;
        }
    }
    return sum / std::max(count, 1);
}

class SpikingExplainer : public Explainer {
public:
    [[nodiscard]] bool knows(const Layer& layer) const override {
        return dynamic_cast<const SpikingLayer*>(&layer) != nullptr;
    }

    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<SpikingFollower>(dynamic_cast<const SpikingLayer&>(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        const spiking::LayerParams& params = dynamic_cast<const SpikingLayer&>(layer).params();
        const spiking::ActParams& act = params.act;
        const bool isClamped = hasOutsideInput(unit, progress) && !act.clamp.add;
        UnitPortrait portrait{
            .state = stateOf(unit), .gbar = act.gbar, .erev = act.erev, .threshold = act.spike.thr};
        portrait.excitation = {
            {isClamped ? "Outside input" : "Fast synaptic input", unit("GeSyn"), "GeSyn", Tone::Excitatory}};
        addIfAny(portrait.excitation, nmdaTerm(isClamped ? 0 : unit("Gnmda")));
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
        return portrait;
    }

    [[nodiscard]] std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                    const UnitValues& receiver) const override {
        const double coactivity = sender("AvgSLrn") * receiver("AvgSLrn");
        const double expected = sender("AvgMLrn") * receiver("AvgMLrn");
        return {sampleCurve("XCAL", dynamic_cast<const SpikingPath&>(path).params().learn.xcal, coactivity,
                            expected, std::max(coactivity, expected))};
    }

    [[nodiscard]] WeightChange change(const Path& given, const Synapse& synapse,
                                      const Rates& rates) const override {
        const auto& path = dynamic_cast<const SpikingPath&>(given);
        const spiking::SynapseLearnParams& learn = path.params().learn;
        const double lrate = learn.lrate.effective(rates.atTrialEnd);
        const double threshold = learn.xcal.dWtThr * learn.lrate.effective(rates.atUpdate);
        const double lwt = path.value("LWt", synapse);
        const RawChange raw = rawChange(path, synapse, lrate);

        WeightChange change;
        change.steps = {
            step("XCAL", raw.error,
                 "The two units' AvgSLrn multiplied, against the same for AvgMLrn: the curve's point"),
            step("× learning rate " + brief(lrate), raw.error * lrate, "Lrate: Base × Sched × Mod"),
            step("× receiver's rate " + brief(raw.receiverRate), raw.error * lrate * raw.receiverRate,
                 "RLrate, which is large if the receiver's activity has changed")};
        change.steps.push_back(softBoundStep(change.steps.back().value, lwt));
        if (!learn.learn) {
            change.obstacle = "learning is off on this path";
        } else if (!raw.senderLearns) {
            change.obstacle = "the sender was too quiet to learn (LrnThr)";
        } else if (path.receiver().units().avgSLrn[synapse.receiver] == 0) {
            change.obstacle = "the receiver was silent, so the two were never active together";
        } else if (std::abs(raw.bounded) <= threshold) {
            change.obstacle = fmt::format("its change of {} is within the threshold of {} (DWtThr × rate)",
                                          brief(raw.bounded), brief(threshold));
        } else if (learn.xcal.subMean != 0 && !path.receiver().isTarget()) {
            const double mean = learn.xcal.subMean * meanChange(path, synapse.receiver, lrate, threshold);
            change.steps.push_back(step(
                fmt::format("{} zero-sum {}", mean < 0 ? "+" : "−", brief(std::abs(mean))), raw.bounded - mean,
                "Takes off SubMean × the mean change of the receiver's synapses on the path"));
        }
        change.linear = std::clamp(lwt + change.steps.back().value, 0.0, 1.0);
        change.effective =
            2 * path.value("SWt", synapse) * Contrast{path.params().swt.adapt.sigGain}.enhance(change.linear);
        return change;
    }

    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& /*clock*/) const override {
        const float expected = dynamic_cast<const SpikingLayer&>(path.sender()).params().inhib.actAvg.init;
        return {dynamic_cast<const SpikingPath&>(path).computedScale(),
                "the sending layer's Inhib.ActAvg.Init of " + brief(expected)};
    }
};

} // namespace

const Explainer& spikingExplainer() {
    static const SpikingExplainer explainer;
    return explainer;
}

} // namespace axon::explaining
