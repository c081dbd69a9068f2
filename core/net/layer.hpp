#pragma once

#include "core/net/event.hpp"
#include "core/net/lesion.hpp"
#include "core/net/measure.hpp"
#include "core/net/pools.hpp"
#include "core/net/schedule.hpp"
#include "core/net/signals.hpp"
#include "core/net/spec.hpp"
#include "core/net/units.hpp"
#include "core/params/report.hpp"

#include <memory>

namespace axon {

class Exchange;
class Path;

// What has last been broadcast to a layer: dopamine, acetylcholine and serotonin.
struct Modulators {
    float da = 0;
    float ach = 0;
    float se = 0;
};

// What a layer is in any algorithm. An algorithm, and a kind within it, fills in the stages of a trial.
class Layer {
public:
    // A layer's value in a weights file.
    struct SavedValue {
        std::string_view key;
        float* value = nullptr;
    };

    Layer(LayerSpec spec, size_t index);
    virtual ~Layer() = default;
    Layer(const Layer&) = delete;
    Layer& operator=(const Layer&) = delete;

    [[nodiscard]] const LayerSpec& spec() const { return spec_; }
    [[nodiscard]] const std::string& name() const { return spec_.name; }
    [[nodiscard]] size_t index() const { return index_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] UnitRange allUnits() const { return {0, size_}; }
    // Whether learning treats it as a layer whose plus phase is imposed.
    [[nodiscard]] virtual bool isTarget() const { return spec_.type == LayerType::Target; }
    [[nodiscard]] const std::vector<Path*>& incoming() const { return incoming_; }
    void addIncoming(Path& path) { incoming_.push_back(&path); }
    // With all layers of the network, this one included, before it has paths or rules.
    virtual void join(std::span<const std::unique_ptr<Layer>> layers, const Schedule& /*schedule*/) {
        networkLayers_ = layers;
    }
    [[nodiscard]] std::span<const std::unique_ptr<Layer>> networkLayers() const { return networkLayers_; }
    [[nodiscard]] Layer* findLayer(std::string_view name) const;

    [[nodiscard]] const Units& units() const { return units_; }
    [[nodiscard]] const UnitStore& store() const { return store_; }
    // Throws an InputError with no place if it has no such unit variable.
    [[nodiscard]] std::span<const float> variableNamed(std::string_view variable) const;
    [[nodiscard]] const Pools& pools() const { return pools_; }
    [[nodiscard]] std::span<const Signal> sending() const { return signals_.published(); }
    [[nodiscard]] Modulators& modulators() { return modulators_; }
    [[nodiscard]] const Modulators& modulators() const { return modulators_; }

    [[nodiscard]] virtual ElementTags tags() const;
    virtual void bindParams(BoundParams& bound) = 0;
    // Throws a ParamConflict.
    virtual void checkParams() const = 0;
    // A warning, if its parameters are allowed but leave it useless.
    [[nodiscard]] virtual std::string paramWarning(const Schedule& /*schedule*/) const { return {}; }
    // Brings derived state in line with the parameters. Calling it twice is the same as once.
    virtual void paramsChanged() {}
    [[nodiscard]] LayerLesion& lesion() { return lesion_; }
    // Picks the units that the lesion silences. A larger share keeps those of a smaller one.
    void applyLesion(uint64_t seed);

    [[nodiscard]] bool takesTargets() const { return spec_.takesTargets(); }
    virtual void setInput(int unit, float value);
    // The unit gets nothing, which is not the same as 0.
    void clearInput(int unit);
    // The same for all units. A layer that makes its own targets, as a pulvinar does, is still scored.
    void clearInputs();
    [[nodiscard]] bool hasScoredUnits() const;

