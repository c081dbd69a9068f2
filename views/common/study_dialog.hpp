#pragma once

#include "views/common/panel.hpp"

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

    // The Model menu's entry for a dialog, which is made when it is first needed.
    template <class Dialog>
    static MenuSection entryFor(Session& session, QWidget* window, const QString& name, const QString& text,
                                const QString& meaning) {
        return entry(session, window, name, text, meaning, [&session, window]() -> StudyDialog* {
            auto* dialog = window->findChild<Dialog*>();
            return dialog != nullptr ? dialog : new Dialog(session, window);
        });
    }

    QPushButton* makeButton(const QString& name, const QString& text, const std::function<void()>& act);
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    static MenuSection entry(Session& session, QWidget* window, const QString& name, const QString& text,
                             const QString& meaning, const std::function<StudyDialog*()>& dialog);
};

} // namespace axon::views
