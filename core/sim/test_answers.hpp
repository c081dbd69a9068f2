#pragma once

#include "core/model/model.hpp"
#include "core/sim/probe.hpp"

namespace axon {

// A layer's part in a trial: what it was given, what it answered in the minus phase, or what was asked of it.
struct TrialPane {
    enum class Role { Input, Answer, Target };

    size_t layer = 0;
    Role role = Role::Input;

    bool operator==(const TrialPane&) const = default;
};

// The inputs, and then the answer and target of each target or compare layer.
std::vector<TrialPane> trialPanesOf(const Model& model);

// What the network saw and answered in each trial of the latest test.
struct TestAnswers : Reading {
    static constexpr int noUnit = -1;

    struct Trial {
        std::vector<std::vector<float>> values; // for each pane; none in the late trials of a huge test
        // These are of the first layer with targets, and as the measure `argmax` has them.
        bool hasTarget = false;
        int target = noUnit; // the one unit that is on
        int answer = noUnit; // the most active one, unless there is a tie or the layer is silent
    };

    std::string set;                                  // the name of the [[test]], or empty
    std::vector<std::shared_ptr<const Trial>> trials; // as the rows of the test log

    // Whether some trials have a target, and all of those have one unit on.
    [[nodiscard]] bool hasClasses() const;
};

// Its reading is null for a test that it did not see.
std::shared_ptr<Probe> makeTestAnswersProbe();

} // namespace axon
