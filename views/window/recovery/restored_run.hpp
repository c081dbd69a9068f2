#pragma once

#include "core/sim/run_book.hpp"
#include "core/sim/runner.hpp"
#include "views/session/files/file_change.hpp"
#include "views/window/recovery/working_copy.hpp"

#include <chrono>

// Saves the window's state in a checkpoint, and restores it.
namespace axon::views {

class ModelOpener;

// By its extension, or else by how it begins.
bool isCheckpoint(const std::filesystem::path& file);

// Has the simulation's thread write it between two cycles. The document must not be busy. The future carries
// how long training was held up, or the failure.
std::future<std::chrono::steady_clock::duration> startSaving(Session& session, const ModelOpener& opener,
                                                             const std::filesystem::path& file);

// What a checkpoint holds beside the network.
struct CheckpointContents {
    std::filesystem::path file; // empty if there are only edits, and no training
    std::string model;
    std::filesystem::path modelFile;        // where that is now; empty if it cannot be found
    std::optional<WorkingCopy> workingCopy; // `axon run` stores neither of these
    std::optional<RunBook::Contents> runs;
    int epoch = 0;
    Changes changes = Changes::Refuse; // matters only without a working copy, which would bring the settings
};

CheckpointContents readCheckpointContents(const std::filesystem::path& file);
CheckpointContents checkpointContentsOf(WorkingCopy workingCopy);
// What opening the checkpoint would read outside its own folder and its model's, and the user has yet to allow.
Paths unallowedFiles(const CheckpointContents& saved);
// The model file for which such files are allowed.
std::filesystem::path modelFileOf(const CheckpointContents& saved);
// Those that the user has loaded on top of the model.
Paths loadedFilesOf(const WorkingCopy& workingCopy);

// A simulation that stands where the checkpoint did, and all that the window needs to show it.
struct RestoredRun {
    std::optional<WorkingCopy> workingCopy; // none for a model that was read from its files, by `request`
    std::optional<StoredFiles> stored;      // none if the open model's files stay
    SetupRequest request;
    Setup setup;
    std::unique_ptr<Runner> runner;
    RunBook::Contents runs;
    Warnings warnings;
};

// These are slow, and touch nothing of the window. `options` are for a model that is read from its files;
// otherwise only the threads and the epochs count.
std::shared_ptr<RestoredRun> restoreRun(const CheckpointContents& saved, const SetupRequest& options);
// For a checkpoint that has no working copy, in the model as it is open.
std::shared_ptr<RestoredRun> restoreRunIn(const WorkingCopy& open, const CheckpointContents& saved);
// `request.model` is the checkpoint.
std::shared_ptr<RestoredRun> restoreRunAtStart(const SetupRequest& request, Changes changes = Changes::Refuse);

// Puts it in the open model's place, without asking.
void present(RestoredRun& restored, Session& session, ModelOpener& opener);

} // namespace axon::views
