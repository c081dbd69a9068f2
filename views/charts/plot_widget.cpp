#include "views/charts/plot_widget.hpp"

#include "views/base/key_pointer.hpp"
#include "views/charts/plot_artwork.hpp"
#include "views/charts/plot_overlay.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

// Each scattered point, and each x of the lines, from left to right.
std::vector<QPointF> stopsIn(const Plot& plot, const PlotLayout& picture) {
    constexpr double hair = 0.001; // so that rounding leaves none outside the axes, or short of its x
    const QRectF area = picture.area();
    std::vector<QPointF> stops;
    for (const Plot::Series& series : plot.series) {
        for (const QPointF point : series.points) {
            const QPointF at = picture.positionOf(point, series.lane);
            if (!series.faint && !picture.isHidden(series) && std::isfinite(point.y()) &&
                at.x() > area.left() - 1 && at.x() < area.right() + 1) {
                const bool isLine = series.style == Plot::Series::Style::Line;
                stops.emplace_back(std::min(at.x() + hair, area.right() - hair),
                                   isLine ? area.center().y() : at.y());
            }
        }
    }
    std::ranges::sort(stops, {}, [](QPointF stop) { return std::pair(stop.x(), -stop.y()); });
    return stops;
}

} // namespace

PlotWidget::PlotWidget(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    KeyPointer{.step = [this](KeyPointer::Place from, QPoint way) {
        return stepAmong(stopsIn(plot_, laidOut()), from, way);
    }}.attachTo(*this);
    controls_ = new PlotControls(*this, [this] { return laidOut(); });
}

void PlotWidget::setPlot(Plot plot) {
    if (plot.x.label != plot_.x.label) {
        resetView();
    }
    plot_ = std::move(plot);
    update();
}

void PlotWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const PlotLayout layout = laidOut();
    chart_.paint(painter, layout, palette());
    if (pointer_) {
        paintReadout(painter, layout, palette(), *pointer_);
    }
}

void PlotWidget::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        emit xChosen(laidOut().xAt(event->position().x()));
    }
}

void PlotWidget::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        emit xChosen(laidOut().xAt(event->position().x()));
    }
    pointer_ = event->position();
    update();
}

void PlotWidget::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

std::optional<Artwork> PlotWidget::artwork() const {
    Plot plot = plot_;
    plot.cursor.reset();
    return plotArtwork(plot, view());
}

} // namespace axon::views
