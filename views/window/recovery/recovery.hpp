#pragma once

#include "views/session/panel.hpp"

#include <filesystem>

#include <QDialog>
#include <QPointer>

namespace axon::views {

class Autosaver;
class Banner;
class ModelOpener;
class AutosaveFolder;

// Autosaves, and offers back what crashes have left, and the training of closed models. It does nothing until
// started.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Session& session, ModelOpener& opener, QWidget* window);

    // In the user's data folder.
    static std::filesystem::path usualFolder();
    // A model must be open.
    void start(const std::filesystem::path& folder);
    // From now on SIGINT and SIGTERM save the work for the next start, and end the event loop.
    void exitOnSignals();
    // For a window that is closing.
    void keepTraining();
    // It offers the training that was kept of a model, when that is opened again.
    QWidget* makeBanner(QWidget* parent);
    [[nodiscard]] MenuSection menuSection() const { return {Menu::File, {action_}}; }

private:
    void look(bool wasAsked);
    // Of the open model, the newest first.
    [[nodiscard]] std::vector<std::shared_ptr<AutosaveFolder>> keptTraining() const;
    void offerKeptTraining();
    void restoreSafely(const std::shared_ptr<AutosaveFolder>& autosave);
    void restore(const std::shared_ptr<AutosaveFolder>& autosave);

    Session& session_;
    ModelOpener& opener_;
    QWidget* window_;
    QAction* action_;
    Banner* banner_ = nullptr;
    QPointer<QDialog> offer_;
    std::filesystem::path folder_;
    Autosaver* autosaver_ = nullptr;
};

} // namespace axon::views
