#include "views/session/layout/dock.hpp"

#include "views/base/action_button.hpp"
#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/session/panel.hpp"

#include <QEvent>

namespace axon::views {
namespace {

void makeSmall(QToolButton& button) {
    button.setAutoRaise(true);
    button.setIconSize({14, 14});
    button.setFocusPolicy(Qt::NoFocus); // the menus have each of them
}

} // namespace

Dock::Dock(QWidget* view, Home home, QWidget* window)
    : QDockWidget(view->windowTitle(), window), home_(home),
      maximise_(makeToolButton(nullptr, "maximisePanelButton", tr("Maximise"), {})),
      close_(makeToolButton(nullptr, "closePanelButton", tr("Close"), tr("View ▸ Panels brings it back"))) {
    setObjectName(view->objectName() + "Dock");
    setWidget(view);
    setAcceptDrops(true); // a floating one is a window of its own
    if (auto* panel = qobject_cast<Panel*>(view)) {
        connect(this, &QDockWidget::visibilityChanged, panel, &Panel::setInFront);
    }

    auto* title = new Caption;
    title->setText(windowTitle());
    QFont bold;
    bold.setBold(true);
    title->setFont(bold);
    auto* bar = new QWidget(this);
    bar_ = makeRow(bar, {{title, 1}, maximise_, close_}, QMargins(6, 0, 2, 0), 0);
    bar->installEventFilter(this);
    setTitleBarWidget(bar);

    makeSmall(*maximise_);
    makeSmall(*close_);
    close_->setIcon(themedIcon("close"));
    showMaximised(false);
    connect(maximise_, &QToolButton::clicked, this, &Dock::maximiseToggled);
    connect(close_, &QToolButton::clicked, this, &QWidget::close);
}

void Dock::addButton(QToolButton* button) {
    makeSmall(*button);
    bar_->insertWidget(1, button);
}

void Dock::setCentral(bool isCentral) {
    setFeatures(isCentral ? NoDockWidgetFeatures
                          : DockWidgetClosable | DockWidgetMovable | DockWidgetFloatable);
    close_->setHidden(isCentral);
}

void Dock::showMaximised(bool isMaximised) {
    maximise_->setIcon(themedIcon(isMaximised ? "restore" : "maximise"));
    maximise_->setToolTip(isMaximised ? tr("Show the other panels again (M)") : tr("Fill the window (M)"));
}

bool Dock::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isDoubleClick = event->type() == QEvent::MouseButtonDblClick;
    if (isDoubleClick) {
        emit maximiseToggled();
    }
    return isDoubleClick;
}

} // namespace axon::views
