#pragma once

#include "core/lessons/lesson.hpp"

#include <QTextBrowser>

namespace axon::views {

// A passage of a lesson, as high as its text. It opens nothing: a link is only announced.
class Prose : public QTextBrowser {
    Q_OBJECT

public:
    // The lesson must outlive it.
    Prose(const Lesson& lesson, QString html, QWidget* parent);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

signals:
    // An index into the lesson's links.
    void linkChosen(size_t link);
    // The keyboard has reached a link at this point of the widget.
    void reached(QPoint point);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void typeset();
    // Gives links their tooltips, and makes pictures fit the width.
    void formatFragments();
    [[nodiscard]] std::optional<size_t> linkAt(const QString& target) const;

    const Lesson& lesson_;
    QString html_;
    QHash<QString, QImage> pictures_;
};

} // namespace axon::views
