#pragma once

#include "core/net/state.hpp"
#include "core/sim/simulation.hpp"

#include <deque>
#include <functional>

namespace axon {

// The state of every unit at the end of a past cycle. It is valid only during the call that hands it over.
class PastCycle {
public:
    virtual ~PastCycle() = default;

    [[nodiscard]] virtual const Progress& progress() const = 0;
    // Empty if the layer has no such variable.
    [[nodiscard]] std::span<const float> values(size_t layer, std::string_view variable) const;
    // By the variable's index in the layer's store.
    [[nodiscard]] virtual std::span<const float> valuesAt(size_t layer, size_t variable) const = 0;

protected:
    explicit PastCycle(const Network& network) : network_(network) {}

    const Network& network_;
};

// A simulation's recent past. Weights stay as they are within a trial, so the current trial is computed again
// from a copy of its start. Earlier cycles are there only if they were kept as they passed, within a memory
// budget.
class History {
public:
    static constexpr size_t longestSpan = 2000;
    static constexpr size_t usualBudget = size_t{256} << 20U;

    // Keeps the reference.
    explicit History(Simulation& simulation, size_t budget = usualBudget);

    // In place of Simulation::advance. Keeping a cycle takes about as long as computing it.
    Grain advance(bool keep);
    // Keeps the cycles of the current trial that were not kept as they passed.
    void catchUp();
    void forget();

    [[nodiscard]] CycleSpan span() const;
    // Oldest first, as far as `span` reaches.
    void forEachCycle(CycleSpan cycles, const std::function<void(const PastCycle&)>& visit);

    // The cycles that `replay` can reach: as a rule, the current trial so far.
    [[nodiscard]] CycleSpan replayable() const;
    // Computes them again up to `last`, on the network itself, and then puts the present back. `visit` sees the
    // state before the first of them, with `isStart` set, and the state after each.
    void replay(int64_t last, const std::function<void(const Network&, const Progress&, bool isStart)>& visit);

private:
    struct Record {
        Progress progress;
        std::vector<float> values;
    };
    struct ParamChange {
        int64_t elapsedCycles = 0;
        std::shared_ptr<const ParamReport> params;
    };
    class Kept;
    class Live;

    [[nodiscard]] bool isCurrent() const;
    [[nodiscard]] int64_t lastKept() const;
    void markStart();
    void keepPresent();

    Simulation& simulation_;
    std::vector<size_t> layerOffsets_; // into a record's values
    size_t capacity_ = 0;
    std::deque<Record> records_;

    Snapshot start_;
    Snapshot present_;
    std::vector<ParamChange> paramChanges_; // the first is at the start; empty if there is none
    std::shared_ptr<const Table> patterns_;
    int64_t reached_ = 0;
    Mode mode_ = Mode::Train;
};

} // namespace axon
