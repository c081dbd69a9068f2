#pragma once

#include "core/channels/membrane.hpp"
#include "core/explain/explanation.hpp"
#include "core/net/algorithm.hpp"
#include "core/net/progress.hpp"

// What an algorithm supplies so that its networks can be explained, and what the algorithms share.
namespace axon::explaining {

class Ledger;

struct UnitParts {
    std::vector<Term> excitation;
    std::vector<Term> inhibition;
    std::vector<Term> factors; // each a section of its own
};

// Follows what a circuit does to one unit through a replay. The algorithm's follower calls it in each cycle.
class CircuitFollower {
public:
    virtual ~CircuitFollower() = default;

    // What the layer multiplies this path's input by.
    [[nodiscard]] virtual double gainOf(const Path& /*path*/) const { return 1; }
    // The paths have brought `delivered`. Books what the layer added or took away, times `gain`, and returns
    // the input that resulted.
    virtual double shapeInput(Ledger& /*excitation*/, double delivered, double /*gain*/) { return delivered; }
    virtual void finishCycle(Ledger& /*excitation*/, Ledger& /*inhibition*/) {}
    virtual void amend(UnitParts& /*parts*/) const {}
};

// Follows one unit through a replay, from the state in which it was made.
class UnitFollower {
public:
    virtual ~UnitFollower() = default;

    // After each cycle.
    virtual void follow(const Progress& progress) = 0;
    [[nodiscard]] virtual std::vector<Term> excitation() const = 0;
    [[nodiscard]] virtual std::vector<Term> inhibition() const = 0;
    [[nodiscard]] virtual std::vector<Term> factors() const { return {}; }

    std::vector<std::unique_ptr<CircuitFollower>> circuits;

protected:
    // Each asks all of `circuits` in turn.
    [[nodiscard]] double gainOf(const Path& path) const;
    double shapeInput(Ledger& excitation, double delivered, double gain) const;
    void finishCycle(Ledger& excitation, Ledger& inhibition) const;
};

// What a unit's own variables say.
struct UnitPortrait {
    std::string state;  // "It spikes in this cycle"
    std::string remark; // further sentences, each after a space
    bool ignoresInput = false;
    bool hasMembrane = true; // false if a formula gives its activity
    Channels gbar;
    Channels erev;
    double threshold = 0;
    std::vector<Term> excitation; // coarser than a follower's
    std::vector<Term> inhibition; // without the pool's
    std::vector<Term> potassium;
    std::vector<Term> factors;
};

// One unit at some cycle.
struct UnitAt {
    const Layer& layer;
    int unit = 0;
    const UnitValues& values;
    const Progress& progress;
};

// The learning rate's factors when a trial's changes are worked out, and when they are applied.
struct Rates {
    LrateFactors atTrialEnd;
    LrateFactors atUpdate;
};

// The way from the curves to a new weight. Each step's value is the change so far.
struct WeightChange {
    std::vector<Term> steps;
    std::string obstacle; // why nothing comes of it, if a rule says so
    double linear = 0;    // LWt afterwards
    double effective = 0; // Wt afterwards
    std::string cause;    // the start of the sentence, for a rule that has no curve
};

// Follows one synapse through a replay, if its rule is not the algorithm's own.
class SynapseFollower {
public:
    virtual ~SynapseFollower() = default;

    // Before each cycle.
    virtual void follow() {}
    // The rule in words, with no values.
    [[nodiscard]] virtual std::string rule() const = 0;
    // Adds the sections and the sentence. `isFinal` once the trial has ended, and been learned from.
    virtual void describe(Explanation& explanation, const Rates& rates, bool isFinal) const = 0;
};

struct ScaleOrigin {
    std::optional<double> computed; // before any adaptation; none until it has been worked out
    std::string expectation;        // where the number of active senders comes from
};

// It is asked only about its own algorithm's layers and paths.
class Explainer {
public:
    virtual ~Explainer() = default;

    [[nodiscard]] virtual std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                                 const Clock& clock) const = 0;
    [[nodiscard]] virtual UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                                const Progress& progress) const = 0;
    // The first is the error-driven one. A rule with no curves gives each change a cause.
    [[nodiscard]] virtual std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                            const UnitValues& receiver) const = 0;
    // What would be learned if the trial ended in the network's present state.
    [[nodiscard]] virtual WeightChange change(const Path& path, const Synapse& synapse,
                                              const Rates& rates) const = 0;
    [[nodiscard]] virtual ScaleOrigin scaleOrigin(const Path& path, const Clock& clock) const = 0;
};

// At present.
UnitValues valuesOf(const Layer& layer, int unit);
// Three significant digits.
std::string brief(double value);
// Its sender's name; or its own, if another path joins the same two layers.
std::string sourceName(const Path& path);
Term::Tone toneOf(Input input);
Term::Tone toneOf(const Path& path);
// With all its parts.
void multiply(Term& term, double factor);
// Leaves out a term that is as good as 0.
void addIfAny(std::vector<Term>& terms, Term term);

bool hasOutsideInput(const UnitValues& unit, const Progress& progress);
// Adds the sections and the sentence. Without a follower the parts are the portrait's.
void describeUnit(Explanation& explanation, const UnitValues& unit, const UnitPortrait& portrait,
                  const UnitFollower* follower);

Term step(std::string label, double value, std::string how);
Term softBoundStep(double change, double linear);
// Adds the sections and the sentence.
void describeChange(Explanation& explanation, const Path& path, const Synapse& synapse,
                    const WeightChange& change, bool isFinal);
void describeScale(Explanation& explanation, const Path& path, const ScaleOrigin& origin);
// The layer's incoming paths to one input, each with its share.
Term sharesOf(const Layer& layer, Input input);

} // namespace axon::explaining
