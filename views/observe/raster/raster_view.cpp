#include "views/observe/raster/raster_view.hpp"

#include "views/base/key_pointer.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/session/pins.hpp"
#include "views/session/time_cursor.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr int gap = 6;
constexpr double snapPixels = 3;

// The pixels that one of `count` equal parts touches: at least one, so that no spike is lost.
std::pair<int, int> pixelsOf(int64_t part, int64_t count, int pixels) {
    const auto begin = static_cast<int>(part * pixels / count);
    return {begin, std::max(begin + 1, static_cast<int>((part + 1) * pixels / count))};
}

} // namespace

RasterView::RasterView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setAccessibleName(tr("Raster"));
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    const auto step = [this](KeyPointer::Place from, QPoint way) -> KeyPointer::Place {
        if (isEmpty() || contents_.raster->bands.empty()) {
            return std::nullopt;
        }
        const Interval shown = shownCycles();
        const double cycle =
            from ? axisCycleOf(momentAt(from->x())) + way.x() : contents_.cursor.value_or(shown.low);
        const double x = xOf(std::clamp(cycle, shown.low, shown.high - 1) + 0.5);
        std::vector<QPointF> rows;
        for (const Raster::Band& band : contents_.raster->bands) {
            for (int row = 0; row < band.rows(); ++row) {
                rows.emplace_back(x, positionOf({band.layer, row * band.unitsPerRow}, 0).y());
            }
        }
        return stepAmong(rows, from, {-way.y(), 0});
    };
    KeyPointer{.step = step, .showsTips = true}.attachTo(*this);
}

void RasterView::setContents(Contents contents) {
    const bool cursorMoved = contents.cursor != contents_.cursor;
    if (contents.cycles.size() != contents_.cycles.size()) {
        zoom_ = {0, 1};
    }
    contents_ = std::move(contents);
    const Interval shown = shownCycles();
    if (const auto cursor = contents_.cursor; cursorMoved && cursor && !shown.contains(*cursor + 0.5)) {
        zoomTo(*cursor - shown.size() / 2, shown.size());
    }
    update();
}

Interval RasterView::shownCycles() const {
    const Interval all = contents_.cycles;
    const double first = all.low + std::round(zoom_.low * all.size());
    return {first, std::min(first + std::round(zoom_.size() * all.size()), all.high)};
}

void RasterView::zoomTo(double firstCycle, double cycles) {
    const Interval all = contents_.cycles;
    const double share = std::min(cycles / all.size(), 1.0);
    const double low = std::clamp((firstCycle - all.low) / all.size(), 0.0, 1 - share);
    zoom_ = {low, low + share};
    update();
}

void RasterView::wheelEvent(QWheelEvent* event) {
    if (isEmpty()) {
        return;
    }
    constexpr double fewestCycles = 10;
    const QPointF notches = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    const Interval all = contents_.cycles;
    const double first = all.low + zoom_.low * all.size();
    const double cycles = zoom_.size() * all.size();
    if (event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y())) {
        zoomTo(first - (notches.x() + notches.y()) * cycles / 8, cycles);
        return;
    }
    const double pointed = std::clamp((event->position().x() - area().left()) / area().width(), 0.0, 1.0);
    const double next = std::max(cycles * std::pow(0.75, notches.y()), fewestCycles);
    zoomTo(first + pointed * (cycles - next), next);
}

QString RasterView::nameOf(size_t band) const {
    const Raster& raster = *contents_.raster;
    return onPaper_ ? onPaper_->legend.value(static_cast<int>(band))
                    : toQt(raster.outline->model.layers[raster.bands[band].layer].name);
}

QRect RasterView::area() const {
    int names = 0;
    for (size_t band = 0; band < contents_.raster->bands.size(); ++band) {
        names = std::max(names, fontMetrics().horizontalAdvance(nameOf(band)) + 1);
    }
    return rect().adjusted(std::min(names, width() / 5) + 2 * gap, gap, -4 * gap,
                           -(onPaper_ ? 2 : 1) * fontMetrics().height() - gap);
}

// Heights go with the root of the size, so that a small layer shows beside a large one.
QRect RasterView::areaOf(size_t band) const {
    std::vector<double> edges{0};
    for (const Raster::Band& each : contents_.raster->bands) {
        edges.push_back(edges.back() + std::sqrt(each.rows()));
    }
    const QRect whole = area();
    const auto yOf = [&](size_t edge) {
        return whole.bottom() + 1 - static_cast<int>(std::lround(edges[edge] / edges.back() * whole.height()));
    };
    return {whole.left(), yOf(band + 1) + 1, whole.width(), std::max(1, yOf(band) - yOf(band + 1) - 1)};
}

double RasterView::xOf(double cycle) const {
    const QRect whole = area();
    return whole.left() + (cycle - shownCycles().low) / shownCycles().size() * whole.width();
}

int64_t RasterView::momentAt(double x) const {
    const QRect whole = area();
    const Interval cycles = shownCycles();
    const double cycle = cycles.low + (x - whole.left()) / whole.width() * cycles.size();
    return static_cast<int64_t>(std::clamp(cycle, cycles.low, cycles.high - 1)) + 1;
}

