#include "views/window/focus_guide.hpp"

#include "views/base/ring.hpp"
#include "views/session/layout/docks.hpp"

#include <QAbstractItemView>
#include <QApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <QMenu>
#include <QPointer>
#include <QScrollArea>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

Dock* dockOf(QWidget* widget) {
    while (widget != nullptr && qobject_cast<Dock*>(widget) == nullptr) {
        widget = widget->isWindow() ? nullptr : widget->parentWidget();
    }
    return static_cast<Dock*>(widget);
}

bool showsOwnFocus(const QWidget& widget) {
    return widget.inherits("QLineEdit") || widget.inherits("QAbstractSpinBox") || widget.inherits("QMenu") ||
           widget.inherits("QMenuBar");
}

bool usesSpace(const QWidget& widget) {
    if (const auto* list = qobject_cast<const QAbstractItemView*>(&widget)) {
        return list->currentIndex().data(Qt::CheckStateRole).isValid();
    }
    return widget.inherits("QAbstractButton") || widget.inherits("QComboBox");
}

QWidget* firstStopIn(QWidget& panel) {
    for (QWidget* stop = panel.nextInFocusChain(); stop != &panel; stop = stop->nextInFocusChain()) {
        if (panel.isAncestorOf(stop) && stop->isVisible() && stop->isEnabled() &&
            (stop->focusPolicy() & Qt::TabFocus) != 0) {
            return stop;
        }
    }
    return &panel;
}

// A scroll area does this by itself only for a Tab that starts inside it.
void scrollTo(QWidget& widget) {
    for (QWidget* part = widget.parentWidget(); part != nullptr && !part->isWindow();
         part = part->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(part);
            area != nullptr && !area->rect().intersects({widget.mapTo(area, QPoint()), widget.size()})) {
            area->ensureWidgetVisible(&widget);
        }
    }
}

class FocusGuide : public QObject {
public:
    FocusGuide(QMainWindow& window, Docks& docks) : QObject(&docks), window_(window), docks_(docks) {
        qApp->installEventFilter(this);
    }

    void goToPanel(int step) {
        if (docks_.find("network")->widget()->isHidden()) {
            return; // the start page covers them all
        }
        QList<Dock*> docks = docks_.all();
        docks.removeIf([](const Dock* dock) { return !dock->isVisible(); });
        const qsizetype here = std::max<qsizetype>(docks.indexOf(dockOf(QApplication::focusWidget())), 0);
        enter(docks[(here + step + docks.size()) % docks.size()]);
    }

    void enter(Dock* dock) {
        docks_.bringToFront(*dock);
        QWidget* view = dock->widget();
        QWidget* stop = view->focusProxy() != nullptr ? view : firstStopIn(*view);
        stop->activateWindow();
        stop->setFocus(Qt::ShortcutFocusReason);
        while (stop->focusProxy() != nullptr) {
            stop = stop->focusProxy();
        }
        follow(stop); // it may have had the focus already, or its window may not be active yet
    }

    // The panel that has the focus, or else the central one.
    void toggleMaximised() {
        Dock* dock = lastDock_ != nullptr && lastDock_->isVisible() ? lastDock_.data() : &docks_.centre();
        docks_.toggleMaximised(*dock);
        enter(dock);
    }

    static void showContextMenu() {
        if (QWidget* focus = QApplication::focusWidget()) {
            const QPoint place = focus->rect().center();
            QContextMenuEvent event(QContextMenuEvent::Keyboard, place, focus->mapToGlobal(place));
            QApplication::sendEvent(focus, &event);
        }
    }

