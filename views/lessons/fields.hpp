#pragma once

#include <QKeyEvent>
#include <QPlainTextEdit>
#include <QPushButton>

// The small widgets that a lesson is answered with.
namespace axon::views {

// Space trains, unless the keyboard was brought to such a button. A click leaves the keys to the window.
template <class Button>
class KeyedButton : public Button {
public:
    explicit KeyedButton(QWidget* parent) : Button(parent) { this->setFocusPolicy(Qt::TabFocus); }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride &&
            static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space) {
            event->accept();
            return true;
        }
        return Button::event(event);
    }
};

QPushButton* lessonButton(const QString& name, const QString& text, QWidget* parent);

// A few lines of the student's own, which grow with the text.
class NoteField : public QPlainTextEdit {
    Q_OBJECT

public:
    NoteField(const QString& name, const QString& prompt, QWidget* parent);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }
};

} // namespace axon::views
