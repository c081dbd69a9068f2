#include "views/mechanisms/memory/memory_canvas.hpp"

#include "views/base/key_pointer.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <array>

namespace axon::views {
namespace {

constexpr int leastUnitSide = 4;
constexpr int largestCell = 26;
constexpr int partGap = 6;
constexpr int quarters = 4;
constexpr std::array columns{MemoryCanvas::Cue, MemoryCanvas::Recalled, MemoryCanvas::Target};

const std::vector<float>& valuesIn(const Recollection& shown, MemoryCanvas::Column column) {
    if (column == MemoryCanvas::Cue) {
        return shown.cue;
    }
    return column == MemoryCanvas::Recalled ? shown.recalled : shown.target;
}

QString titleOf(const Recollection& shown, MemoryCanvas::Column column) {
    if (column == MemoryCanvas::Recalled) {
        return shown.score ? MemoryCanvas::tr("Recalled") : MemoryCanvas::tr("So far");
    }
    return column == MemoryCanvas::Cue ? MemoryCanvas::tr("Cue") : MemoryCanvas::tr("Target");
}

QColor wellColor(const QPalette& palette) {
    return blend(palette.color(QPalette::Base), palette.color(QPalette::Text), 0.1F);
}

void drawWords(QPainter& painter, const QRect& box, Qt::Alignment align, const QString& words) {
    painter.drawText(box, static_cast<int>(align | Qt::AlignVCenter),
                     painter.fontMetrics().elidedText(words, Qt::ElideRight, box.width()));
}

// The two differ in shape, so that neither needs its colour.
void drawMissed(QPainter& painter, const QRect& cell, const QColor& ink) {
    const int width = std::max(1, (cell.width() + 2) / 5);
    painter.fillRect(cell.adjusted(0, 0, 0, width - cell.height()), ink);
    painter.fillRect(cell.adjusted(0, cell.height() - width, 0, 0), ink);
    painter.fillRect(cell.adjusted(0, 0, width - cell.width(), 0), ink);
    painter.fillRect(cell.adjusted(cell.width() - width, 0, 0, 0), ink);
}

void drawIntruded(QPainter& painter, const QRect& cell, const QColor& ink, const QColor& ground) {
    painter.fillRect(cell, ink);
    const QRectF inside = QRectF(cell).adjusted(1.5, 1.5, -1.5, -1.5);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(ground, std::max(1.0, cell.width() / 9.0)));
    painter.drawLine(inside.topLeft(), inside.bottomRight());
    painter.drawLine(inside.topRight(), inside.bottomLeft());
    painter.restore();
}

} // namespace

MemoryCanvas::MemoryCanvas(QWidget* parent) : QWidget(parent) {
    setObjectName("memoryCanvas");
    setAccessibleName(tr("Theta schedule, cue, recalled pattern and target"));
    setFocusPolicy(Qt::StrongFocus);
    const auto step = [this](KeyPointer::Place from, QPoint way) {
        std::vector<QPointF> stops;
        for (const Column column : columns) {
            for (int unit = 0; shown_ && unit < shown_->shape.size(); ++unit) {
                stops.emplace_back(cellOf(column, unit).center());
            }
        }
        return stepAmong(stops, from, way);
    };
    KeyPointer{.step = step, .showsTips = true}.attachTo(*this);
}

QString MemoryCanvas::quarterName(int quarter, bool learning) {
    if (quarter == quarters - 1) {
        return learning ? tr("Plus") : tr("Free");
    }
    return quarter == 0 ? tr("Encode") : tr("Recall");
}

void MemoryCanvas::show(std::shared_ptr<const Recollection> recollection) {
    shown_ = std::move(recollection);
    layOut();
    update();
}

int MemoryCanvas::scheduleHeight() const {
    return (static_cast<int>(shown_->paths.size()) + 1) * (line() + 2) + partGap;
}

int MemoryCanvas::partNameWidth() const {
    int widest = 0;
    for (const Recollection::Part& part : shown_->parts) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(toQt(part.name)));
    }
    return widest == 0 ? 0 : std::min(widest + 1, 5 * line()) + partGap;
}

int MemoryCanvas::pathNameWidth() const {
    int widest = 0;
    for (const Recollection::ScheduledPath& path : shown_->paths) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(toQt(path.name)));
    }
    return std::min(widest + 1 + partGap, width() / 3);
}

MemoryCanvas::Grid MemoryCanvas::gridFor(int cell, int poolsInRow) const {
    const int between = std::max(2, cell / 3);
    const QSize pitch(shown_->shape.columns * cell + between, shown_->shape.rows * cell + between);
    Grid grid{.cell = cell, .poolsInRow = poolsInRow};
    const int wide = poolsInRow * pitch.width() - between;
    int top = 0;
    for (const Recollection::Part& part : shown_->parts) {
        for (int pool = 0; pool < part.poolCount; ++pool) {
            grid.pools.emplace_back(pool % poolsInRow * pitch.width(),
                                    top + pool / poolsInRow * pitch.height());
        }
        const int rows = (part.poolCount + poolsInRow - 1) / poolsInRow;
        grid.parts.emplace_back(0, top, wide, rows * pitch.height() - between);
        top += grid.parts.back().height() + between + partGap;
    }
    grid.size = {wide, grid.parts.back().bottom() + 1};
    return grid;
}

