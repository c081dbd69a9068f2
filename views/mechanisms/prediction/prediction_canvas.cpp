#include "views/mechanisms/prediction/prediction_canvas.hpp"

#include "views/base/key_pointer.hpp"
#include "views/base/text.hpp"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>

namespace axon::views {
namespace {

constexpr double drawingGap = 4;
constexpr double stringsHeight = 55;
constexpr double leastHeightOfGuess = 110;
constexpr QSizeF leastSize(250, 270);
constexpr QSizeF usualSize(380, 380);

void drawPrediction(PredictionDrawing& drawing, const QRectF& area, bool withGrammar) {
    if (withGrammar) {
        const double guess = std::round(0.44 * (area.height() - stringsHeight));
        drawing.drawGuess({0, 0, area.width(), guess});
        drawing.drawStrings({0, guess + drawingGap, area.width(), stringsHeight});
        drawing.drawGrammar(area.adjusted(0, guess + stringsHeight + 2 * drawingGap, 0, 0));
    } else {
        drawing.drawGuess(area);
    }
}

} // namespace

PredictionCanvas::PredictionCanvas(QWidget* parent) : QWidget(parent) {
    setObjectName("predictionCanvas");
    setAccessibleName(tr("The prediction beside what came"));
    setMouseTracking(true);
    const auto step = [this](KeyPointer::Place from, QPoint way) {
        std::vector<QPointF> stops(spots_.size());
        std::ranges::transform(spots_, stops.begin(),
                               [](const PredictionSpot& spot) { return spot.area.center(); });
        return stepAmong(stops, from, way);
    };
    KeyPointer{.step = step, .showsTips = true}.attachTo(*this);
}

void PredictionCanvas::show(std::shared_ptr<const prediction::Moment> moment, size_t predictor) {
    moment_ = std::move(moment);
    predictor_ = predictor;
    claimRoom();
    update();
}

bool PredictionCanvas::showsGrammar() const {
    return moment_ && moment_->setting->predictors[predictor_].followsGrammar;
}

double PredictionCanvas::fontScale() const {
    return std::max(1.0, QFontInfo(font()).pixelSize() / 13.0);
}

void PredictionCanvas::claimRoom() {
    setMinimumSize(
        (QSizeF(leastSize.width(), showsGrammar() ? leastSize.height() : leastHeightOfGuess) * fontScale())
            .toSize());
}

void PredictionCanvas::paintEvent(QPaintEvent* /*event*/) {
    spots_.clear();
    if (!moment_) {
        return;
    }
    const double scale =
        std::max(fontScale(), std::min({width() / usualSize.width(), height() / usualSize.height(), 2.5}));
    QPainter painter(this);
    painter.scale(scale, scale);
    PredictionDrawing drawing(painter, palette(), *moment_, predictor_);
    const QRectF area(0, 0, width() / scale, height() / scale);
    drawPrediction(drawing, area, showsGrammar());
    spots_ = drawing.spots();
    for (PredictionSpot& spot : spots_) {
        spot.area = painter.worldTransform().mapRect(spot.area);
    }
}

std::optional<Artwork> PredictionCanvas::artwork() const {
    if (!moment_) {
        return std::nullopt;
    }
    return Artwork{.captions = {.note = accessibleDescription()},
                   .paint =
                       [moment = moment_, predictor = predictor_,
                        withGrammar = showsGrammar()](QPainter& painter, QSizeF size, const QPalette& palette,
                                                      const Captions& /*captions*/) {
                           PredictionDrawing drawing(painter, palette, *moment, predictor);
                           drawPrediction(drawing, {{}, size}, withGrammar);
                       },
                   .least = {leastSize.width(), showsGrammar() ? leastSize.height() : leastHeightOfGuess}};
}

const PredictionSpot* PredictionCanvas::spotAt(QPointF place) const {
    const auto found =
        std::ranges::find_if(spots_, [place](const PredictionSpot& spot) { return spot.area.contains(place); });
    return found == spots_.end() ? nullptr : &*found;
}

bool PredictionCanvas::event(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        claimRoom();
    }
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const PredictionSpot* spot = spotAt(help->pos())) {
        QToolTip::showText(help->globalPos(), plainTooltip(spot->tip), this, spot->area.toAlignedRect());
    }
    return true;
}

void PredictionCanvas::mouseMoveEvent(QMouseEvent* event) {
    const PredictionSpot* spot = spotAt(event->position());
    setCursor(spot != nullptr && (spot->unit || spot->moment) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void PredictionCanvas::mousePressEvent(QMouseEvent* event) {
    if (const PredictionSpot* spot = spotAt(event->position());
        spot != nullptr && event->button() == Qt::LeftButton) {
        // A copy, for whoever hears of it may cause a repaint.
        emit clicked(PredictionSpot(*spot));
    }
}

} // namespace axon::views
