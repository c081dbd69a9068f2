#pragma once

#include "views/charts/data_view.hpp"
#include "views/session/session.hpp"

#include <memory>

class QAction;

namespace axon::views {

// The network as a picture: every layer's units showing one variable, in 3D or flat, with its controls.
class NetView : public DataView {
    Q_OBJECT

public:
    explicit NetView(Session& session, QWidget* parent = nullptr);
    ~NetView() override;

    // Call before the QApplication is made.
    static void prepareGraphics();

    // Lets the user drag layers into place, as edits of the session's document.
    void linkToDocument();
    // As the 3D and 2D buttons do. 3D is ignored where there is no OpenGL.
    void chooseSolid(bool isSolid);

    // The scene with its legends, in device pixels. QWidget::grab() leaves a 3D scene blank.
    QImage grabScene();
    std::optional<QImage> ownPicture() override { return grabScene(); }
    // Where that picture belongs in a screenshot.
    QWidget* sceneWidget();
    // For the View menu.
    QList<QAction*> viewActions();
    // What draws the scene, in words for the user.
    QString rendererName();
    [[nodiscard]] QAbstractItemModel* numbers() const override;

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace axon::views