// The largest cells that fit; if none do, the smallest, in the fewest rows that the width allows.
void MemoryCanvas::layOut() {
    if (!shown_) {
        return;
    }
    const int around = scheduleHeight() + 2 * line() + 2 + partGap;
    const QSize room((width() - partNameWidth()) / ColumnCount - 2 * partGap, height() - around);
    const int mostInRow = std::ranges::max(shown_->parts, {}, &Recollection::Part::poolCount).poolCount;
    const int poolWidth = gridFor(leastUnitSide, 1).size.width();
    grid_ = gridFor(leastUnitSide, std::clamp(room.width() / (poolWidth + 2), 1, mostInRow));
    setMinimumSize(partNameWidth() + ColumnCount * (poolWidth + 2 * partGap), around + grid_.size.height());
    for (int poolsInRow = 1; poolsInRow <= mostInRow && poolsInRow * poolWidth <= room.width(); ++poolsInRow) {
        for (int cell = grid_.cell + 1; cell <= largestCell; ++cell) {
            Grid larger = gridFor(cell, poolsInRow);
            if (larger.size.boundedTo(room) != larger.size) {
                break;
            }
            grid_ = std::move(larger);
        }
    }
}

QPoint MemoryCanvas::originOf(Column column) const {
    const int spare = width() - partNameWidth() - ColumnCount * grid_.size.width();
    const int between = std::min(spare / (ColumnCount - 1), 4 * partGap);
    const int left = (spare - (ColumnCount - 1) * between) / 2 + partNameWidth();
    return {left + column * (grid_.size.width() + between), scheduleHeight() + line() + 2};
}

QRect MemoryCanvas::cellOf(Column column, int unit) const {
    const Shape& shape = shown_->shape;
    const int within = unit % shape.poolSize();
    // Row 0 is at the bottom, as in the network's picture.
    const QPoint place(within % shape.columns, shape.rows - 1 - within / shape.columns);
    return {originOf(column) + grid_.pools[unit / shape.poolSize()] + place * grid_.cell,
            QSize(grid_.cell - 1, grid_.cell - 1)};
}

QRect MemoryCanvas::slotOf(size_t path, int quarter) const {
    const int pitch = (width() - pathNameWidth()) / quarters;
    return {pathNameWidth() + quarter * pitch + 2, (static_cast<int>(path) + 1) * (line() + 2), pitch - 4,
            line()};
}

void MemoryCanvas::paintSchedule(QPainter& painter) const {
    const QColor text = palette().color(QPalette::Text);
    const QColor quiet = quietTextColor(palette());
    const QColor base = palette().color(QPalette::Base);
    const QColor live = seriesColor(0, palette());
    for (int quarter = 0; quarter < quarters; ++quarter) {
        const bool isNow = shown_->quarter == quarter;
        const QRect head = slotOf(0, quarter).translated(0, -line() - 1);
        painter.setPen(isNow ? text : quiet);
        drawWords(painter, head, Qt::AlignHCenter, quarterName(quarter, shown_->learning));
        for (size_t path = 0; path < shown_->paths.size(); ++path) {
            const float factor = shown_->paths[path].factors.at(quarter);
            const QRect slot = slotOf(path, quarter);
            painter.fillRect(slot, factor == 0 ? wellColor(palette()) : blend(base, live, isNow ? 1 : 0.25F));
            painter.setPen(factor == 0 ? quiet : (isNow ? base : text));
            drawWords(painter, slot, Qt::AlignHCenter,
                      factor == 0 ? tr("off") : (factor == 1 ? tr("on") : "× " + numberText(factor)));
        }
        if (isNow) {
            painter.setPen(text);
            painter.drawRect(head.left() - 2, 0, head.width() + 3, scheduleHeight() - partGap - 1);
        }
    }
    painter.setPen(text);
    for (size_t path = 0; path < shown_->paths.size(); ++path) {
        drawWords(painter, {0, slotOf(path, 0).top(), pathNameWidth() - partGap, line()}, Qt::AlignLeft,
                  toQt(shown_->paths[path].name));
    }
}

