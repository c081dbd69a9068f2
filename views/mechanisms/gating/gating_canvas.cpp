#include "views/mechanisms/gating/gating_canvas.hpp"

#include "views/base/key_pointer.hpp"
#include "views/base/text.hpp"
#include "views/mechanisms/gating/cards.hpp"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>

namespace axon::views {
namespace {

constexpr double gap = 5;
constexpr double taskHeight = 38;
constexpr double usualWidth = 720;
constexpr double labelledWidth = 500; // at which the bars of two stripes still have their names
constexpr double leastWidth = 470;
constexpr double leastScale = 0.85;

// The least heights of the rows of cards below the task. What is left over is shared in proportion.
std::vector<double> rowHeights(const gating::Circuit& circuit, size_t focus) {
    if (circuit.stripes.empty()) {
        return {170, circuit.predictors.empty() ? 0 : 130.0, 90};
    }
    const gating::Ganglia& ganglia = circuit.ganglia[circuit.stripes[focus].ganglia];
    const auto tableRows = static_cast<double>(std::min(ganglia.senders.size(), ganglia.stripeCount()));
    return {std::clamp(38 + 22.0 * ganglia.rows, 112.0, 260.0), 100,
            std::clamp(37 + 11 * tableRows, 72.0, 180.0), 102};
}

double leastHeight(const std::vector<double>& rows) {
    double height = taskHeight;
    for (const double row : rows) {
        height += row > 0 ? row + gap : 0;
    }
    return height;
}

void drawCards(Sketch& sketch, QRectF area) {
    const std::vector<double> heights = rowHeights(sketch.moment.circuit(), sketch.focus);
    double total = 0;
    for (const double height : heights) {
        total += height;
    }
    const double stretch = 1 + (area.height() - leastHeight(heights)) / total;
    drawTask(sketch, takeTop(area, taskHeight, gap));
    std::vector<QRectF> rows;
    rows.reserve(heights.size());
    for (const double height : heights) {
        rows.push_back(takeTop(area, height * stretch, height > 0 ? gap : 0));
    }
    const auto left = [](QRectF& row, double share) {
        return takeLeft(row, std::round(row.width() * share), gap);
    };
    const bool hasStripes = !sketch.moment.circuit().stripes.empty();
    QRectF& trial = rows[hasStripes ? 1 : 2];
    drawTimeline(sketch, left(trial, std::min(0.69, 1 - 178 / trial.width())));
    drawDopamine(sketch, trial);
    drawStrip(sketch, hasStripes ? rows[3] : rows[0]);
    if (!hasStripes) {
        if (heights[1] > 0) {
            drawPredictors(sketch, rows[1]);
        }
        return;
    }
    drawStripes(sketch, left(rows[0], 0.58));
    drawMemory(sketch, rows[0]);
    if (sketch.ganglia().hasTraces) {
        drawWeights(sketch, left(rows[2], 0.497));
        drawTraces(sketch, rows[2]);
    } else {
        drawWeights(sketch, rows[2]);
    }
}

} // namespace

GatingCanvas::GatingCanvas(QWidget* parent) : QWidget(parent) {
    setObjectName("gatingCanvas");
    setAccessibleName(tr("Stripes, dopamine and recent trials"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    const auto step = [this](KeyPointer::Place from, QPoint way) {
        // Of spots with one middle, the pointer finds only the top one.
        std::vector<QPointF> stops;
        for (const Spot& spot : spots_) {
            if (std::ranges::count(stops, spot.area.center()) == 0) {
                stops.push_back(spot.area.center());
            }
        }
        return stepAmong(stops, from, way);
    };
    KeyPointer{.step = step, .modifiers = Qt::AltModifier, .showsTips = true}.attachTo(*this);
    flash_.setStartValue(1.0);
    flash_.setEndValue(0.0);
    flash_.setDuration(700);
    connect(&flash_, &QVariantAnimation::valueChanged, this, [this] { update(); });
}

// Larger text is had only as far as the whole picture stays in sight.
double GatingCanvas::scale() const {
    const double least = leastHeight(rowHeights(moment_->circuit(), focus_));
    const double wanted = std::max({1.0, QFontInfo(font()).pixelSize() / 13.0,
                                    std::min({width() / usualWidth, height() / std::max(520.0, least), 2.5})});
    return std::max(leastScale, std::min({wanted, width() / labelledWidth, height() / least}));
}

void GatingCanvas::claimRoom() {
    if (moment_) {
        setMinimumSize(static_cast<int>(leastWidth * leastScale),
                       static_cast<int>(leastHeight(rowHeights(moment_->circuit(), focus_)) * leastScale));
    }
}

void GatingCanvas::show(std::shared_ptr<const gating::Moment> moment, gating::Story story, size_t focus,
                        bool isRunning) {
    moment_ = std::move(moment);
    story_ = std::move(story);
    focus_ = focus;
    claimRoom();
    const bool hasDopamine = moment_ && story_.happening && !story_.happening->isDecision() && !isRunning;
    const int64_t at = hasDopamine ? moment_->trial->momentOf(story_.happening->cycle) : 0;
    if (std::exchange(flashedAt_, at) != at) {
        flash_.stop();
        if (hasDopamine) {
            flash_.start();
        }
    }
    update();
}

void GatingCanvas::paintEvent(QPaintEvent* /*event*/) {
    spots_.clear();
    if (!moment_) {
        return;
    }
    const double scale = this->scale();
    QPainter painter(this);
    painter.scale(scale, scale);
    Sketch sketch(painter, palette(), *moment_, story_, focus_);
    sketch.flash = flash_.state() == QAbstractAnimation::Running ? flash_.currentValue().toDouble() : 0;
    drawCards(sketch, {0, 0, width() / scale, height() / scale});
    spots_ = std::move(sketch.spots);
    for (Spot& spot : spots_) {
        spot.area = painter.worldTransform().mapRect(spot.area);
    }
}

std::optional<Artwork> GatingCanvas::artwork() const {
    if (!moment_) {
        return std::nullopt;
    }
    return Artwork{.captions = {.note = toQt(story_.sentence)},
                   .paint =
                       [moment = moment_, story = story_, focus = focus_](QPainter& painter, QSizeF size,
                                                                          const QPalette& palette,
                                                                          const Captions& /*captions*/) {
                           Sketch sketch(painter, palette, *moment, story, focus);
                           sketch.showsSelection = false;
                           drawCards(sketch, {{}, size});
                       },
                   .least = {labelledWidth, leastHeight(rowHeights(moment_->circuit(), focus_))}};
}

const Spot* GatingCanvas::spotAt(QPointF place) const {
    const auto found = std::find_if(spots_.rbegin(), spots_.rend(),
                                    [place](const Spot& spot) { return spot.area.contains(place); });
    return found == spots_.rend() ? nullptr : &*found;
}

bool GatingCanvas::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const Spot* spot = spotAt(help->pos())) {
        QToolTip::showText(help->globalPos(), plainTooltip(spot->tip), this, spot->area.toAlignedRect());
    }
    return true;
}

void GatingCanvas::keyPressEvent(QKeyEvent* event) {
    const int right = (event->key() == Qt::Key_Right ? 1 : 0) - (event->key() == Qt::Key_Left ? 1 : 0);
    const int up = (event->key() == Qt::Key_Up ? 1 : 0) - (event->key() == Qt::Key_Down ? 1 : 0);
    if ((right == 0 && up == 0) || !moment_ || moment_->circuit().stripes.empty()) {
        QWidget::keyPressEvent(event);
        return;
    }
    const gating::Circuit& circuit = moment_->circuit();
    const gating::Ganglia& ganglia = circuit.ganglia[circuit.stripes[focus_].ganglia];
    const auto place = static_cast<int>(focus_ - ganglia.firstStripe);
    const int row = std::clamp(place / ganglia.columns + up, 0, ganglia.rows - 1);
    const int column = std::clamp(place % ganglia.columns + right, 0, ganglia.columns - 1);
    emit steered(ganglia.firstStripe + static_cast<size_t>(row) * ganglia.columns + column);
}

void GatingCanvas::mouseMoveEvent(QMouseEvent* event) {
    const Spot* spot = spotAt(event->position());
    setCursor(spot != nullptr && (spot->stripe || spot->moment) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (spot != nullptr && !spot->stripe && event->buttons() == Qt::LeftButton) {
        emit clicked(Spot(*spot));
    }
}

void GatingCanvas::mousePressEvent(QMouseEvent* event) {
    if (const Spot* spot = spotAt(event->position()); spot != nullptr && event->button() == Qt::LeftButton) {
        // A copy, for whoever hears of it may cause a repaint.
        emit clicked(Spot(*spot));
    }
}

} // namespace axon::views
