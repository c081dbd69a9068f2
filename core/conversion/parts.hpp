#pragma once

#include "core/model/model.hpp"
#include "core/params/report.hpp"

// The layers and paths of a model on its way to Axon 2: what selects them, and which values suit their jobs.
namespace axon {

struct TwinPart {
    // The plainest first. In a dense layer so many units are clamped on that their own inhibition silences
    // them.
    enum class Job { Plain, Output, DenseInput, DenseOutput, Context, Pulvinar, PredictingPath, ContextPath };

    ElementTags earlier;
    ElementTags later;
    Job job = Job::Plain;

    // Adjusts to this job a value that the general table has tuned. `path` is Axon 2's.
    [[nodiscard]] double suited(std::string_view path, double value) const;
};
using TwinParts = std::vector<TwinPart>;

// The two models have the same layers and paths, each with its own algorithm's kinds.
TwinParts twinPartsOf(const Model& source, const Model& twin);
// Those that a selector of the source matches.
TwinParts selectedParts(const TwinParts& parts, std::string_view selector);
// Selectors that match in the twin just what this one did: one if there is such a one, or else names.
std::vector<std::string> laterSelectors(const TwinParts& parts, const std::string& selector);
// The same for those of `among` that have this job.
std::vector<std::string> selectorsOf(const TwinParts& parts, TwinParts among, TwinPart::Job job);

} // namespace axon
