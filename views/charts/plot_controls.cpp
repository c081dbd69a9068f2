#include "views/charts/plot_controls.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QRubberBand>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double zoomPerNotch = 1.4;
constexpr double panPerNotch = 0.2;

// The part from `from` to `to` of what is in view, moved or cut so that it lies within the whole.
Interval within(Interval shown, double from, double to) {
    constexpr double narrowest = 1e-4;
    const double size = std::clamp(shown.size() * (to - from), narrowest, 1.0);
    const double low = std::clamp(shown.low + shown.size() * from, 0.0, 1 - size);
    return size > 0.999 ? Interval{} : Interval{low, low + size};
}

// What lies at the share `at` stays there.
Interval zoomed(Interval shown, double at, double notches) {
    const double size = std::pow(zoomPerNotch, -notches);
    return within(shown, at - at * size, at + (1 - at) * size);
}

Interval panned(Interval shown, double share) {
    return within(shown, share, 1 + share);
}

// From 0 to 1, from the bottom left.
QPointF shareIn(const QRectF& area, QPointF position) {
    return {std::clamp((position.x() - area.left()) / area.width(), 0.0, 1.0),
            std::clamp((area.bottom() - position.y()) / area.height(), 0.0, 1.0)};
}

const Plot::Series* seriesInLegend(const PlotLayout& layout, QPointF position) {
    for (const PlotLayout::LegendEntry& entry : layout.legend()) {
        if (entry.box.contains(position)) {
            return entry.series;
        }
    }
    return nullptr;
}

bool isScatter(const Plot& plot) {
    return std::ranges::none_of(plot.series, [](const Plot::Series& series) {
        return !series.faint && series.style == Plot::Series::Style::Line;
    });
}

} // namespace

PlotControls::PlotControls(QWidget& widget, std::function<std::optional<PlotLayout>()> layOut)
    : QObject(&widget), widget_(widget), layOut_(std::move(layOut)), reset_(new QToolButton(&widget)),
      box_(new QRubberBand(QRubberBand::Rectangle, &widget)) {
    reset_->setObjectName("resetZoom");
    reset_->setText(tr("Reset zoom"));
    reset_->setToolTip(tr("Show the whole plot (0)"));
    reset_->setFocusPolicy(Qt::NoFocus);
    reset_->hide();
    connect(reset_, &QToolButton::clicked, this, &PlotControls::resetZoom);
    widget.installEventFilter(this);
}

void PlotControls::resetZoom() {
    change({.hidden = view_.hidden});
}

void PlotControls::change(PlotView view) {
    view_ = std::move(view);
    reset_->setVisible(view_.isZoomed());
    reset_->adjustSize();
    reset_->move(widget_.width() - reset_->width() - 2, 2);
    widget_.update();
}

bool PlotControls::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto handle = [&]<class Event>(bool (PlotControls::*handler)(const Event&, const PlotLayout&)) {
        const std::optional<PlotLayout> layout = passesClick_ ? std::nullopt : layOut_();
        const bool isUsed = layout && (this->*handler)(*static_cast<Event*>(event), *layout);
        event->setAccepted(isUsed || event->isAccepted());
        return isUsed;
    };
    switch (event->type()) {
    case QEvent::Wheel:
        return handle(&PlotControls::turnWheel);
    case QEvent::KeyPress:
        return handle(&PlotControls::pressKey);
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        return handle(&PlotControls::press);
    case QEvent::MouseMove:
        return drag_ && handle(&PlotControls::move);
    case QEvent::MouseButtonRelease:
        return drag_ && handle(&PlotControls::release);
    case QEvent::Resize:
        change(view_);
        return false;
    default:
        return false;
    }
}

