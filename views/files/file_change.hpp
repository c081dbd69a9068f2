#pragma once

#include "core/sim/runner.hpp"

#include <QString>

class QTemporaryDir;

namespace axon::views {

using Paths = std::vector<std::filesystem::path>;

// What the open simulation was made from.
struct FilesInUse {
    SetupRequest request;
    // Holds `request.weights` if those were carried over from training, and are no file of the user's.
    std::shared_ptr<const QTemporaryDir> keptWeights;
};

// Files to take in together: all of them, or none.
struct FileChange {
    std::filesystem::path model;                   // empty for the open one
    std::optional<std::filesystem::path> weights;  // an empty path goes back to the model's own
    std::optional<std::filesystem::path> patterns; // likewise
    Paths sheets;                                  // beside those in use
    std::vector<std::string> chosenSets;           // among those of `sheets`
    bool dropsSheets = false;
    bool keepsTrainedWeights = false;

    // Sheets alone act on the running simulation.
    [[nodiscard]] bool startsAnew() const { return weights || patterns; }
};

struct ChangeResult {
    FilesInUse files;
    std::unique_ptr<Runner> runner; // to take the open one's place; null if that one was changed
    std::shared_ptr<const ParamReport> paramsBefore;
    Warnings warnings; // beyond the runner's own
};

// Slow. The rules stay as the user has edited them. If it throws, the open simulation is as it was.
ChangeResult applyChange(const FileChange& change, FilesInUse files, Runner& open);

// What was done, for the message log.
QString describe(const FileChange& change);

} // namespace axon::views
