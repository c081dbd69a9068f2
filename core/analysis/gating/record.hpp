#pragma once

#include "core/sim/frame.hpp"

#include <span>

// What the basal ganglia, the prefrontal stripes and dopamine did in the last trials, as plain data.
namespace axon::gating {

inline constexpr int noItem = -1;

// A column of the circuit, from the striatum to the cortex that it gates.
struct Stripe {
    std::string name; // "Maintenance stripe 1"
    std::string tag;  // "M1"
    size_t ganglia = 0;
    bool isOutput = false;
    UnitRef thalamus;
    std::vector<UnitRef> units; // in every layer
    // What each unit of its cortex stands for; a name is empty if it is the only unit and stands for nothing.
    std::vector<std::string> items;
    int longestHold = 0;
    bool ignoresLateDecisions = false;
    bool clearsSource = false;
    std::optional<size_t> source; // the stripe whose content it is offered
    std::string readers;          // "Hidden and Output"
};

// One GPiThal layer, and its stripes row by row.
struct Ganglia {
    std::string name;
    size_t firstStripe = 0;
    int rows = 0;
    int columns = 0;
    int outputColumns = 0; // the last ones
    float threshold = 0;
    std::vector<int> decisionCycles;
    std::vector<int> storeCycles;  // at which maintenance stripes take their snapshots
    std::vector<int> outputCycles; // and output stripes
    std::vector<std::string> senders;
    bool hasTraces = false;

    [[nodiscard]] size_t stripeCount() const { return static_cast<size_t>(rows) * columns; }
};

struct Circuit {
    std::vector<Ganglia> ganglia;
    std::vector<Stripe> stripes;
    std::vector<std::string> predictors; // the units from which reward is predicted
    bool hasDopamine = false;
    int cycles = 0; // of a trial
    int minusCycles = 0;
};

struct StripeState {
    float go = 0;
    float noGo = 0; // after the GPe
    float thalamus = 0;
    float decided = 0; // ActG of the thalamus
    float gateAct = 0;
    int offered = noItem; // by the superficial layer
    int held = noItem;
    int age = -1; // GateCnt of the deep layer
};

// A part that is absent has no value, which is not the same as 0.
struct Dopamine {
    std::optional<float> reward;
    std::optional<float> prediction;
    float level = 0;
    bool looksAhead = false; // a prediction below 0 is then a rise in the reward that is expected later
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
