#pragma once

#include "core/circuits/gating.hpp"
#include "core/sim/frame.hpp"

#include <span>

// What the basal ganglia, the prefrontal stripes and dopamine did in the last trials, as plain data.
namespace axon::gating {

struct Circuit {
    std::vector<Ganglia> ganglia;
    std::vector<Stripe> stripes;
    std::vector<std::string> predictors; // the units from which reward is predicted
    bool hasDopamine = false;
    int cycles = 0; // of a trial
    int minusCycles = 0;
};

struct Happening {
    enum class Kind { Decision, Burst, Dip };

    Kind kind = Kind::Decision;
    int cycle = 0;
    size_t ganglia = 0; // this and the next two are a decision's
    float threshold = 0;
    bool isLate = false; // in the second half of the trial
    Dopamine dopamine;

    [[nodiscard]] bool isDecision() const { return kind == Kind::Decision; }
};

// The decision that laid a trace.
struct Origin {
    int64_t moment = 0; // in elapsed cycles; 0 if there is none
    int cycle = 0;
    bool gated = false;
};

// Senders by stripes, sender after sender. Where a cell has several synapses, it holds their mean.
struct SynapseTable {
    std::vector<float> weights; // Go minus NoGo
    // Empty until dopamine comes. Then what it pushes for, in no unit; at the trial's end, the true changes.
    std::vector<float> changes;
    bool changesAreFinal = false;
    std::vector<float> traces; // two a cell: Go, then NoGo
    std::vector<Origin> origins;
};

using Facts = std::vector<std::pair<std::string, std::string>>;

// A value that changes only now and then in a trial, by the cycle from which it holds.
template <class Value>
struct Stages {
    std::vector<std::pair<int, Value>> entries;

    [[nodiscard]] const Value& at(int cycle) const {
        size_t index = entries.size() - 1;
        while (index > 0 && entries[index].first > cycle) {
            --index;
        }
        return entries[index].second;
    }
};

// As far as it has come; at least one cycle.
struct Trial {
    std::shared_ptr<const Circuit> circuit;
    std::string name;
    int epoch = 0;
    int number = 0;
    bool isTest = false;
    int64_t start = 0;  // the elapsed cycles before its cycle 0
    int firstCycle = 0; // the first that was seen
    std::vector<StripeState> states;
    std::vector<Dopamine> dopamine; // of the source that is furthest from 0
    std::vector<Happening> happenings;
    Stages<Facts> facts;
    Stages<std::vector<SynapseTable>> tables; // one for each of the ganglia, and last that of the predictors

    [[nodiscard]] int lastCycle() const { return firstCycle + static_cast<int>(dopamine.size()) - 1; }
    [[nodiscard]] int64_t momentOf(int cycle) const { return start + cycle + 1; }
    [[nodiscard]] const StripeState& state(size_t stripe, int cycle) const {
        return states[(cycle - firstCycle) * circuit->stripes.size() + stripe];
    }
    [[nodiscard]] const Dopamine& dopamineAt(int cycle) const { return dopamine[cycle - firstCycle]; }
};

// The record, seen from one cycle of it.
struct Moment : Reading {
    std::vector<std::shared_ptr<const Trial>> trials; // oldest first, up to the present
    std::shared_ptr<const Trial> trial;               // never null; before any cycle, the network at rest
    int cycle = 0;
    bool hasBegun = false;

    [[nodiscard]] const Circuit& circuit() const { return *trial->circuit; }
    [[nodiscard]] int64_t elapsedCycles() const { return trial->momentOf(cycle); }
    [[nodiscard]] const StripeState& state(size_t stripe) const { return trial->state(stripe, cycle); }
    [[nodiscard]] const std::vector<SynapseTable>& tables() const { return trial->tables.at(cycle); }
};

// Whether it has a layer that gates, or one that sends dopamine.
bool hasCircuit(const Model& model);

} // namespace axon::gating
