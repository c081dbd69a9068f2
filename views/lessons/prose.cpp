#include "views/lessons/prose.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/lessons/script_words.hpp"

#include <QAbstractTextDocumentLayout>
#include <QFocusEvent>
#include <QImageReader>
#include <QTextBlock>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace axon::views {

Prose::Prose(const Lesson& lesson, QString html, QWidget* parent)
    : QTextBrowser(parent), lesson_(lesson), html_(std::move(html)) {
    setAccessibleName(tr("Lesson text"));
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setContextMenuPolicy(Qt::NoContextMenu);
    setFocusPolicy(html_.contains("<a ") ? Qt::StrongFocus : Qt::ClickFocus);
    document()->setDocumentMargin(1);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &QWidget::updateGeometry);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& target) {
        if (const auto link = linkAt(target.toString())) {
            emit linkChosen(*link);
        }
    });
    typeset();
}

QSize Prose::sizeHint() const {
    return {0, static_cast<int>(std::ceil(document()->size().height()))};
}

std::optional<size_t> Prose::linkAt(const QString& target) const {
    bool isNumber = false;
    const size_t link = target.section(':', 1).toUInt(&isNumber);
    return isNumber && link < lesson_.links.size() ? std::optional(link) : std::nullopt;
}

void Prose::typeset() {
    const int line = fontMetrics().height();
    const QColor tint = blend(palette().color(QPalette::Base), palette().color(QPalette::Text), 0.08F);
    const QColor link = blend(seriesColor(0, palette()), palette().color(QPalette::Text), 0.05F);
    document()->setIndentWidth(1.3 * line);
    document()->setDefaultStyleSheet(
        QString("p, li { line-height: 115%; }"
                "p, ul, ol, pre, table, h3, h4 { margin-top: 0; margin-bottom: %1px; }"
                "li { margin-bottom: %2px; }"
                "blockquote { margin: 0 %1px %1px %3px; font-style: italic; }"
                "pre { white-space: pre-wrap; }"
                "pre, code, th { background-color: %4; }"
                "td, th { padding: 2px %1px; }"
                "a { color: %5; }")
            .arg(QString::number(line / 2), QString::number(line / 5), QString::number(line), tint.name(),
                 link.name()));
    setHtml(html_);
    formatFragments();
}

void Prose::formatFragments() {
    std::vector<std::tuple<int, int, QTextCharFormat>> changes; // from, to
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        for (auto part = block.begin(); !part.atEnd(); ++part) {
            const QTextFragment fragment = part.fragment();
            QTextCharFormat format = fragment.charFormat();
            if (const auto link = linkAt(format.anchorHref())) {
                format.setToolTip(plainTooltip(inWords(lesson_.links[*link])));
            }
            if (format.isImageFormat()) {
                const auto picture = document()
                                         ->resource(QTextDocument::ImageResource, format.toImageFormat().name())
                                         .value<QImage>();
                format.setProperty(
                    QTextFormat::ImageWidth,
                    static_cast<double>(std::clamp(viewport()->width() - 4, 1, std::max(1, picture.width()))));
            }
            if (format != fragment.charFormat()) {
                changes.emplace_back(fragment.position(), fragment.position() + fragment.length(), format);
            }
        }
    }
    // As one edit, or the text would be laid out again for each link.
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    for (const auto& [from, to, format] : changes) {
        cursor.setPosition(from);
        cursor.setPosition(to, QTextCursor::KeepAnchor);
        cursor.setCharFormat(format);
    }
    cursor.endEditBlock();
}

// The lesson's reader has made sure that its pictures are files in its folder. An empty answer would make Qt
// look for the file itself.
QVariant Prose::loadResource(int /*type*/, const QUrl& name) {
    const QString file = name.toString(QUrl::PrettyDecoded | QUrl::DecodeReserved);
    if (!pictures_.contains(file)) {
        QImage picture = QImageReader(toQt(lesson_.file.parent_path().string()) + '/' + file).read();
        if (picture.isNull()) {
            picture = themedIcon("warning").pixmap(fontMetrics().height()).toImage();
        }
        pictures_[file] = picture;
    }
    return pictures_[file];
}

void Prose::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        typeset();
    }
}

void Prose::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (!pictures_.empty()) {
        formatFragments();
    }
}

// Tab goes straight to a link, and not first to the text as a whole.
void Prose::focusInEvent(QFocusEvent* event) {
    QTextBrowser::focusInEvent(event);
    const bool isForward = event->reason() == Qt::TabFocusReason;
    if ((isForward || event->reason() == Qt::BacktabFocusReason) && html_.contains("<a ")) {
        moveCursor(isForward ? QTextCursor::Start : QTextCursor::End);
        focusNextPrevChild(isForward);
    }
}

void Prose::focusOutEvent(QFocusEvent* event) {
    QTextBrowser::focusOutEvent(event);
    if (event->reason() != Qt::ActiveWindowFocusReason && event->reason() != Qt::PopupFocusReason) {
        moveCursor(QTextCursor::Start);
    }
}

bool Prose::focusNextPrevChild(bool next) {
    const bool moved = QTextBrowser::focusNextPrevChild(next);
    if (hasFocus()) {
        emit reached(cursorRect().center());
    }
    return moved;
}

} // namespace axon::views