void MemoryCanvas::paintPatterns(QPainter& painter) const {
    const QColor text = palette().color(QPalette::Text);
    const QColor well = wellColor(palette());
    painter.setPen(text);
    for (size_t part = 0; part < grid_.parts.size(); ++part) {
        const QRect area = grid_.parts[part].translated(originOf(Cue));
        drawWords(
            painter,
            {area.left() - partNameWidth(), area.center().y() - line() / 2, partNameWidth() - partGap, line()},
            Qt::AlignRight, toQt(shown_->parts[part].name));
    }
    for (const Column column : columns) {
        const QRect head(originOf(column) - QPoint(0, line() + 2), QSize(grid_.size.width(), line()));
        painter.drawText(head, Qt::AlignCenter | Qt::TextDontClip, titleOf(*shown_, column));
        const std::vector<float>& values = valuesIn(*shown_, column);
        for (int unit = 0; unit < std::ssize(values); ++unit) {
            // Half strength at the threshold, so that spiking and rate-code layers look alike.
            const float strength = values[unit] / std::max(2 * shown_->threshold, 0.01F);
            painter.fillRect(cellOf(column, unit),
                             blend(well, text, strength > 0 ? std::min(strength, 1.0F) : 0));
        }
    }
    if (shown_->score) {
        for (const int unit : shown_->score->missed.units) {
            drawMissed(painter, cellOf(Recalled, unit), errorColor(palette()));
        }
        for (const int unit : shown_->score->intruded.units) {
            drawIntruded(painter, cellOf(Recalled, unit), errorColor(palette()),
                         palette().color(QPalette::Base));
        }
    }
}

void MemoryCanvas::paintKey(QPainter& painter) const {
    const int side = line() * 2 / 3;
    const int top = originOf(Cue).y() + grid_.size.height() + partGap;
    int left = originOf(Cue).x();
    const auto entry = [&](const QString& words) {
        const QRect sample(left, top + (line() - side) / 2, side, side);
        left += side + partGap;
        painter.drawText(QRect(left, top, width(), line()), Qt::AlignVCenter, words);
        left += fontMetrics().horizontalAdvance(words) + 2 * partGap;
        return sample;
    };
    painter.setPen(quietTextColor(palette()));
    painter.fillRect(entry(tr("on")), palette().color(QPalette::Text));
    drawMissed(painter, entry(tr("missed")), errorColor(palette()));
    drawIntruded(painter, entry(tr("wrongly on")), errorColor(palette()), palette().color(QPalette::Base));
}

void MemoryCanvas::paint(QPainter& painter) const {
    paintSchedule(painter);
    paintPatterns(painter);
    paintKey(painter);
}

void MemoryCanvas::paintEvent(QPaintEvent* /*event*/) {
    if (shown_) {
        QPainter painter(this);
        paint(painter);
    }
}

std::optional<Artwork> MemoryCanvas::artwork() const {
    if (!shown_) {
        return std::nullopt;
    }
    const auto paint = [shown = shown_](QPainter& painter, QSizeF size, const QPalette& palette,
                                        const Captions& /*captions*/) {
        MemoryCanvas copy;
        copy.setFont(painter.font());
        copy.setPalette(palette);
        copy.resize(size.toSize());
        copy.show(shown); // which enlarges it, if the patterns need that
        const double scale = std::min(size.width() / copy.width(), size.height() / copy.height());
        copy.resize((size / scale).toSize());
        copy.layOut();
        painter.scale(scale, scale);
        copy.paint(painter);
    };
    return Artwork{.paint = paint, .least = {340, 220}};
}

std::optional<std::pair<MemoryCanvas::Column, int>> MemoryCanvas::unitAt(QPoint place) const {
    for (const Column column : columns) {
        for (int unit = 0; shown_ && unit < shown_->shape.size(); ++unit) {
            if (cellOf(column, unit).adjusted(0, 0, 1, 1).contains(place)) {
                return std::pair(column, unit);
            }
        }
    }
    return std::nullopt;
}

QString MemoryCanvas::tipFor(Column column, int unit) const {
    QString tip = tr("%1, unit %2: %3")
                      .arg(titleOf(*shown_, column))
                      .arg(unit)
                      .arg(valuesIn(*shown_, column)[unit], 0, 'f', 2);
    if (column == Recalled && shown_->score) {
        tip += std::ranges::count(shown_->score->missed.units, unit) > 0 ? tr(", missed") : QString();
        tip += std::ranges::count(shown_->score->intruded.units, unit) > 0 ? tr(", wrongly on") : QString();
    }
    return tip;
}

bool MemoryCanvas::event(QEvent* event) {
    if (event->type() == QEvent::FontChange || event->type() == QEvent::Resize) {
        layOut();
    }
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const auto found = unitAt(help->pos())) {
        QToolTip::showText(help->globalPos(), plainTooltip(tipFor(found->first, found->second)), this,
                           cellOf(found->first, found->second));
    }
    return true;
}

void MemoryCanvas::mousePressEvent(QMouseEvent* event) {
    if (const auto found = unitAt(event->position().toPoint()); found && event->button() == Qt::LeftButton) {
        emit picked({found->first == Cue ? shown_->cueLayer : shown_->layer, found->second});
    }
}

} // namespace axon::views
