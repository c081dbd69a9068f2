#pragma once

#include "views/base/theme.hpp"

#include <QAction>
#include <QMenu>
#include <QToolButton>

#include <functional>

namespace axon::views {

// `icon` may be null.
inline QAction* makeAction(QObject* owner, const char* name, const QString& text, const QString& tip,
                           const char* icon, std::function<void()> act) {
    auto* action = new QAction(icon == nullptr ? QIcon() : themedIcon(icon), text, owner);
    action->setObjectName(name);
    action->setToolTip(tip);
    QObject::connect(action, &QAction::triggered, owner, std::move(act));
    return action;
}

// For a menu.
inline QAction* makeAction(QObject* owner, const QString& name, const QString& text, const QKeySequence& key,
                           std::function<void()> act) {
    QAction* action = makeAction(owner, qPrintable(name), text, {}, nullptr, std::move(act));
    action->setShortcut(key);
    return action;
}

inline QToolButton* makeToolButton(QWidget* parent, const QString& name, const QString& text,
                                   const QString& tip) {
    auto* button = new QToolButton(parent);
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(tip);
    return button;
}

// It shows the menu at a click; a new one unless one is given.
inline QToolButton* makeMenuButton(QWidget* parent, const QString& name, const QString& text,
                                   const QString& tip, QMenu* menu = nullptr) {
    QToolButton* button = makeToolButton(parent, name, text, tip);
    button->setMenu(menu != nullptr ? menu : new QMenu(button));
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

inline QToolButton* makeButton(QAction* action, Qt::ToolButtonStyle style) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(style);
    button->setAutoRaise(true);
    return button;
}

} // namespace axon::views
