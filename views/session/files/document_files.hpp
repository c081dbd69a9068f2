#pragma once

#include "views/base/file_watcher.hpp"
#include "views/session/files/model_store.hpp"
#include "views/session/panel.hpp"

namespace axon::views {

class JobQueue;

// Keeps the document and its files in step: saves, follows changes made outside, shows unsaved changes in the
// title, and asks before any are dropped.
class DocumentFiles : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    DocumentFiles(Session& session, JobQueue& jobs, QWidget* window);

    // For each model that is opened.
    void track(StoredFiles stored);
    // Empty for a new model that was never saved.
    [[nodiscard]] const std::filesystem::path& file() const { return stored_.file; }
    [[nodiscard]] bool isModified() const { return hasEdits() || isGone_; }
    // Whether closing the model now would lose changes that no file holds.
    [[nodiscard]] bool hasChangesToLose() const;
    // Tells later whether the files are still those that the edits were made on.
    [[nodiscard]] std::string fingerprint() const { return stored_.isLater ? "earlier" : stored_.fingerprint; }
    // Goes on once the user has saved the changes or given them up, and at once if there are none.
    void whenSafe(const Then& then);
    // Asks for a file if it has to, and goes on only if the model was saved.
    void save(const Then& then);

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

private:
    [[nodiscard]] bool hasEdits() const;
    [[nodiscard]] bool differsOnDisk(const StoredFiles& from) const;
    void saveInPlace(const Then& then);
    void saveAs(const Then& then);
    void write(const std::filesystem::path& file, const Then& then);
    void watch();
    void lookAtDisk();
    void reload();
    void offer(const StoredFiles& fresh, const Warnings& warnings);
    void takeIn(const StoredFiles& fresh, const Warnings& warnings);
    void showTitle();

    Session& session_;
    JobQueue& jobs_;
    QWidget* window_;
    QList<QAction*> saving_;
    QList<QAction*> undoing_;
    StoredFiles stored_;
    StoredFiles seen_;   // on the disk, even if it was broken or not wanted
    int generation_ = 0; // of `stored_`
    bool isGone_ = false;
    bool isOffering_ = false;
    FileWatcher watcher_;
};

} // namespace axon::views
