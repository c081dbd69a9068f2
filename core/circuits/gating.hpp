#pragma once

#include "core/net/algorithm.hpp"

// What a circuit with basal ganglia or dopamine tells the Gating view, whatever its algorithm. Its layers and
// paths derive from the classes here.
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

// One layer at which decisions fall, and its stripes row by row.
struct Ganglia {
    std::string name;
    std::string signal; // the name of what is held against the threshold: "GPiThal"
    size_t firstStripe = 0;
    int rows = 0;
    int columns = 0;
    int outputColumns = 0; // the last ones
    float threshold = 0;
    std::vector<int> decisionCycles; // none if a decision falls whenever the threshold is crossed
    std::vector<int> storeCycles;    // at which maintenance stripes take their snapshots
    std::vector<int> outputCycles;   // and output stripes
    std::vector<std::string> senders;
    bool hasTraces = false;

    [[nodiscard]] size_t stripeCount() const { return static_cast<size_t>(rows) * columns; }
};

struct StripeState {
    float go = 0;
    float noGo = 0; // after the GPe
    float thalamus = 0;
    float decided = 0;    // what the decision held against the threshold
    float gateAct = 0;    // above 0 if it gated
    int offered = noItem; // by the superficial layer
    int held = noItem;
    int age = -1; // of what is held, in updates; below 0 if nothing is
};

// A part that is absent has no value, which is not the same as 0.
struct Dopamine {
    std::optional<float> reward;
    std::optional<float> prediction;
    float level = 0;
    bool looksAhead = false; // a prediction below 0 is then a rise in the reward that is expected later
};

// The cortex that a stripe gates. The held units repeat the offered ones, as often as there is room.
struct Cortex {
    size_t stripe = 0;
    const Layer* offering = nullptr;
    UnitRange offered;
    const Layer* holding = nullptr;
    UnitRange held;
};

// Basal ganglia with all that they gate. It holds while the network's parameters do. The view fills in the
// names of items, readers and senders, and the links between stripes.
struct Loop {
    Ganglia ganglia;
    std::vector<Stripe> stripes;
    std::vector<Cortex> cortex;
    std::vector<const Layer*> striatum; // each has a pool for every stripe
    std::function<StripeState(int stripe)> stateOf;
};

class GatingLayer {
public:
    virtual ~GatingLayer() = default;

    [[nodiscard]] virtual Loop loop(const Schedule& schedule) const = 0;
    // Whether a decision fell in the last cycle: at a set time, at a crossing, or at the trial's end without
    // one.
    [[nodiscard]] virtual bool hasJustDecided() const = 0;
};

class StriatalLayer {
public:
    virtual ~StriatalLayer() = default;

    [[nodiscard]] virtual bool isGo() const = 0;
    // What its synapses will make of the last broadcast.
    [[nodiscard]] virtual float learningDopamine() const = 0;
};

// Any event that such a layer lists is a burst or a dip.
class DopamineSource {
public:
    virtual ~DopamineSource() = default;

    [[nodiscard]] virtual Dopamine dopamine() const = 0;
};

// A path that learns from dopamine.
class DopamineLearner {
public:
    struct Trace {
        float whole = 0;
        float latest = 0; // the last decision's part
    };

    virtual ~DopamineLearner() = default;

    [[nodiscard]] virtual bool predictsReward() const = 0;
    // What the present dopamine pushes the weight towards, in no unit; and its true change once the trial is
    // over.
    [[nodiscard]] virtual float push(const Synapse& synapse) const = 0;
    [[nodiscard]] virtual float weightChange(const Synapse& synapse) const = 0;

    [[nodiscard]] virtual bool hasTraces() const { return false; }
    [[nodiscard]] virtual Trace trace(const Synapse& /*synapse*/) const { return {}; }
    // Besides the end of the trial.
    [[nodiscard]] virtual bool laysTracesAfter(int /*quarter*/) const { return false; }
};

// The index of the largest value, or noItem if all are faint.
inline int strongestItem(std::span<const float> values) {
    constexpr float faintest = 0.1F;
    const auto most = std::ranges::max_element(values);
    return most == values.end() || *most < faintest ? noItem : static_cast<int>(most - values.begin());
}

} // namespace axon::gating
