#include "views/session/study_dialog.hpp"

#include <QAction>
#include <QEvent>
#include <QPushButton>

namespace axon::views {

StudyDialog::StudyDialog(QWidget* window) : QDialog(window) {
    window->installEventFilter(this);
}

QAction* StudyDialog::makeEntry(Session& session, QWidget* window, const QString& name, const QString& text,
                                const QString& meaning, const std::function<StudyDialog*()>& make) {
    auto* action = new QAction(text, window);
    action->setObjectName(name);
    action->setToolTip(meaning);
    action->setEnabled(session.isOpen());
    connect(&session, &Session::opened, action, [action] { action->setEnabled(true); });
    connect(action, &QAction::triggered, window, [make, dialog = static_cast<StudyDialog*>(nullptr)]() mutable {
        if (dialog == nullptr) {
            dialog = make();
        }
        dialog->offer();
    });
    return action;
}

QPushButton* StudyDialog::makeButton(const QString& name, const QString& text,
                                     const std::function<void()>& act) {
    auto* button = new QPushButton(text, this);
    button->setObjectName(name);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, act);
    return button;
}

bool StudyDialog::eventFilter(QObject* watched, QEvent* event) {
    if (watched == parent() && event->type() == QEvent::Hide && !event->spontaneous()) {
        reject();
    }
    return QDialog::eventFilter(watched, event);
}

} // namespace axon::views
