#pragma once

#include "core/algorithms/axon2/kinase_layer.hpp"
#include "core/algorithms/axon2/path_params.hpp"

namespace axon::axon2 {

// How much each bin of a trial counts for the two kinases, in a path to a target layer.
struct BinWeights {
    float potentiation = 0;
    float depression = 0;
};
BinWeights binWeights(int bin, const Schedule& schedule);

// A path's rule as its two layers stand. All but the Hebbian one have the same form:
//   activity = Σ sent·received, over the terms;  Tr follows the activity;  DWt = softBound(lr·Tr·error)
class KinaseRule {
public:
    enum class Kind { Context, Hebbian, Target, Hidden };
    // A hidden unit learns from the moment that it has recorded, or as if its trial ended now.
    enum class Moment { Recorded, Present };

    // Keeps the references.
    KinaseRule(Kind kind, const ChangeParams& params, const KinaseLayer& from, const KinaseLayer& to,
               Moment moment);

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] int terms() const { return terms_; }
    // The cycle of the run whose bin a term is made of.
    [[nodiscard]] int64_t cycleOf(int term) const { return first_ + int64_t{binCycles} * term; }
    // Each gives one term for a range of units, in `values` from its start.
    void listSent(int term, UnitRange senders, float* values) const;
    void listReceived(int term, UnitRange receivers, float* values) const;
    [[nodiscard]] float activity(const Synapse& synapse) const;
    // If not, its synapses' Tr stays too.
    [[nodiscard]] bool learns(int receiver) const;
    [[nodiscard]] float error(int receiver) const;
    // The activity must be above this.
    [[nodiscard]] float threshold() const;
    // How far Tr moves towards the activity.
    [[nodiscard]] float traceRate() const { return hasTrace(kind_) ? 1 / params_.traceTau : 1; }
    static bool hasTrace(Kind kind) { return kind == Kind::Hidden || kind == Kind::Context; }

private:
    [[nodiscard]] int64_t timeOf(int receiver) const;
    void listBins(const KinaseLayer& layer, int term, UnitRange units, float weight, float* values) const;

    Kind kind_;
    const ChangeParams& params_;
    const KinaseLayer& from_;
    const KinaseLayer& to_;
    bool isPresent_;
    int64_t first_ = 0;
    int terms_ = 1;
};

} // namespace axon::axon2