QPointF RasterView::positionOf(UnitRef unit, int64_t elapsedCycles) const {
    const auto& bands = contents_.raster->bands;
    const auto band = std::ranges::find(bands, unit.layer, &Raster::Band::layer);
    const QRectF strip = areaOf(band - bands.begin());
    const int row = unit.unit / band->unitsPerRow;
    return {xOf(axisCycleOf(elapsedCycles) + 0.5),
            strip.bottom() - (row + 0.5) / band->rows() * strip.height()};
}

std::optional<RasterView::Spot> RasterView::spotAt(QPointF position) const {
    for (size_t index = 0; !isEmpty() && index < contents_.raster->bands.size(); ++index) {
        const QRectF strip = areaOf(index);
        if (!strip.adjusted(0, -1, 0, 0).contains(position)) {
            continue;
        }
        const Raster::Band& band = contents_.raster->bands[index];
        const auto rowAt = [&](double y) {
            return std::clamp(static_cast<int>((strip.bottom() - y) / strip.height() * band.rows()), 0,
                              band.rows() - 1);
        };
        Spot spot{{band.layer, rowAt(position.y()) * band.unitsPerRow}, momentAt(position.x())};
        const double reach = contents_.raster->outline->spikes ? snapPixels : 0;
        double nearest = std::numeric_limits<double>::max();
        for (int64_t time = momentAt(position.x() - reach); time <= momentAt(position.x() + reach); ++time) {
            const Raster::Column* column = contents_.raster->columnAt(time);
            for (int row = rowAt(position.y() + reach); column != nullptr && row <= rowAt(position.y() - reach);
                 ++row) {
                const Raster::Cell& cell = (*column)[band.firstRow + row];
                const UnitRef unit{band.layer, cell.leader};
                if (cell.mean > 0 && QLineF(positionOf(unit, time), position).length() < nearest) {
                    nearest = QLineF(positionOf(unit, time), position).length();
                    spot = {unit, time};
                }
            }
        }
        return spot;
    }
    return std::nullopt;
}

QImage RasterView::pictureOf(const Raster::Band& band, QSize pixels) const {
    std::vector<float> levels(static_cast<size_t>(pixels.width()) * pixels.height());
    const auto cycles = static_cast<int64_t>(shownCycles().size());
    const bool ticks = !onPaper_ && contents_.raster->outline->spikes && band.unitsPerRow == 1;
    float peak = 0;
    for (int64_t cycle = 0; cycle < cycles; ++cycle) {
        const auto* column = contents_.raster->columnAt(static_cast<int64_t>(shownCycles().low) + cycle + 1);
        const auto [left, right] = pixelsOf(cycle, cycles, pixels.width());
        for (int row = 0; column != nullptr && row < band.rows(); ++row) {
            const float level = (*column)[band.firstRow + row].mean;
            if (!(level > 0)) {
                continue;
            }
            peak = std::max(peak, level);
            const auto [top, bottom] = pixelsOf(band.rows() - 1 - row, band.rows(), pixels.height());
            // A spike one pixel high is hard to see.
            for (int y = ticks ? std::max(0, std::min(top, bottom - 2)) : top; y < bottom; ++y) {
                for (int at = y * pixels.width() + left; at < y * pixels.width() + right; ++at) {
                    levels[at] = std::max(levels[at], level);
                }
            }
        }
    }
    // The mean of many sparse units would be too faint to see.
    const float full = band.unitsPerRow > 1 && peak > 0 ? peak : 1;
    QImage image(pixels, QImage::Format_ARGB32);
    const QRgb ink = palette().color(QPalette::Active, QPalette::Text).rgb() & RGB_MASK;
    std::ranges::transform(levels, reinterpret_cast<QRgb*>(image.bits()), [&](float level) {
        return ink | static_cast<QRgb>(255 * (level < full ? level / full : 1)) << 24U;
    });
    return image;
}

void RasterView::paintBand(QPainter& painter, size_t index) const {
    const Raster::Band& band = contents_.raster->bands[index];
    const QRect strip = areaOf(index);
    if (contents_.picked && contents_.picked->layer == band.layer) {
        const double height = std::max(2.0, static_cast<double>(strip.height()) / band.rows());
        const double y = positionOf(*contents_.picked, 0).y() - height / 2;
        painter.fillRect(QRectF(strip.left(), y, strip.width() + gap, height),
                         blend(palette().color(QPalette::Base), seriesColor(pickedColor, palette()), 0.55F));
    }
    // On paper there is a cell for each row and cycle, as long as it is large enough to be seen.
    const QSize cells(static_cast<int>(shownCycles().size()), band.rows());
    paintCells(painter, strip,
               pictureOf(band, onPaper_ ? cells.boundedTo(strip.size()).expandedTo({1, 1})
                                        : strip.size() * devicePixelRatioF()));
    painter.setPen(blend(palette().color(QPalette::Base), palette().color(QPalette::Text), 0.3F));
    painter.drawRect(strip.adjusted(-1, -1, 0, 0));
    if (strip.height() >= fontMetrics().ascent() - 2) {
        const QRect room(gap, strip.top(), strip.left() - 2 * gap, strip.height());
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(room, Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip,
                         fontMetrics().elidedText(nameOf(index), Qt::ElideMiddle, room.width()));
    }
}

