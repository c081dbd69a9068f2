#include "views/lessons/fields.hpp"

#include "views/base/space_key.hpp"

#include <QAbstractTextDocumentLayout>
#include <QPushButton>

#include <algorithm>

namespace axon::views {

QPushButton* lessonButton(const QString& name, const QString& text, QWidget* parent) {
    auto* button = new QPushButton(text, parent);
    button->setObjectName(name);
    letSpacePress(*button);
    button->setAutoDefault(true); // so that Enter presses it too
    return button;
}

NoteField::NoteField(const QString& name, const QString& prompt, QWidget* parent) : QPlainTextEdit(parent) {
    setObjectName(name);
    setAccessibleName(prompt);
    setPlaceholderText(prompt);
    setTabChangesFocus(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &QWidget::updateGeometry);
}

QSize NoteField::sizeHint() const {
    // A plain document gives its height in lines.
    const int lines = std::clamp(static_cast<int>(document()->size().height()), 2, 12);
    const int rim = 2 * (frameWidth() + static_cast<int>(document()->documentMargin()) + 1);
    return {0, lines * (fontMetrics().lineSpacing() + 1) + rim};
}

} // namespace axon::views
