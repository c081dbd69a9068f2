#include "views/window/start/model_card.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/window/start/thumbnail_painter.hpp"

#include <QDir>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QTextLayout>

#include <algorithm>
#include <array>

namespace axon::views {
namespace {

constexpr int padding = 9;
constexpr int radius = 7;
constexpr int mostTitleLines = 3;
constexpr int textLines = 6; // of the title and the description together

int pictureHeight(int width) {
    return width * 9 / 16;
}

// Wrapped, and cut short at the end of the last line. Returns the number of lines.
int writeLines(QPainter& painter, QRect line, const QString& text, int count) {
    const int allowed = count;
    QTextLayout layout(text, painter.font());
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    layout.beginLayout();
    for (QTextLine next = layout.createLine(); next.isValid() && count > 0; next = layout.createLine()) {
        next.setLineWidth(line.width());
        const QString words = text.mid(next.textStart(), --count == 0 ? -1 : next.textLength()).trimmed();
        painter.drawText(line, Qt::AlignLeft,
                         painter.fontMetrics().elidedText(words, Qt::ElideRight, line.width()));
        line.translate(0, line.height());
    }
    layout.endLayout();
    return allowed - count;
}

} // namespace

ModelCard::ModelCard(Listing listing, QWidget* parent) : QAbstractButton(parent), listing_(std::move(listing)) {
    setObjectName("card:" + listing_.name);
    setAccessibleName(listing_.lesson.isEmpty() ? listing_.name : tr("%1 (%2)").arg(title(), listing_.name));
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::StrongFocus);
    describe();
}

void ModelCard::setThumbnail(std::shared_ptr<const Thumbnail> thumbnail) {
    thumbnail_ = std::move(thumbnail);
    picture_ = {};
    describe();
    update();
}

QString ModelCard::fault() const {
    return listing_.fault.isEmpty() && thumbnail_ ? thumbnail_->fault : listing_.fault;
}

QString ModelCard::form() const {
    if (listing_.units == 0) {
        return {};
    }
    return listing_.hasBothCodes ? tr("spiking and rate code")
           : listing_.spikes     ? tr("spiking")
                                 : tr("rate code");
}

QColor ModelCard::topicColour() const {
    constexpr std::array colours{0, 2, 1, 4, 3};
    const qsizetype topic = courseTopics().indexOf(listing_.topic);
    return seriesColor(topic >= 0 && topic < std::ssize(colours) ? colours.at(topic) : 6, palette());
}

void ModelCard::describe() {
    QStringList lines{listing_.description, fault(),
                      listing_.lesson.isEmpty() ? QString() : tr("Lesson: %1").arg(listing_.lesson), form(),
                      listing_.folder.isEmpty() ? QString() : toQt(listing_.file.string())};
    lines.removeAll({});
    setAccessibleDescription(lines.join('\n'));
    setToolTip(plainTooltip(accessibleDescription()));
}

bool ModelCard::matches(const QStringList& words) const {
    QStringList twins;
    for (const auto& twin : listing_.twins) {
        twins << twin.first;
    }
    const QString all =
        QStringList{listing_.name,
                    listing_.description,
                    listing_.topic,
                    twins.join('\n'),
                    form(),
                    listing_.lesson.isEmpty() ? QString() : tr("Lesson: %1").arg(listing_.lesson),
                    QDir(listing_.folder).dirName()}
            .join('\n');
    return std::ranges::all_of(words,
                               [&](const QString& word) { return all.contains(word, Qt::CaseInsensitive); });
}

QRect ModelCard::pictureArea() const {
    return {0, 0, width(), pictureHeight(width())};
}

int ModelCard::heightForWidth(int width) const {
    return pictureHeight(width) + (textLines + 1) * fontMetrics().height() + 2 * padding + 2;
}

void ModelCard::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QPainterPath outline;
    outline.addRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), radius, radius);
    const QColor base = palette().color(QPalette::Base);
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    painter.fillPath(outline, blend(base, accent, isDown() ? 0.15F : 0));
    painter.setClipPath(outline);
    paintPicture(painter);
    painter.setClipping(false);
    paintWords(painter);
    painter.strokePath(outline, hasFocus()     ? QPen(accent, 2.5)
                                : underMouse() ? QPen(accent, 1.5)
                                               : QPen(blend(base, palette().color(QPalette::Text), 0.2F), 1));
}

void ModelCard::paintPicture(QPainter& painter) {
    const QRect area = pictureArea();
    if (picture_.size() != area.size() * devicePixelRatioF()) {
        picture_ = QPixmap(area.size() * devicePixelRatioF());
        picture_.setDevicePixelRatio(devicePixelRatioF());
        picture_.fill(blend(palette().color(QPalette::Base), topicColour(), 0.11F));
        if (thumbnail_) {
            QPainter onPicture(&picture_);
            paintThumbnail(onPicture, area, *thumbnail_, palette());
        }
    }
    painter.drawPixmap(area.topLeft(), picture_);
    if (!fault().isEmpty()) {
        const int side = 2 * fontMetrics().height();
        themedIcon("error").paint(&painter, QRect(area.center() - QPoint(side, side) / 2, QSize(side, side)));
    }
}

void ModelCard::paintWords(QPainter& painter) const {
    const int height = fontMetrics().height();
    QRect line(padding, pictureArea().bottom() + padding * 2 / 3, width() - 2 * padding, height);
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(font());
    if (!listing_.lesson.isEmpty()) {
        const QRect mark(padding * 2 / 3, padding * 2 / 3,
                         fontMetrics().horizontalAdvance(tr("Lesson")) + padding, height + 2);
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette().color(QPalette::Active, QPalette::Highlight));
        painter.drawRoundedRect(mark, 4, 4);
        painter.setPen(palette().color(QPalette::Active, QPalette::HighlightedText));
        painter.drawText(mark, Qt::AlignCenter, tr("Lesson"));
    }
    painter.setFont(bold);
    painter.setPen(palette().color(QPalette::Text));
    const int titleLines = writeLines(painter, line, title(), mostTitleLines);

    painter.setFont(font());
    line.translate(0, titleLines * height + padding / 3);
    const int linesLeft = textLines - titleLines;
    painter.setPen(fault().isEmpty() ? quietTextColor(palette()) : errorColor(palette()));
    writeLines(painter, line,
               fault().isEmpty()
                   ? listing_.description
                   : fault().remove(toQt(listing_.file.parent_path().string()) + '/').simplified(),
               linesLeft);

    QStringList foot{listing_.lesson.isEmpty() ? QString() : listing_.name, form(),
                     listing_.folder.isEmpty() ? QString() : QDir(listing_.folder).dirName()};
    foot.removeAll({});
    QFont small = font();
    small.setPixelSize(fontInfo().pixelSize() * 11 / 12);
    painter.setFont(small);
    painter.setPen(palette().color(QPalette::Text));
    writeLines(painter, line.translated(0, linesLeft * height + 4), foot.join(" · "), 1);
}

void ModelCard::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        click();
    } else if (event->key() == Qt::Key_Space) {
        QAbstractButton::keyPressEvent(event);
    } else {
        event->ignore(); // the gallery knows where the arrows lead
    }
}

void ModelCard::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        picture_ = {};
    }
    QAbstractButton::changeEvent(event);
}

} // namespace axon::views
