#pragma once

#include "views/common/panel.hpp"

#include <QTimer>

#include <future>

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
    void adopt(SetupRequest request, std::unique_ptr<Runner> runner);
    [[nodiscard]] bool isBusy() const { return building_.valid(); }

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

signals:
    // What is being done, in words; empty when it is over.
    void busyChanged(const QString& activity);

private:
    void openModel(const std::string& nameOrPath);
    void chooseFile();
    void listBundled();
    void collect();

    Session& session_;
    QWidget* window_;
    QMenu* bundled_;
    QList<QAction*> actions_;
    SetupRequest opened_;
    SetupRequest underWay_;
    std::optional<SetupRequest> waiting_;
    std::future<std::unique_ptr<Runner>> building_;
    QTimer collectTimer_;
};

} // namespace axon::views
