#include "views/network/net_view.hpp"

#include "views/base/action_button.hpp"
#include "views/base/caption.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/network/folding_bar.hpp"
#include "views/network/graphics.hpp"
#include "views/network/input_switch.hpp"
#include "views/network/layer_moves.hpp"
#include "views/network/scene_view.hpp"
#include "views/network/selection_link.hpp"
#include "views/network/variable_chooser.hpp"
#include "views/network/view_menus.hpp"

#include <QAction>
#include <QActionGroup>
#include <QLabel>
#include <QMenu>
#include <QThread>
#include <QToolButton>

namespace axon::views {
namespace {

constexpr double zoomStep = 1.3;

} // namespace

NetView::NetView(Session& session, QWidget* parent)
    : DataView(parent), session_(session), view_(new SceneView), bar_(new QHBoxLayout),
      chooser_(new VariableChooser), meaning_(new Caption), parallelPaths_(new QComboBox),
      unitVariable_(Watch().variable) {
    QBoxLayout* column = makeColumn(this, {bar_, {view_, 1}}, noMargins, 0);
    bar_->setContentsMargins(6, 3, 6, 3);
    bar_->setSpacing(2);
    setFocusProxy(view_);
    setObjectName("network");
    setWindowTitle(tr("Network"));

    addChooser();
    addWeightAction("r.Wt", tr("&Weights into the Picked Unit"));
    addWeightAction("s.Wt", tr("Weights ou&t of the Picked Unit"));
    bar_->addSpacing(8);
    addColourActions();
    addModeActions();
    addCameraActions();
    letBarFold();
    addHint(*column);

    connect(&session, &Session::opened, this, [this] {
        chooser_->offer(session_.outline());
        view_->scene().fit();
    });
    connect(&session, &Session::replaced, this, [this] { chooser_->offer(session_.outline()); });
    connect(&session, &Session::watchChanged, this, [this] { showWatch(); });
    connect(&session, &Session::frameArrived, this, [this] { showFrame(); });
    (new SelectionLink(session, *view_, *parallelPaths_))->setMenuActions({fit_, resetLayout_});
    if (session.isOpen()) {
        chooser_->offer(session.outline());
        showWatch();
        showFrame();
    }
}

void NetView::showFrame() {
    view_->scene().show(session_.frame());
    hint_->setText(switchingHint(*session_.frame()));
    hint_->setHidden(hint_->text().isEmpty());
}

void NetView::addHint(QBoxLayout& column) {
    hint_ = plainLabel(this, "netHint");
    hint_->setWordWrap(true);
    hint_->setAlignment(Qt::AlignCenter);
    hint_->setContentsMargins(6, 2, 6, 0);
    hint_->setBackgroundRole(QPalette::Base);
    hint_->setForegroundRole(QPalette::Link);
    hint_->setAutoFillBackground(true);
    hint_->setToolTip(tr("Ctrl+click picks such a unit. The arrow keys move the pick, and Enter switches "
                         "its input.\nThe right-click menu puts all inputs back."));
    hint_->hide();
    column.insertWidget(1, hint_);
}

void NetView::letBarFold() {
    constexpr int lettersOfMeaning = 22;
    auto* folding = new FoldingBar(*this, *bar_);
    for (const char* name : {"netCamera", "netColours", "netFitColours"}) {
        folding->addButtons({buttons_.at(name)});
    }
    folding->addCaption(meaning_, lettersOfMeaning);
    folding->addButtons({buttons_.at("netFit")});
    folding->addButtons({buttons_.at("net3D"), buttons_.at("net2D")});
    folding->addButtons({buttons_.at("r.Wt"), buttons_.at("s.Wt")});
    setMinimumWidth(view_->minimumWidth());
}

void NetView::addChooser() {
    nameWidget(chooser_, "netVariable", tr("Variable"));
    chooser_->setFocusPolicy(Qt::TabFocus);
    bar_->addWidget(chooser_);
    bar_->addSpacing(6);
    bar_->addWidget(meaning_, 1);
    bar_->addStretch();
    nameWidget(parallelPaths_, "netTwinPath", tr("Path"),
               tr("Several paths join the same two layers: choose the one whose synapses show"));
    parallelPaths_->setFocusPolicy(Qt::TabFocus);
    parallelPaths_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    parallelPaths_->setMinimumWidth(90);
    bar_->addWidget(parallelPaths_);
    connect(chooser_, &QComboBox::activated, this,
            [this] { session_.showVariable(chooser_->currentData().toString().toStdString()); });
}

// A second click goes back to the unit variable that was showing.
void NetView::addWeightAction(const char* variable, const QString& text) {
    QAction* action = addCommand(variable, text);
    action->setCheckable(true);
    addButton(action, variable, QString(text).remove('&'));
    connect(action, &QAction::triggered, this, [this, variable](bool checked) {
        if (session_.isOpen()) {
            session_.showVariable(checked ? variable : unitVariable_);
        }
    });
    weightActions_ << action;
}

void NetView::addColourActions() {
    QAction* fitted = addCommand("netFitColours", tr("Fit &Colours to Values"));
    fitted->setCheckable(true);
    addButton(fitted, tr("Auto range"), tr("Fit the colours to the values, in place of the usual range"));
    connect(fitted, &QAction::toggled, &view_->scene(), &Scene::setRangeFitted);
    addMenu("netColours", makeColourMenu(view_->scene(), this), tr("Colours"),
            tr("The colour map, and a fixed range"));
}

void NetView::addModeActions() {
    QAction* solid = addCommand("net3D", tr("Network in &3D"), QKeySequence(Qt::CTRL | Qt::Key_3));
    QAction* flat = addCommand("net2D", tr("Network in &2D"), QKeySequence(Qt::CTRL | Qt::Key_2));
    auto* modes = new QActionGroup(this);
    modes->addAction(solid)->setCheckable(true);
    modes->addAction(flat)->setCheckable(true);
    (graphics().usable ? solid : flat)->setChecked(true);
    solid->setEnabled(graphics().usable);
    addButton(solid, tr("3D"),
              graphics().usable ? tr("Drag to orbit, Shift-drag to pan, scroll to zoom")
                                : tr("3D needs OpenGL 3.3, which is missing or switched off"));
    addButton(flat, tr("2D"), tr("Drag to pan, scroll to zoom"));
    connect(solid, &QAction::toggled, view_, &SceneView::setSolid);
    bar_->addSpacing(8);
}

void NetView::addCameraActions() {
    fit_ = addCommand("netFit", tr("&Fit Network"), Qt::Key_F);
    addButton(fit_, tr("Fit"), tr("Show the whole network (F)"));
    connect(fit_, &QAction::triggered, &view_->scene(), &Scene::fit);
    connect(addCommand("netZoomIn", tr("Zoom &In"), QKeySequence::ZoomIn), &QAction::triggered, view_,
            [this] { view_->scene().zoom(zoomStep, view_->rect().center()); });
    connect(addCommand("netZoomOut", tr("Zoom &Out"), QKeySequence::ZoomOut), &QAction::triggered, view_,
            [this] { view_->scene().zoom(1 / zoomStep, view_->rect().center()); });
    addMenu("netCamera", makeCameraMenu(view_->scene(), this), tr("Camera"),
            tr("Store a camera position, or go to one"));
    resetLayout_ = addCommand("netResetLayout", tr("&Automatic Layout"));
    resetLayout_->setEnabled(false);
}

void NetView::addMenu(const QString& name, QMenu* menu, const QString& label, const QString& tip) {
    addAction(menu->menuAction());
    QToolButton* button = makeMenuButton(nullptr, name + "Button", label, tip, menu);
    buttons_[name] = button;
    button->setAutoRaise(true);
    bar_->addWidget(button);
}

QAction* NetView::addCommand(const char* name, const QString& text, const QKeySequence& shortcut) {
    QAction* action = addAction(text, shortcut);
    action->setObjectName(name);
    return action;
}

void NetView::addButton(QAction* action, const QString& label, const QString& tip) {
    action->setIconText(label);
    action->setToolTip(tip);
    QToolButton* button = makeButton(action, Qt::ToolButtonIconOnly);
    button->setObjectName(action->objectName() + "Button");
    buttons_[action->objectName()] = button;
    bar_->addWidget(button);
}

void NetView::showWatch() {
    chooser_->choose(session_.outline(), session_.watch().variable);
    const QString variable = chooser_->currentData().toString();
    if (!variable.isEmpty() && !variable.contains('.')) {
        unitVariable_ = variable.toStdString();
    }
    for (QAction* action : weightActions_) {
        action->setChecked(action->objectName() == variable);
    }
    meaning_->setText(chooser_->currentMeaning());
    meaning_->setToolTip(plainTooltip(meaning_->text()));
    chooser_->setToolTip(plainTooltip(tr("The variable that the units show:\n%1").arg(meaning_->text())));
}

// A row for each unit.
QAbstractItemModel* NetView::numbers() const {
    const std::shared_ptr<const Frame> frame = session_.frame();
    if (!frame) {
        return numberTable().fill({});
    }
    const auto cell = [frame](int row, int column) {
        const auto& layers = frame->outline->model.layers;
        size_t layer = 0;
        int unit = row;
        while (unit >= layers[layer].shape.size()) {
            unit -= layers[layer++].shape.size();
        }
        const Shape& shape = layers[layer].shape;
        return QVariantList{toQt(layers[layer].name), unit, shape.pictureRowOf(unit),
                            shape.pictureColumnOf(unit), frame->values[layer][unit]}
            .value(column);
    };
    return numberTable().fill(
        {{"Layer", "Unit", "Row", "Column", toQt(frame->watch.variable)}, frame->outline->neuronCount(), cell});
}

void NetView::prepareGraphics() {
    // Qt 3D's default renderer draws no instanced boxes, and crashes where there is no OpenGL.
    qputenv("QT3D_RENDERER", "opengl");
    // Mesa's software renderer would start a thread for every core, and so take the engine's. With 0 it draws
    // on the window's thread, which would only wait otherwise.
    if (!qEnvironmentVariableIsSet("LP_NUM_THREADS")) {
        const int quarter = QThread::idealThreadCount() / 4;
        qputenv("LP_NUM_THREADS", QByteArray::number(quarter > 1 ? quarter : 0));
    }
}

void NetView::linkToDocument() {
    linkLayerMoves(session_, *view_, *resetLayout_);
}

void NetView::chooseSolid(bool isSolid) {
    buttons_.at(isSolid ? "net3D" : "net2D")->defaultAction()->trigger();
}

QImage NetView::grabScene() {
    return view_->canvas().picture();
}

QWidget* NetView::sceneWidget() {
    return view_;
}

QString NetView::rendererName() {
    if (!graphics().usable) {
        return tr("2D, as OpenGL 3.3 is missing or switched off");
    }
    return view_->scene().isSolid() ? tr("3D, OpenGL on %1").arg(graphics().renderer) : tr("2D");
}

} // namespace axon::views
