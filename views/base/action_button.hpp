#pragma once

#include "views/base/theme.hpp"

#include <QAction>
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

inline QToolButton* makeButton(QAction* action, Qt::ToolButtonStyle style) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(style);
    button->setAutoRaise(true);
    return button;
}

} // namespace axon::views
