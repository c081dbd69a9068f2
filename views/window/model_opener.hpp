#pragma once

#include "views/common/panel.hpp"
#include "views/files/errands.hpp"
#include "views/files/file_change.hpp"

class QMenu;

namespace axon::views {

// Opens models, by menu or on request. A model is built on another thread, and takes the open one's place only
// if all went well; otherwise the session reports why not.
class ModelOpener : public QObject {
    Q_OBJECT

public:
    ModelOpener(Session& session, QWidget* window);

    // Returns at once. Of several requests the last one counts.
    void open(SetupRequest request);
    // For a simulation that was already built from `request`.
    void adopt(SetupRequest request, std::unique_ptr<Runner> runner,
               std::shared_ptr<const QTemporaryDir> keptWeights = {});
    // Opens the change's model with its files, or else gives the files to the open model. Returns at once.
    void change(const FileChange& change);

    [[nodiscard]] const FilesInUse& files() const { return files_; }
    [[nodiscard]] Errands& errands() { return errands_; }
    [[nodiscard]] bool isBusy() const { return errands_.isBusy(); }

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

signals:
    void filesChanged();

private:
    void build(const FilesInUse& files);
    void reload();
    void take(const FileChange& change, ChangeResult result);
    void chooseFile();
    void listBundled();

    Session& session_;
    QWidget* window_;
    QMenu* bundled_;
    QList<QAction*> actions_;
    FilesInUse files_;
    int latestOpening_ = 0;
    Errands errands_;
};

} // namespace axon::views
