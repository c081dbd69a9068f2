#pragma once

#include "views/window/recovery/working_copy.hpp"

#include <QLockFile>

#include <atomic>

namespace axon::views {

// The folder of one window's autosave. A lock beside it tells a live window from one that has crashed.
class AutosaveFolder {
public:
    // A new one. Nothing is on the disk until edits are written.
    static std::shared_ptr<AutosaveFolder> makeIn(const std::filesystem::path& root);
    // Those that no live window holds, each now locked.
    static std::vector<std::shared_ptr<AutosaveFolder>> abandonedIn(const std::filesystem::path& root);

    // Those of them that are closed, the newest first.
    static std::vector<std::shared_ptr<AutosaveFolder>> closedIn(const std::filesystem::path& root);
    // Removes the oldest closed ones that are beyond the limits of number and size. The newest always stays.
    static void prune(const std::filesystem::path& root);

    explicit AutosaveFolder(std::filesystem::path folder);
    ~AutosaveFolder();
    AutosaveFolder(const AutosaveFolder&) = delete;
    AutosaveFolder& operator=(const AutosaveFolder&) = delete;

    [[nodiscard]] std::filesystem::path root() const { return folder_.parent_path(); }
    [[nodiscard]] std::filesystem::path editsFile() const { return folder_ / "edits.axa"; }
    [[nodiscard]] std::filesystem::path trainingFile() const { return folder_ / "training.axc"; }
    void writeEdits(const WorkingCopy& workingCopy);
    [[nodiscard]] WorkingCopy readEdits() const;
    void removeFiles() const;
    // Its window closed normally, so it is offered only with its model, or on request.
    [[nodiscard]] bool isClosed() const;
    // The model whose opening offers this training; empty once the user has dismissed the offer.
    [[nodiscard]] std::filesystem::path closedModel() const;
    void close(const std::filesystem::path& model) const;
    void reopen() const;
    // The destructor then deletes the folder. Otherwise it stays, to be offered for recovery.
    void discard() { isDiscarded_ = true; }

private:
    std::filesystem::path folder_;
    QLockFile lock_;
    std::atomic<bool> isDiscarded_ = false;
};

} // namespace axon::views