// The plus phases and the axis.
void RasterView::paintTime(QPainter& painter) const {
    const Outline& outline = *contents_.raster->outline;
    const QRect whole = area();
    const int trial = outline.trialCycles();
    for (int start = 0; start < contents_.cycles.size(); start += trial) {
        const double left = xOf(contents_.cycles.low + start + outline.plusStart());
        painter.fillRect(
            QRectF(left, whole.top(), xOf(contents_.cycles.low + start + trial) - left, whole.height()) & whole,
            blend(palette().color(QPalette::Base), palette().color(QPalette::Text), 0.1F));
    }
    painter.setPen(quietTextColor(palette()));
    const int line = fontMetrics().height();
    const int room =
        fontMetrics().horizontalAdvance(QString::number(std::llround(shownCycles().high))) + 3 * line;
    for (const double tick : tickValues(shownCycles(), whole.width() / room, true)) {
        const double x = xOf(tick);
        painter.drawLine(QLineF(x, whole.bottom() + 1, x, whole.bottom() + 4));
        painter.drawText(QRectF(x - room / 2.0, whole.bottom() + 4, room, line), Qt::AlignCenter,
                         QString::number(std::llround(tick)));
    }
    if (onPaper_) {
        painter.drawText(QRect(whole.left(), whole.bottom() + 4 + line, whole.width(), line), Qt::AlignCenter,
                         onPaper_->axes.front().label);
    } else {
        painter.drawText(QRect(gap, whole.bottom() + 4, room, line), Qt::AlignVCenter, tr("Cycle"));
    }
}

// Time before the history must not pass for silence.
void RasterView::paintForgotten(QPainter& painter) const {
    QRectF gone = area();
    gone.setRight(std::min(gone.right(), xOf(axisCycleOf(contents_.raster->first))));
    if (gone.width() <= 0) {
        return;
    }
    const QColor base = palette().color(QPalette::Base);
    painter.fillRect(gone, base);
    painter.fillRect(gone, QBrush(blend(base, palette().color(QPalette::Text), 0.3F), Qt::BDiagPattern));
    const QString words = tr("Not kept");
    const QRectF box = painter.boundingRect(gone, Qt::AlignCenter, words).adjusted(-gap, -2, gap, 2);
    if (gone.contains(box)) {
        painter.fillRect(box, base);
        painter.setPen(quietTextColor(palette()));
        painter.drawText(box, Qt::AlignCenter, words);
    }
}

std::optional<Artwork> RasterView::artwork() const {
    if (isEmpty()) {
        return std::nullopt;
    }
    const Contents contents{contents_.raster, contents_.cycles};
    Artwork artwork{
        .captions = {.axes = {{tr("X axis"), tr("Cycle"), shownCycles(), contents.cycles}}},
        .paint =
            [contents](QPainter& painter, QSizeF size, const QPalette& palette, const Captions& captions) {
                RasterView copy(nullptr);
                copy.setFont(painter.font());
                copy.setPalette(palette);
                copy.resize(size.toSize());
                copy.setContents(contents);
                copy.onPaper_ = captions;
                const Interval cycles = captions.axes.front().range.value_or(contents.cycles);
                copy.zoomTo(cycles.low, cycles.size());
                copy.paint(painter);
            },
        .least = minimumSizeHint()};
    for (size_t band = 0; band < contents.raster->bands.size(); ++band) {
        artwork.captions.legend << nameOf(band);
    }
    return artwork;
}

void RasterView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paint(painter);
}

void RasterView::paint(QPainter& painter) const {
    painter.fillRect(rect(), palette().base());
    if (isEmpty()) {
        painter.setPen(quietTextColor(palette()));
        painter.drawText(rect(), Qt::AlignCenter, tr("Press Space to train, or T for one trial."));
        return;
    }
    paintTime(painter);
    for (size_t band = 0; band < contents_.raster->bands.size(); ++band) {
        paintBand(painter, band);
    }
    paintForgotten(painter);
    if (contents_.cursor && shownCycles().contains(*contents_.cursor + 0.5)) {
        paintTimeCursor(painter, xOf(*contents_.cursor + 0.5), area(), palette());
    }
}

void RasterView::mousePressEvent(QMouseEvent* event) {
    if (const auto spot = spotAt(event->position()); spot && event->button() == Qt::LeftButton) {
        emit momentChosen(spot->elapsedCycles);
        emit unitChosen(spot->unit);
    }
}

void RasterView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::LeftButton && !isEmpty()) {
        emit momentChosen(momentAt(event->position().x()));
    }
    const auto spot = spotAt(event->position());
    setToolTip(spot ? plainTooltip(tr("%1, cycle %2")
                                       .arg(unitName(contents_.raster->outline->model, spot->unit),
                                            QString::number(spot->elapsedCycles - 1)))
                    : QString());
}

} // namespace axon::views
