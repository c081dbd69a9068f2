#pragma once

#include "core/tasks/feeds.hpp"
#include "core/tasks/task.hpp"

namespace axon {

// Presents the rows of a table, each once an epoch.
class PatternTask : public Task {
public:
    struct Options {
        bool permuted = true;
        int firstCycle = 0; // inputs are 0 before this cycle, and from `endCycle` on
        int endCycle = std::numeric_limits<int>::max();

        bool operator==(const Options&) const = default;
    };

    PatternTask(std::shared_ptr<const Table> table, const std::vector<LayerSpec>& layers, Options options,
                Warnings& warnings);

    [[nodiscard]] int trialsPerEpoch() const override { return static_cast<int>(table_->rowCount()); }
    void beginRun(uint64_t /*seed*/) override { row_ = 0; }
    std::string present(Network& network, const TrialSlot& slot) override;
    void beforeCycle(Network& network) override;
    void visit(StateVisitor& state) override { state.values(row_); }

private:
    enum class Part { All, Inputs, SilentInputs };

    [[nodiscard]] int rowFor(const TrialSlot& slot);
    void apply(Network& network, Part part) const;

    std::shared_ptr<const Table> table_;
    Options options_;
    std::vector<Feed> feeds_;
    int row_ = 0;
    // Only a cache: the order follows from the seed and the epoch.
    std::vector<int> order_;
    std::pair<uint64_t, int> orderKey_;
};

// For a model with no patterns. Its one trial has no input, and is refused if a layer needs some.
class BlankTask : public Task {
public:
    BlankTask(const std::vector<LayerSpec>& layers, Warnings& warnings);

    [[nodiscard]] int trialsPerEpoch() const override { return 1; }
    std::string present(Network& network, const TrialSlot& slot) override;
    void visit(StateVisitor& /*state*/) override {}

private:
    std::optional<Warning> lack_;
};

} // namespace axon
