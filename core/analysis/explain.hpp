#pragma once

#include "core/sim/probe.hpp"

#include <chrono>
#include <limits>
#include <vector>

namespace axon {

// A number, what it is, and what it is made of.
struct Term {
    enum class Tone { Plain, Excitatory, Inhibitory, Signed, Modulatory };

    std::string label;
    double value = std::numeric_limits<double>::quiet_NaN(); // NaN for a mere heading
    std::string how;                                         // where the value comes from, in words
    Tone tone = Tone::Plain;
    std::vector<Term> parts;
    std::optional<size_t> path; // that it stands for
    std::optional<int> sender;  // with `path`: the synapse from this unit

    // Null if no part's label starts so.
    [[nodiscard]] const Term* find(std::string_view labelStart) const;
};

// A weight change as a function of co-activity, and where a synapse is on it.
struct LearningCurve {
    struct Point {
        double coactivity = 0;
        double change = 0;
    };

    std::string name;
    std::vector<Point> points;
    Point reached;
};

struct Explanation : Reading {
    std::string title;
    std::string sentence;
    std::string note; // what is missing or provisional, and why
    Term sections;
    std::vector<LearningCurve> curves;
};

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
