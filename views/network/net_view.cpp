#include "views/network/net_view.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/network/folding_bar.hpp"
#include "views/network/graphics.hpp"
#include "views/network/input_switch.hpp"
#include "views/network/layer_moves.hpp"
#include "views/network/net_numbers.hpp"
#include "views/network/scene_view.hpp"
#include "views/network/selection_link.hpp"
#include "views/network/variable_chooser.hpp"
#include "views/network/view_menus.hpp"

#include <QAction>
#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QThread>
#include <QToolButton>

namespace axon::views {
namespace {

constexpr double zoomStep = 1.3;

} // namespace

class NetView::Parts {
public:
    Parts(NetView& owner, Session& session) : owner_(owner), session_(session) {
        auto* column = new QVBoxLayout(&owner);
        column->setContentsMargins({});
        column->setSpacing(0);
        column->addLayout(bar_);
        column->addWidget(view, 1);
        bar_->setContentsMargins(6, 3, 6, 3);
        bar_->setSpacing(2);
        owner.setFocusProxy(view);

        addChooser();
        addWeightAction("r.Wt", tr("&Weights into the Picked Unit"));
        addWeightAction("s.Wt", tr("Weights ou&t of the Picked Unit"));
        bar_->addSpacing(8);
        addColourActions();
        addModeActions();
        addCameraActions();
        letBarFold();
        addHint(*column);

        connect(&session, &Session::opened, &owner, [this] {
            chooser_->offer(session_.outline());
            view->scene().fit();
        });
        connect(&session, &Session::replaced, &owner, [this] { chooser_->offer(session_.outline()); });
        connect(&session, &Session::watchChanged, &owner, [this] { showWatch(); });
        connect(&session, &Session::frameArrived, &owner, [this] { showFrame(); });
        (new SelectionLink(session, *view, *twins_))->setMenuActions({fit_, resetLayout_});
        if (session.isOpen()) {
            chooser_->offer(session.outline());
            showWatch();
            showFrame();
        }
    }

    void linkToDocument() { linkLayerMoves(session_, *view, *resetLayout_); }
    void chooseSolid(bool isSolid) { buttons_.at(isSolid ? "net3D" : "net2D")->defaultAction()->trigger(); }
    [[nodiscard]] NetNumbers* numbers() const { return numbers_; }

    SceneView* const view = new SceneView;

private:
    void showFrame() {
        view->scene().show(session_.frame());
        numbers_->show(session_.frame());
        hint_->setText(switchingHint(*session_.frame()));
        hint_->setHidden(hint_->text().isEmpty());
    }

