#pragma once

#include <QPlainTextEdit>
#include <QPushButton>

// The small widgets that a lesson is answered with.
namespace axon::views {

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
