#pragma once

#include "views/session/files/document_files.hpp"
#include "views/session/files/file_change.hpp"
#include "views/session/job_queue.hpp"
#include "views/session/panel.hpp"

class QMenu;

namespace axon {
struct Algorithm;
}

namespace axon::views {

// Opens models, by menu or on request. A model is built on another thread, and takes the open one's place only
// if all went well; otherwise the session reports why not.
class ModelOpener : public QObject {
    Q_OBJECT

public:
    ModelOpener(Session& session, QWidget* window);
    ~ModelOpener() override;

    // Returns at once, and does not ask about unsaved changes. Of several requests the last one counts.
    void open(const SetupRequest& request) { build(request, false); }
    // For a simulation that was already built from `request`.
    void adopt(SetupRequest request, std::unique_ptr<Runner> runner);
    // Opens the change's model with its files, or else gives the files to the open model. Returns at once.
    void change(const FileChange& change);

    // What would open the model again as it is used now.
    [[nodiscard]] SetupRequest files() const;
    [[nodiscard]] DocumentFiles& documentFiles() const { return *documentFiles_; }
    [[nodiscard]] JobQueue& jobs() { return jobs_; }
    [[nodiscard]] bool isBusy() const;

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

signals:
    void filesChanged();
    // The session reports an error next if they are refused.
    void weightsTried(const axon::views::FileChange& change);

private:
    void build(const SetupRequest& request, bool asks);
    void openSafely(const std::function<SetupRequest()>& request);
    std::stop_token outdateOpenings();
    void startNew(const Algorithm& algorithm);
    void show(const std::filesystem::path& file, Contents contents, StoredFiles stored, Extras extras,
              Setup setup, std::unique_ptr<Runner> runner);
    void take(const FileChange& change, const Setup& read);
    QMenu* makeNewMenu();
    void chooseFile();
    void listBundled();

    Session& session_;
    QWidget* window_;
    QMenu* bundled_;
    QList<QAction*> actions_;
    std::stop_source opening_; // the latest
    JobQueue jobs_;
    DocumentFiles* documentFiles_;
};

} // namespace axon::views