    void addHint(QBoxLayout& column) {
        hint_ = plainLabel(&owner_, "netHint");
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

    void letBarFold() {
        constexpr int lettersOfMeaning = 22;
        auto* folding = new FoldingBar(owner_, *bar_);
        for (const char* name : {"netCamera", "netColours", "netFitColours"}) {
            folding->addButtons({buttons_.at(name)});
        }
        folding->addCaption(meaning_, lettersOfMeaning);
        folding->addButtons({buttons_.at("netFit")});
        folding->addButtons({buttons_.at("net3D"), buttons_.at("net2D")});
        folding->addButtons({buttons_.at("r.Wt"), buttons_.at("s.Wt")});
        owner_.setMinimumWidth(view->minimumWidth());
    }

    void addChooser() {
        chooser_->setObjectName("netVariable");
        chooser_->setAccessibleName(tr("Variable"));
        chooser_->setFocusPolicy(Qt::TabFocus);
        bar_->addWidget(chooser_);
        bar_->addSpacing(6);
        bar_->addWidget(meaning_, 1);
        bar_->addStretch();
        twins_->setObjectName("netTwinPath");
        twins_->setAccessibleName(tr("Path"));
        twins_->setToolTip(tr("Several paths join the same two layers: choose the one whose synapses show"));
        twins_->setFocusPolicy(Qt::TabFocus);
        twins_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        twins_->setMinimumWidth(90);
        bar_->addWidget(twins_);
        connect(chooser_, &QComboBox::activated, &owner_,
                [this] { session_.showVariable(chooser_->currentData().toString().toStdString()); });
    }

    // A second click goes back to the unit variable that was showing.
    void addWeightAction(const char* variable, const QString& text) {
        QAction* action = addAction(variable, text);
        action->setCheckable(true);
        addButton(action, variable, QString(text).remove('&'));
        connect(action, &QAction::triggered, &owner_, [this, variable](bool checked) {
            if (session_.isOpen()) {
                session_.showVariable(checked ? variable : unitVariable_);
            }
        });
        weightActions_ << action;
    }

    void addColourActions() {
        QAction* fitted = addAction("netFitColours", tr("Fit &Colours to Values"));
        fitted->setCheckable(true);
        addButton(fitted, tr("Auto range"), tr("Fit the colours to the values, in place of the usual range"));
        connect(fitted, &QAction::toggled, &view->scene(), &Scene::setRangeFitted);
        addMenu("netColours", makeColourMenu(view->scene(), &owner_), tr("Colours"),
                tr("The colour map, and a fixed range"));
    }

    void addModeActions() {
        QAction* solid = addAction("net3D", tr("Network in &3D"), QKeySequence(Qt::CTRL | Qt::Key_3));
        QAction* flat = addAction("net2D", tr("Network in &2D"), QKeySequence(Qt::CTRL | Qt::Key_2));
        auto* modes = new QActionGroup(&owner_);
        modes->addAction(solid)->setCheckable(true);
        modes->addAction(flat)->setCheckable(true);
        (graphics().usable ? solid : flat)->setChecked(true);
        solid->setEnabled(graphics().usable);
        addButton(solid, tr("3D"),
                  graphics().usable ? tr("Drag to orbit, Shift-drag to pan, scroll to zoom")
                                    : tr("3D needs OpenGL 3.3, which is missing or switched off"));
        addButton(flat, tr("2D"), tr("Drag to pan, scroll to zoom"));
        connect(solid, &QAction::toggled, view, &SceneView::setSolid);
        bar_->addSpacing(8);
    }

    void addCameraActions() {
        fit_ = addAction("netFit", tr("&Fit Network"), Qt::Key_F);
        addButton(fit_, tr("Fit"), tr("Show the whole network (F)"));
        connect(fit_, &QAction::triggered, &view->scene(), &Scene::fit);
        connect(addAction("netZoomIn", tr("Zoom &In"), QKeySequence::ZoomIn), &QAction::triggered, view,
                [this] { view->scene().zoom(zoomStep, view->rect().center()); });
        connect(addAction("netZoomOut", tr("Zoom &Out"), QKeySequence::ZoomOut), &QAction::triggered, view,
                [this] { view->scene().zoom(1 / zoomStep, view->rect().center()); });
        addMenu("netCamera", makeCameraMenu(view->scene(), &owner_), tr("Camera"),
                tr("Store a camera position, or go to one"));
        resetLayout_ = addAction("netResetLayout", tr("&Automatic Layout"));
        resetLayout_->setEnabled(false);
    }

    void addMenu(const QString& name, QMenu* menu, const QString& label, const QString& tip) {
        owner_.addAction(menu->menuAction());
        auto* button = new QToolButton;
        button->setObjectName(name + "Button");
        buttons_[name] = button;
        button->setText(label);
        button->setToolTip(tip);
        button->setMenu(menu);
        button->setPopupMode(QToolButton::InstantPopup);
        button->setAutoRaise(true);
        bar_->addWidget(button);
    }

    QAction* addAction(const char* name, const QString& text, const QKeySequence& shortcut = {}) {
        QAction* action = owner_.addAction(text, shortcut);
        action->setObjectName(name);
        return action;
    }

    void addButton(QAction* action, const QString& label, const QString& tip) {
        action->setIconText(label);
        action->setToolTip(tip);
        auto* button = new QToolButton;
        button->setObjectName(action->objectName() + "Button");
        buttons_[action->objectName()] = button;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        bar_->addWidget(button);
    }

    void showWatch() {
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

    NetView& owner_;
    Session& session_;
    QHBoxLayout* bar_ = new QHBoxLayout;
    VariableChooser* chooser_ = new VariableChooser;
    Caption* meaning_ = new Caption;
    QLabel* hint_ = nullptr;
    QComboBox* twins_ = new QComboBox;
    NetNumbers* numbers_ = new NetNumbers(&owner_);
    QAction* fit_ = nullptr;
    QAction* resetLayout_ = nullptr;
    std::map<QString, QToolButton*> buttons_; // by the name of their action or menu
    QList<QAction*> weightActions_;
    std::string unitVariable_ = Watch().variable;
};

NetView::NetView(Session& session, QWidget* parent)
    : DataView(parent), parts_(std::make_unique<Parts>(*this, session)) {}

QAbstractItemModel* NetView::numbers() const {
    return parts_->numbers();
}

NetView::~NetView() = default;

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
    parts_->linkToDocument();
}

void NetView::chooseSolid(bool isSolid) {
    parts_->chooseSolid(isSolid);
}

QImage NetView::grabScene() {
    return parts_->view->canvas().picture();
}

QWidget* NetView::sceneWidget() {
    return parts_->view;
}

QList<QAction*> NetView::viewActions() {
    return actions();
}

QString NetView::rendererName() {
    if (!graphics().usable) {
        return tr("2D, as OpenGL 3.3 is missing or switched off");
    }
    return parts_->view->scene().isSolid() ? tr("3D, OpenGL on %1").arg(graphics().renderer) : tr("2D");
}

} // namespace axon::views