    // Back to the start of a run. The incoming paths follow.
    virtual void initialise(uint64_t seed);
    // Before `beginTrial`: all activity is as at the start of a run, whatever the decay between trials.
    virtual void rest() = 0;
    virtual void beginTrial(const Clock& clock) = 0;
    // Before the first cycle of a later quarter, if that gives any path of the network another strength.
    virtual void followNewStrengths() {}
    // A cycle has these four stages, each finished in every layer before the next. Threads share the two that
    // take a range, which may touch only that range of their own layer; the others run in layer order.
    virtual void excite(UnitRange range, const Clock& clock) = 0;
    virtual void inhibit(const Clock& clock) = 0;
    virtual void activate(UnitRange range, const Clock& clock) = 0;
    virtual void finishCycle(const Clock& clock) = 0;
    // If no layer's stages touch another layer, a thread may take its own layers through all four at once.
    [[nodiscard]] virtual bool reachesIntoOthers() const { return false; }
    // A fifth stage, in layer order, of the layers that reach into others.
    virtual void broadcast(const Clock& /*clock*/) {}
    // After every layer's stages: what `activate` has listed becomes what is sent.
    virtual void turnCycle() { signals_.publish(); }
    virtual void reach(Milestone milestone, const Clock& clock);
    // Once every layer has reached it: for what a layer takes from others.
    virtual void follow(Milestone /*milestone*/, const Clock& /*clock*/) {}
    // Adds what happened in the last cycle. It is asked only if someone listens.
    virtual void listEvents(std::vector<Event>& /*events*/) const {}
    // Adds its columns of the logs, as they stand at the end of a trial. The names never change.
    virtual void listMeasures(std::vector<Measure>& /*measures*/) const {}

    // The layer's own parts of learning: after a trial, with the weight update, and at one of the algorithm's
    // slow intervals.
    virtual void accumulate() {}
    virtual void update() {}
    virtual void slowStep(size_t /*interval*/) {}
    // Before `update`, if peers train together: lists the slow statistics that they must agree on.
    virtual void listSharedArrays(Exchange& exchange) = 0;

    // Of the last trial: the correlation of the two phases, and whether any unit was wrong.
    [[nodiscard]] float cosDiff() const { return outcome_.cosDiff; }
    [[nodiscard]] virtual bool wasWrong() const = 0;

    virtual std::vector<SavedValue> savedValues() = 0;
    // The unit variables that a weights file may hold, and whether this layer writes them.
    [[nodiscard]] virtual std::vector<std::string_view> savedVariables() const { return {}; }
    [[nodiscard]] virtual bool writesVariables() const { return false; }
    virtual void finishLoading() {}

    virtual void visit(StateVisitor& state);

protected:
    struct Outcome {
        float actMMean = 0;
        float actPMean = 0;
        float cosDiff = 0;
    };

    virtual void visitPools(StateVisitor& state) { pools_.visit(state); }
    // For a kind that rules for hidden layers should pass by: `tags`, with this class in place of its type's.
    [[nodiscard]] ElementTags tagsAs(std::string impliedClass) const;
    [[nodiscard]] float mean(const float* values, UnitRange range) const;
    [[nodiscard]] float largest(const float* values) const;
    void fill(std::initializer_list<float*> variables, float value) const;
    // Moves these units' values the given share of the way to a resting value.
    static void relax(std::initializer_list<float*> variables, UnitRange range, float share, float rest);
    static void approach(float& value, float target, float tau) { value += (1 / tau) * (target - value); }
    void copy(const float* from, float* to) const;
    [[nodiscard]] bool hasLesion() const { return !lesionedUnits_.empty(); }
    // Sets the values of the range's lesioned units to 0.
    void silence(std::initializer_list<float*> variables, UnitRange range) const;

    UnitStore store_;
    Units units_;
    Pools pools_;
    Signals signals_;
    Outcome outcome_;

private:
    [[nodiscard]] float correlatePhases() const;

    LayerSpec spec_;
    size_t index_;
    int size_;
    std::vector<Path*> incoming_;
    std::span<const std::unique_ptr<Layer>> networkLayers_;
    Modulators modulators_;
    LayerLesion lesion_;
    std::vector<int> lesionedUnits_; // in order
};

} // namespace axon