bool PlotControls::turnWheel(const QWheelEvent& event, const PlotLayout& layout) {
    const QPointF notches = QPointF(event.angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    const size_t lane = layout.laneAt(event.position().y());
    const QPointF at = shareIn(layout.lanes()[lane].area, event.position());
    const bool isVertical = event.modifiers().testFlag(Qt::ControlModifier);
    PlotView view = view_;
    if (event.modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y())) {
        view.x = panned(view.x, -panPerNotch * (notches.x() + notches.y()));
    } else {
        view.x = isVertical ? view.x : zoomed(view.x, at.x(), notches.y());
        if (isVertical || isScatter(layout.plot())) {
            view.y[lane] = zoomed(view.yOf(lane), at.y(), notches.y());
        }
    }
    change(std::move(view));
    return true;
}

// The key pointer turns + and - into the wheel.
bool PlotControls::pressKey(const QKeyEvent& event, const PlotLayout& layout) {
    const auto is = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
    const QPoint way(is(Qt::Key_Right) - is(Qt::Key_Left), is(Qt::Key_Up) - is(Qt::Key_Down));
    if (event.key() == Qt::Key_0) {
        resetZoom();
        return true;
    }
    if (way.isNull() || !event.modifiers().testFlag(Qt::ShiftModifier)) {
        return false;
    }
    PlotView view = view_;
    view.x = panned(view.x, panPerNotch * way.x());
    for (size_t lane = 0; lane < layout.lanes().size(); ++lane) {
        view.y[lane] = panned(view.yOf(lane), panPerNotch * way.y());
    }
    change(std::move(view));
    return true;
}

bool PlotControls::press(const QMouseEvent& event, const PlotLayout& layout) {
    if (event.button() != Qt::LeftButton) {
        return false;
    }
    if (const Plot::Series* series = seriesInLegend(layout, event.position())) {
        PlotView view = view_;
        if (view.hidden.removeAll(series->name) == 0) {
            view.hidden << series->name;
        }
        change(std::move(view));
        return true;
    }
    // With nothing to pan, a drag is the widget's.
    const bool drawsBox = event.modifiers().testFlag(Qt::ShiftModifier);
    drag_ =
        drawsBox || view_.isZoomed() ? std::optional(Drag{event.position(), view_, drawsBox}) : std::nullopt;
    return drag_.has_value();
}

bool PlotControls::move(const QMouseEvent& event, const PlotLayout& layout) {
    const QPointF way = event.position() - drag_->start;
    drag_->hasMoved = drag_->hasMoved || way.manhattanLength() >= QApplication::startDragDistance();
    if (drag_->drawsBox) {
        box_->setGeometry(QRectF(drag_->start, event.position()).normalized().toRect());
        box_->show();
    } else if (drag_->hasMoved) {
        const size_t lane = layout.laneAt(drag_->start.y());
        PlotView view = drag_->view;
        view.x = panned(view.x, -way.x() / layout.area().width());
        view.y[lane] = panned(view.yOf(lane), way.y() / layout.lanes()[lane].area.height());
        change(std::move(view));
    }
    return true;
}

bool PlotControls::release(const QMouseEvent& event, const PlotLayout& layout) {
    const Drag drag = *std::exchange(drag_, std::nullopt);
    box_->hide();
    if (!drag.hasMoved) {
        QMouseEvent click(QEvent::MouseButtonPress, drag.start, event.globalPosition(), Qt::LeftButton,
                          Qt::LeftButton, {});
        passesClick_ = true;
        QApplication::sendEvent(&widget_, &click);
        passesClick_ = false;
    } else if (drag.drawsBox) {
        const size_t lane = layout.laneAt(drag.start.y());
        const QRectF& area = layout.lanes()[lane].area;
        const QRectF box = QRectF(shareIn(area, drag.start), shareIn(area, event.position())).normalized();
        PlotView view = view_;
        // A flat box, or a narrow one, zooms one axis alone.
        constexpr double least = 12;
        view.x = box.width() * area.width() < least ? view.x : within(view.x, box.left(), box.right());
        if (box.height() * area.height() >= least) {
            view.y[lane] = within(view.yOf(lane), box.top(), box.bottom());
        }
        change(std::move(view));
    }
    return drag.hasMoved;
}

} // namespace axon::views
