#pragma once

#include "core/circuits/hip/recall_score.hpp"
#include "core/net/shape.hpp"
#include "core/sim/probe.hpp"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace axon {

struct Model;

// What a hippocampus is doing at the cursor, and what it recalls.
struct Recollection : Reading {
    // Neighbouring pools whose first units have the same label.
    struct Part {
        std::string name;
        int firstPool = 0;
        int poolCount = 0;
    };
    // A path with Prjn.ByQuarter.
    struct ScheduledPath {
        std::string name;
        std::array<float, 4> factors{}; // on its strength, in this kind of trial; 0 while it is lesioned
    };

    size_t layer = 0;
    size_t cueLayer = 0;
    Shape shape;
    std::vector<Part> parts;
    std::vector<ScheduledPath> paths;

    Progress progress;
    bool learning = false;
    std::optional<int> quarter; // from 0; none before the first cycle

    // By unit. The cue stands from the end of the first quarter, and what is recalled once there is a score.
    std::vector<float> cue;
    std::vector<float> recalled;
    std::vector<float> target;
    float threshold = 0;
    float tolerance = 0;
    std::optional<circuits::RecallScore> score; // from the end of the minus phase

    [[nodiscard]] bool isRemembered() const {
        return score && std::max(score->missed.share(), score->intruded.share()) < tolerance;
    }
};

bool hasMemory(const Model& model);
// It reads a Recollection of the picked unit's layer if that is an ECoutLayer, and otherwise of the first.
std::shared_ptr<Probe> makeMemoryProbe();

} // namespace axon
