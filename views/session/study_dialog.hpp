#pragma once

#include "views/session/panel.hpp"

#include <QDialog>

#include <functional>

class QPushButton;

namespace axon::views {

// A dialog that trains copies of the open model while the window is in use, and closes with the window.
class StudyDialog : public QDialog {
    Q_OBJECT

public:
    // Comes to the front.
    virtual void offer() = 0;

protected:
    explicit StudyDialog(QWidget* window);

    // The Model menu's entry for a dialog, which `make` is asked for when it is first needed.
    static QAction* makeEntry(Session& session, QWidget* window, const QString& name, const QString& text,
                              const QString& meaning, const std::function<StudyDialog*()>& make);

    QPushButton* makeButton(const QString& name, const QString& text, const std::function<void()>& act);
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace axon::views
