#pragma once

#include "views/session/panel.hpp"

class QBoxLayout;
class QLineEdit;
class QMainWindow;
class QPushButton;

namespace axon::views {

class Gallery;
class MessageBanner;
class ModelOpener;
class PlacesBar;
class Welcome;

// Where a model is chosen. It lies over the window's panels, which stay as they are behind it.
class StartPage : public QWidget {
    Q_OBJECT

public:
    // `netView` is hidden meanwhile, as nothing can lie over its 3D window.
    StartPage(Session& session, ModelOpener& opener, QMainWindow& window, QWidget& netView);

    // It shows the page, or puts it away.
    [[nodiscard]] QAction* action() const { return action_; }
    // From now on, each model that is opened or saved becomes a recent file.
    void keepRecentFiles();
    void noteOpenFile();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    QLayout* makeSide();
    void followSession();
    void present(bool isShown);
    void cover();
    void open(const std::filesystem::path& file);

    Session& session_;
    ModelOpener& opener_;
    QMainWindow& window_;
    QWidget& netView_;
    QAction* action_;
    QPushButton* back_;
    QLineEdit* search_;
    PlacesBar* places_;
    Welcome* welcome_;
    Gallery* gallery_;
    QBoxLayout* column_;
    MessageBanner* banner_ = nullptr;
    QString addedFolder_; // its first card is yet to be shown
    std::filesystem::path notedFile_;
};

} // namespace axon::views
