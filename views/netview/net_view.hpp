#pragma once

#include "views/session/session.hpp"

#include <QImage>
#include <QWidget>

#include <memory>

class QAction;

namespace axon::views {

// The network as a picture: every layer's units showing one variable, in 3D or flat, with its controls.
class NetView : public QWidget {
    Q_OBJECT

public:
    explicit NetView(Session& session, QWidget* parent = nullptr);
    ~NetView() override;

    // Call before the QApplication is made.
    static void prepareGraphics();

    // Lets the user drag layers into place, as edits of the session's document.
    void linkToDocument();

    // The scene with its legends, in device pixels. QWidget::grab() leaves a 3D scene blank.
    QImage grabScene();
    // Where that picture belongs in a screenshot.
    QWidget* sceneWidget();
    // For the View menu.
    QList<QAction*> viewActions();
    // What draws the scene, in words for the user.
    QString rendererName();

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace axon::views
