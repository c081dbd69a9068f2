#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace axon::views {

// A tinted line of news with a button that dismisses it. It blocks nothing, and hides while it has no text.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner(const QString& textName, const QString& dismissTip, QWidget* parent);

    void setText(const QString& text);
    // Between the text and the dismiss button.
    void append(QWidget* widget);
    [[nodiscard]] QToolButton* dismissButton() const { return dismiss_; }

protected:
    [[nodiscard]] virtual QColor tint() const { return palette().color(QPalette::Highlight); }
    [[nodiscard]] QBoxLayout& row() const { return *row_; }
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
    QToolButton* dismiss_;
    QBoxLayout* row_;
};

} // namespace axon::views
