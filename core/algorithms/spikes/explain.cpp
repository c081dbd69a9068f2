#include "core/algorithms/spikes/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::explaining {

using Tone = Term::Tone;

SpikeLedger::SpikeLedger(const Layer& layer, int unit, Input input, const spiking::Transit& transit,
                         double opening, const Clock& clock, Timing::Sending sending)
    : Ledger(layer, unit, input, opening, clock) {
    for (int delay = 0; delay < transit.length(); ++delay) {
        underWay_.emplace(delay, Arrival{&leftOver, transit.arrivingIn(delay)[unit]});
    }
    if (sending == Timing::Sending::NextCycle) {
        noteSpikes(); // the last cycle's are not yet in transit
    }
}

double SpikeLedger::advance(double decay, double rest) {
    // They were fired in the cycle before, and sent with the scale and the delay of this one.
    for (const auto& [path, entry] : fired_) {
        underWay_.emplace(now_ + path->delay(), Arrival{&entry->amount, path->scale() * entry->weight});
    }
    scale(1 - decay);
    resting += decay * rest;
    double arrived = 0;
    while (!underWay_.empty() && underWay_.begin()->first == now_) {
        const Arrival arrival = underWay_.begin()->second;
        *arrival.entry += arrival.amount;
        arrived += arrival.amount;
        underWay_.erase(underWay_.begin());
    }
    ++now_;
    noteSpikes();
    return arrived;
}

void SpikeLedger::noteSpikes() {
    fired_.clear();
    for (Account& account : accounts) {
        const float* spikes = account.path->sender().store().find("Spike").data();
        for (Entry& entry : account.entries) {
            if (spikes[entry.sender] != 0 && account.path->deliversEachCycle()) {
                fired_.emplace_back(static_cast<const spiking::StructuralPath*>(account.path), &entry);
            }
        }
    }
}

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

Term noiseTerm(double value, Tone tone) {
    return {"Noise", value, "Background spikes, from the parameters under Noise", tone};
}

void addGatedExcitation(std::vector<Term>& terms, const UnitValues& unit) {
    addIfAny(terms, {"NMDA", unit("Gnmda"),
                     "Gnmda: a slow echo of all excitatory paths, which a depolarised dendrite unblocks",
                     Tone::Excitatory});
    addIfAny(terms,
             {"Calcium channels", unit("Gvgcc"),
              "Gvgcc: L-type channels, which a depolarised dendrite opens for a while", Tone::Excitatory});
}

void addGatedPotassium(std::vector<Term>& terms, const UnitValues& unit) {
    addIfAny(terms, {"A-type", unit("Gak"), "Gak, which a depolarised dendrite opens at once"});
    addIfAny(terms, {"Medium AHP", unit("Gmahp"), "Gmahp: M-type channels, which follow Vm"});
    addIfAny(terms, {"Slow AHP", unit("Gsahp"), "Gsahp, which the spikes of earlier trials open"});
}

void applyLastStep(WeightChange& change, const spiking::StructuralPath& path, const Synapse& synapse) {
    change.linear = std::clamp(path.value("LWt", synapse) + change.steps.back().value, 0.0, 1.0);
    change.effective =
        2 * path.value("SWt", synapse) * Contrast{path.structure().adapt.sigGain}.enhance(change.linear);
}

double meanChange(const Path& path, int receiver, double threshold, int least,
                  const std::function<double(const Synapse&)>& changeOf) {
    double sum = 0;
    int count = 0;
    for (int sender = 0; sender < path.sender().size(); ++sender) {
        const auto slot = path.wiring().find(sender, receiver);
        if (const double change = slot ? changeOf({*slot, sender, receiver}) : 0;
            std::abs(change) > threshold) {
            sum += change;
            ++count;
        }
    }
    return count >= least ? sum / count : 0;
}

Term zeroSumStep(double change, double mean) {
    return step(fmt::format("{} zero-sum {}", mean < 0 ? "+" : "−", brief(std::abs(mean))), change - mean,
                "Takes off SubMean × the mean change of the receiver's synapses on the path");
}

} // namespace axon::explaining
