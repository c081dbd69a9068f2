#pragma once

#include "core/algorithms/spikes/structural_path.hpp"
#include "core/algorithms/spikes/transit.hpp"
#include "core/explain/ledger.hpp"

#include <map>

// What the explainers of both forms of Axon share.
namespace axon::explaining {

// A ledger, and the spikes that are on their way to it.
class SpikeLedger : public Ledger {
public:
    SpikeLedger(const Layer& layer, int unit, Input input, const spiking::Transit& transit, double opening,
                const Clock& clock, Timing::Sending sending);
    SpikeLedger(const SpikeLedger&) = delete;
    SpikeLedger& operator=(const SpikeLedger&) = delete;

    // Returns what arrives.
    double advance(double decay, double rest);

private:
    struct Arrival {
        double* entry = nullptr;
        double amount = 0;
    };

    void noteSpikes();

    int now_ = 0;
    std::vector<std::pair<const spiking::StructuralPath*, Entry*>> fired_;
    std::multimap<int, Arrival> underWay_; // by the cycle of arrival
};

std::string stateOf(const UnitValues& unit);
Term noiseTerm(double value, Term::Tone tone);
// NMDA and the calcium channels; the A-type channels and both afterhyperpolarisations.
void addGatedExcitation(std::vector<Term>& terms, const UnitValues& unit);
void addGatedPotassium(std::vector<Term>& terms, const UnitValues& unit);
// The mean of those of the receiver's changes on the path that are beyond the threshold; 0 if there are fewer
// than `least`.
double meanChange(const Path& path, int receiver, double threshold, int least,
                  const std::function<double(const Synapse&)>& changeOf);
Term zeroSumStep(double change, double mean);
// The weights after a change of LWt that is the last of the steps.
void applyLastStep(WeightChange& change, const spiking::StructuralPath& path, const Synapse& synapse);

} // namespace axon::explaining
