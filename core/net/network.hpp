#pragma once

#include "core/net/cycle_scheduler.hpp"
#include "core/net/kind.hpp"
#include "core/params/cascade.hpp"

namespace axon {

class Peers;

struct NetworkSpec {
    std::string name;
    const Algorithm* algorithm = nullptr;
    std::vector<LayerSpec> layers;
    std::vector<PathSpec> paths;
    Schedule schedule;
    int threads = 1;                              // at most
    std::span<const Kind> kinds;                  // those that the layers and paths may name
    std::span<const Algorithm* const> algorithms; // all that there are, to tell whose a parameter is
};

// Those of its layers, paths and network, and of its kinds among these.
std::vector<const ParamInfo*> paramsOf(const Algorithm& algorithm, std::span<const Kind> kinds);
ParamOwners ownersOf(const Algorithm& own, std::span<const Algorithm* const> all, std::span<const Kind> kinds);

// A value has become infinite or NaN. The message names the layer and the cycle.
class Divergence : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Layers and paths, and the order in which their stages run. It knows nothing of patterns or epochs.
class Network {
public:
    // Allocates; `setRules` and `initialise` must follow. Throws InputError if it cannot be built.
    explicit Network(const NetworkSpec& spec);
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<std::unique_ptr<Layer>>& layers() const { return layers_; }
    [[nodiscard]] const std::vector<std::unique_ptr<Path>>& paths() const { return paths_; }
    [[nodiscard]] Layer* findLayer(std::string_view name) const;
    [[nodiscard]] const Algorithm& algorithm() const { return algorithm_; }
    [[nodiscard]] const Schedule& schedule() const { return schedule_; }
    [[nodiscard]] const Clock& clock() const { return clock_; }
    [[nodiscard]] int threadCount() const { return scheduler_.size(); }

    // On an InputError nothing has changed.
    ParamReport setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets);
    // What that would report; nothing changes.
    [[nodiscard]] ParamReport previewRules(std::vector<Rule> rules, std::vector<std::string> chosenSets) const {
        return cascade_.preview(std::move(rules), std::move(chosenSets));
    }
    void initialise(uint64_t seed);

    // Takes the inputs away. The clock then counts up to 0, where `beginTrial` follows.
    void beginPause(bool learning);
    // The inputs are set first. A learning trial is followed by `accumulate`, and in time by `updateWeights`.
    void beginTrial(bool learning);
    // Computes a cycle, and returns the milestones that it has reached and acted on.
    std::span<const Schedule::Entry> cycle();
    [[nodiscard]] bool trialIsOver() const { return clock_.cycle == schedule_.phaseCycles(); }
    void accumulate(const LrateFactors& factors);
    // Sums the pending changes of all peers, and averages their slow statistics. `updateWeights` must follow.
    void combine(Peers& peers, const LrateFactors& factors);
    void updateWeights(const LrateFactors& factors);
    // Until the next cycle, the paths have their plain strengths, whatever the quarter.
    void leaveQuarter() { enterQuarter(-1); }

    // Throws a Divergence. Quick enough for every cycle; at the end of a trial it looks at every variable.
    void checkFinite() const;

    void visit(StateVisitor& state, StateScope scope);
    // The layers and paths, without the clock.
    void visitParts(StateVisitor& state, StateScope scope);
    // After state is put back, for the parameters may have changed since it was taken.
    void paramsChanged();

private:
    std::vector<Element> elements();
    void drawWeights(uint64_t seed);
    // Whether that changes any path's strength.
    bool enterQuarter(int quarter);

    std::string name_;
    const Algorithm& algorithm_;
    Schedule schedule_;
    std::vector<int> slowIntervals_;
    std::vector<std::unique_ptr<Layer>> layers_;
    std::vector<std::unique_ptr<Path>> paths_;
    CycleScheduler scheduler_;
    Cascade cascade_;

    Clock clock_;
    std::vector<int> updatesSinceSlowStep_; // for each interval
    int scaledQuarter_ = -1;                // the one that the paths are scaled for
};

} // namespace axon