    QMenu* makePanelMenu() {
        auto* menu = new QMenu(tr("Mo&ve This Panel"), &window_);
        const auto add = [&](const char* name, const QString& text, auto change) {
            menu->addAction(text, this,
                            [this, change] {
                                if (Dock* dock = lastDock_; canMove()) {
                                    change(*dock);
                                    docks_.noteUsersChange();
                                    enter(dock);
                                }
                            })
                ->setObjectName(name);
        };
        const auto moveTo = [this](Qt::DockWidgetArea area) {
            return [this, area](Dock& dock) {
                dock.setFloating(false);
                window_.addDockWidget(area, &dock);
            };
        };
        const auto growBy = [this](int percent) {
            return [this, percent](Dock& dock) {
                const QSize size = dock.size() * (100 + percent) / 100;
                if (dock.isFloating()) {
                    dock.resize(size);
                } else if (window_.dockWidgetArea(&dock) == Qt::BottomDockWidgetArea) {
                    window_.resizeDocks({&dock}, {size.height()}, Qt::Vertical);
                } else {
                    window_.resizeDocks({&dock}, {size.width()}, Qt::Horizontal);
                }
            };
        };
        add("panelCentre", tr("To the &Centre"), [this](Dock& dock) { docks_.moveToCentre(dock); });
        add("panelLeft", tr("To the &Left"), moveTo(Qt::LeftDockWidgetArea));
        add("panelRight", tr("To the &Right"), moveTo(Qt::RightDockWidgetArea));
        add("panelBelow", tr("To the &Bottom"), moveTo(Qt::BottomDockWidgetArea));
        add("panelFree", tr("Set &Free"), [](Dock& dock) { dock.setFloating(true); });
        add("panelLarger", tr("L&arger"), growBy(25));
        add("panelSmaller", tr("&Smaller"), growBy(-20));
        connect(menu, &QMenu::aboutToShow, this, [this, menu] {
            for (QAction* action : menu->actions()) {
                action->setEnabled(canMove());
            }
        });
        return menu;
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        switch (event->type()) {
        case QEvent::FocusIn:
            if (auto* widget = qobject_cast<QWidget*>(watched); widget != nullptr && widget->hasFocus()) {
                noteFocus(*widget, static_cast<QFocusEvent*>(event)->reason());
            }
            break;
        case QEvent::WindowActivate:
            // When a dialog opens from a free panel, Qt 6.4 on X11 gives the keys to the window that it blocks.
            if (QWidget* dialog = QApplication::activeModalWidget(); dialog != nullptr && watched == &window_) {
                dialog->activateWindow();
            }
            break;
        case QEvent::MouseButtonPress:
            if (event->spontaneous()) {
                follow(nullptr);
            }
            break;
        case QEvent::ShortcutOverride:
            // Space trains, unless the keyboard has come to something that it presses.
            if (watched == followed_ && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
                usesSpace(*followed_)) {
                event->accept();
            }
            break;
        case QEvent::Move:
        case QEvent::Resize:
        case QEvent::Hide:
        case QEvent::Show:
            if (ring_ != nullptr && watched != ring_ && watched->isWidgetType() &&
                !std::exchange(isStale_, true)) {
                QMetaObject::invokeMethod(
                    this, [this] { placeRing(); }, Qt::QueuedConnection);
            }
            break;
        default:
            break;
        }
        return false;
    }

private:
    [[nodiscard]] bool canMove() const {
        return lastDock_ != nullptr && lastDock_->isVisible() && lastDock_ != &docks_.centre();
    }

    void noteFocus(QWidget& widget, Qt::FocusReason reason) {
        if (widget.inherits("QMenu") || widget.inherits("QMenuBar")) {
            return;
        }
        lastDock_ = dockOf(&widget);
        if (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason) {
            // Tab also goes through the panels behind other tabs.
            if (lastDock_ != nullptr && !lastDock_->isFloating() && lastDock_->visibleRegion().isEmpty()) {
                lastDock_->raise();
            }
            follow(&widget);
        } else if (&widget != followed_) {
            follow(nullptr);
        }
    }

    void follow(QWidget* widget) {
        followed_ = widget;
        if (widget != nullptr) {
            scrollTo(*widget);
        }
        if (ring_ != nullptr) {
            ring_->hide();
        }
        if (widget == nullptr || showsOwnFocus(*widget)) {
            return;
        }
        // The ring belongs to the window, and so is in no panel's exported picture.
        if (ring_ == nullptr) {
            ring_ = new Ring("focusRing", widget->window());
        } else if (ring_->parentWidget() != widget->window()) {
            ring_->setParent(widget->window());
        }
        placeRing();
    }

    void placeRing() {
        isStale_ = false;
        if (ring_ == nullptr) {
            return;
        }
        if (followed_ == nullptr || showsOwnFocus(*followed_) || !followed_->isVisible() ||
            followed_->window() != ring_->parentWidget()) {
            ring_->hide();
            return;
        }
        QRect area = followed_->rect();
        for (const QWidget* part = followed_; !part->isWindow(); part = part->parentWidget()) {
            area = area.translated(part->pos()) & part->parentWidget()->rect();
        }
        ring_->surround(area);
    }

    QMainWindow& window_;
    Docks& docks_;
    QPointer<QWidget> followed_; // has the focus, and got it from the keyboard
    QPointer<Dock> lastDock_;
    QPointer<Ring> ring_;
    bool isStale_ = false;
};

} // namespace

MenuSection guideFocus(QMainWindow& window, Docks& docks) {
    auto* guide = new FocusGuide(window, docks);
    const auto add = [&](const QString& text, const QKeySequence& key, auto act) {
        return window.addAction(text, key, guide, act);
    };
    auto* menu = new QMenu(QObject::tr("&Go To"), &window);
    menu->addActions({
        add(QObject::tr("&Next Panel"), Qt::Key_F6, [guide] { guide->goToPanel(1); }),
        add(QObject::tr("&Previous Panel"), Qt::SHIFT | Qt::Key_F6, [guide] { guide->goToPanel(-1); }),
        add(QObject::tr("Net&work"), Qt::CTRL | Qt::Key_F6,
            [guide, &docks] { guide->enter(docks.find("network")); }),
        add(QObject::tr("&Context Menu"), Qt::SHIFT | Qt::Key_F10, &FocusGuide::showContextMenu),
    });
    QAction* maximise =
        add(QObject::tr("Ma&ximise This Panel"), Qt::Key_M, [guide] { guide->toggleMaximised(); });
    maximise->setObjectName("maximisePanel");
    return {Menu::View, {menu->menuAction(), maximise, guide->makePanelMenu()->menuAction()}};
}

} // namespace axon::views
