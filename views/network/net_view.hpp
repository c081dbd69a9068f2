#pragma once

#include "views/charts/data_view.hpp"
#include "views/session/session.hpp"

#include <map>

class QAction;

class QBoxLayout;
class QComboBox;
class QLabel;
class QMenu;
class QToolButton;

namespace axon::views {

class Caption;
class SceneView;
class VariableChooser;

// The network as a picture: every layer's units showing one variable, in 3D or flat, with its controls.
class NetView : public DataView {
    Q_OBJECT

public:
    explicit NetView(Session& session, QWidget* parent = nullptr);

    // Call before the QApplication is made.
    static void prepareGraphics();

    // Lets the user drag layers into place, as edits of the session's document.
    void linkToDocument();
    // As the 3D and 2D buttons do. 3D is ignored where there is no OpenGL.
    void chooseSolid(bool isSolid);

    // The scene with its legends, in device pixels. QWidget::grab() leaves a 3D scene blank.
    QImage grabScene();
    // Where that picture belongs in a screenshot.
    QWidget* sceneWidget();
    // What draws the scene, in words for the user.
    QString rendererName();
    [[nodiscard]] QAbstractItemModel* numbers() const override;

private:
    void addChooser();
    void addWeightAction(const char* variable, const QString& text);
    void addColourActions();
    void addModeActions();
    void addCameraActions();
    void letBarFold();
    void addHint(QBoxLayout& column);
    void addMenu(const QString& name, QMenu* menu, const QString& label, const QString& tip);
    QAction* addCommand(const char* name, const QString& text, const QKeySequence& shortcut = {});
    void addButton(QAction* action, const QString& label, const QString& tip);
    void showFrame();
    void showWatch();

    Session& session_;
    SceneView* view_;
    QBoxLayout* bar_;
    VariableChooser* chooser_;
    Caption* meaning_;
    QComboBox* parallelPaths_;
    QLabel* hint_ = nullptr;
    QAction* fit_ = nullptr;
    QAction* resetLayout_ = nullptr;
    std::map<QString, QToolButton*> buttons_; // by the name of their action or menu
    QList<QAction*> weightActions_;
    std::string unitVariable_;
};

} // namespace axon::views
