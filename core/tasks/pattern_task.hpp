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
        // Names of columns that say how each row is presented, if the table has them.
        std::string frequency;                 // how often it is drawn
        std::string reset;                     // not 0: the network first goes back to rest
        std::string learn;                     // 0: nothing is learned from it
        std::vector<std::string> otherColumns; // used elsewhere, so not reported as unused

        bool operator==(const Options&) const = default;
    };

    PatternTask(std::shared_ptr<const Table> table, const std::vector<LayerSpec>& layers, Options options,
                Warnings& warnings);

    [[nodiscard]] int trialsPerEpoch() const override { return static_cast<int>(table_->rowCount()); }
    void beginRun(uint64_t /*seed*/) override { row_ = 0; }
    std::string present(Network& network, const TrialSlot& slot) override;
    [[nodiscard]] bool teaches() const override { return valueIn(learn_, 1) != 0; }
    [[nodiscard]] std::vector<std::string> trialNames() const override;
    void beforeCycle(Network& network) override;
    [[nodiscard]] bool hasIndependentTrials() const override {
        return (options_.permuted || !frequencySums_.empty()) && options_.reset.empty();
    }
    [[nodiscard]] std::optional<size_t> row() const override { return row_; }
    void visit(StateVisitor& state) override;

private:
    enum class Part { All, Inputs, SilentInputs };

    [[nodiscard]] int rowFor(const TrialSlot& slot);
    [[nodiscard]] const Column* optionalColumn(const std::string& name) const;
    [[nodiscard]] double valueIn(const Column* column, double fallback) const;
    void sumFrequencies();
    void apply(Network& network, Part part) const;

    std::shared_ptr<const Table> table_;
    Options options_;
    std::vector<Feed> feeds_;
    const Column* reset_;
    const Column* learn_;
    std::vector<double> frequencySums_; // up to and with each row; empty if rows are not drawn by frequency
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
