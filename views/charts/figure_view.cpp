#include "views/charts/figure_view.hpp"

#include "views/base/key_pointer.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_artwork.hpp"
#include "views/charts/plot_controls.hpp"

#include <QAbstractItemModel>
#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr int margin = 8;

// To the middle of the next cell or row, which is where the reading changes.
KeyPointer::Place scan(const Figure& figure, const Figure::Page& page, KeyPointer::Place from, QPoint way) {
    const auto* heat = dynamic_cast<const HeatFigure*>(&figure);
    if (!from && heat != nullptr) {
        return heat->area(page).topLeft() + QPointF(1, 1);
    }
    const QPointF step = from ? way : QPoint(0, 1);
    const auto textAt = [&](QPointF place) { return figure.spotAt(place, page).text; };
    const auto endOf = [&](const QString& text, QPointF place) {
        while (page.bounds.contains(place) && textAt(place) == text) {
            place += step;
        }
        return place;
    };
    const QPointF start = from.value_or(QPointF(page.bounds.center().x(), page.bounds.top()));
    const QPointF first = endOf({}, endOf(from ? textAt(start) : QString(), start));
    return page.bounds.contains(first) ? (first + endOf(textAt(first), first) - step) / 2 : from;
}

KeyPointer::Place stepIn(const Figure& figure, const Figure::Page& page, KeyPointer::Place from, QPoint way) {
    const auto* scatter = dynamic_cast<const PointFigure*>(&figure);
    if (scatter == nullptr) {
        return scan(figure, page, from, way);
    }
    const PlotLayout picture = scatter->laidOut(page);
    std::vector<QPointF> stops;
    for (const QPointF point : scatter->plot.series.front().points) {
        if (picture.area().contains(picture.positionOf(point))) {
            stops.push_back(picture.positionOf(point));
        }
    }
    std::ranges::sort(stops, {}, [](QPointF stop) { return std::pair(stop.x(), stop.y()); });
    return stepAmong(stops, from, way);
}

} // namespace

FigureView::FigureView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Figure"));
    KeyPointer{.step = [this](KeyPointer::Place from, QPoint way) {
        return figure_ == nullptr ? std::nullopt : stepIn(*figure_, page(), from, way);
    }}.attachTo(*this);
    controls_ = new PlotControls(*this, [this] {
        const auto* plotted = dynamic_cast<const PlotFigure*>(figure_.get());
        return plotted == nullptr ? std::nullopt : std::optional(plotted->laidOut(page()));
    });
}

void FigureView::setFigure(std::shared_ptr<const Figure> figure) {
    // The same figure with more results keeps its zoom.
    if (figure == nullptr || figure_ == nullptr || figure->title != figure_->title) {
        controls_->resetView();
    }
    figure_ = std::move(figure);
    message_.clear();
    numbers_->fill({});
    setAccessibleName(figure_ == nullptr ? tr("Figure") : figure_->title);
    emit pointedAt({});
    update();
}

QAbstractItemModel* FigureView::numbers() const {
    if (figure_ == nullptr) {
        return nullptr;
    }
    const Numbers& numbers = figure_->numbers;
    const auto cell = [figure = figure_](int row, int column) {
        return figure->numbers.values.at(row, column);
    };
    return numbers_->fill({numbers.columns, static_cast<size_t>(numbers.rows.size()), cell, numbers.rows});
}

void FigureView::setMessage(const QString& message) {
    setFigure(nullptr);
    message_ = message;
}

void FigureView::setPicked(std::optional<UnitRef> unit) {
    if (std::exchange(picked_, unit) != unit) {
        update();
    }
}

QString FigureView::subtitle() const {
    return figure_ == nullptr ? QString() : (figure_->moment + ". " + figure_->notes.join(' ')).trimmed();
}

QRect FigureView::titleBox() const {
    const QRect room = rect().adjusted(margin, margin / 2, -margin, 0);
    QFont bold = font();
    bold.setBold(true);
    const QString title = figure_ == nullptr ? QString() : figure_->title;
    return {room.topLeft(),
            QSize(room.width(), QFontMetrics(bold).boundingRect(room, Qt::TextWordWrap, title).height())};
}

QRect FigureView::subtitleBox() const {
    const QRect room = rect().adjusted(margin, titleBox().bottom() + 1, -margin, 0);
    return {room.topLeft(),
            QSize(room.width(), fontMetrics().boundingRect(room, Qt::TextWordWrap, subtitle()).height())};
}

Figure::Page FigureView::page() const {
    return {rect().adjusted(0, subtitleBox().bottom() + margin / 2, 0, 0), font(), palette(), picked_,
            controls_->view()};
}

std::optional<Artwork> FigureView::artwork() const {
    if (figure_ == nullptr) {
        return std::nullopt;
    }
    Artwork artwork = figureArtwork(figure_, controls_->view());
    artwork.captions.note = subtitle();
    return artwork;
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setFont(font());
    painter.setPen(quietTextColor(palette()));
    if (figure_ == nullptr) {
        painter.drawText(rect().adjusted(margin, 0, -margin, 0), int(Qt::AlignCenter) | Qt::TextWordWrap,
                         message_);
        return;
    }
    painter.drawText(subtitleBox(), Qt::TextWordWrap, subtitle());
    figure_->paint(painter, page());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(titleBox(), Qt::TextWordWrap, figure_->title);
}

Figure::Spot FigureView::spotAt(QPointF position) const {
    return figure_ == nullptr ? Figure::Spot() : figure_->spotAt(position, page());
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    const Figure::Spot spot = spotAt(event->position());
    setCursor(spot.unit ? Qt::PointingHandCursor : Qt::ArrowCursor);
    emit pointedAt(spot.text);
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    if (const auto unit = spotAt(event->position()).unit; unit && event->button() == Qt::LeftButton) {
        emit unitClicked(*unit);
    }
}

void FigureView::leaveEvent(QEvent* /*event*/) {
    emit pointedAt({});
}

} // namespace axon::views
