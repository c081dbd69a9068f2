#pragma once

#include "core/explain/explanation.hpp"
#include "core/sim/probe.hpp"

#include <chrono>
#include <vector>

namespace axon {

struct Question {
    enum class About { Unit, Layer, Synapse, Path };

    About about = About::Unit;
    size_t index = 0; // of the layer, or the path
    int unit = 0;     // a synapse's receiver
    int sender = 0;

    bool operator==(const Question&) const = default;
};

// Answers for the cycle at the cursor, which may take a replay of the trial. Paths have no past.
Explanation explain(const Question& question, const Simulation& simulation, History& history, int64_t cursor);

// Gives each frame an Explanation, or none while that would hold up a run.
class ExplainProbe : public Probe {
public:
    // With `followsRuns`, a small network is also explained a few times a second while it runs.
    ExplainProbe(Question question, bool followsRuns) : question_(question), followsRuns_(followsRuns) {}

    void restart(const Simulation& /*simulation*/) override { answer_.reset(); }
    std::shared_ptr<const Reading> read(const Vantage& vantage) override;

private:
    // All that an answer depends on.
    struct Occasion {
        int64_t cursor = 0;
        CycleSpan replayable;
        Mode mode = Mode::Train;
        std::shared_ptr<const void> params;
        std::vector<float> activity; // tells apart two tests that end at the same count of cycles

        bool operator==(const Occasion&) const = default;
    };

    Question question_;
    bool followsRuns_;
    Occasion occasion_;
    std::shared_ptr<const Explanation> answer_;
    std::chrono::steady_clock::time_point nextInRun_;
};

} // namespace axon
