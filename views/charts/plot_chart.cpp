#include "views/charts/plot_chart.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_overlay.hpp"
#include "views/charts/plot_shapes.hpp"

#include <QAreaSeries>
#include <QBarSet>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QHorizontalBarSeries>
#include <QLineSeries>
#include <QPainter>
#include <QScatterSeries>

#include <cmath>

namespace axon::views {
namespace {

QAbstractSeries* makeSeries(PlotShape::Kind kind) {
    if (kind == PlotShape::Kind::Line) {
        return new QLineSeries;
    }
    if (kind == PlotShape::Kind::Dots) {
        return new QScatterSeries;
    }
    if (kind == PlotShape::Kind::Bars) {
        return new QHorizontalBarSeries;
    }
    auto* area = new QAreaSeries;
    area->setUpperSeries(new QLineSeries(area));
    area->setLowerSeries(new QLineSeries(area));
    return area;
}

// Always with `replace`: to append a point costs as much as to replace them all.
void fillSeries(QAbstractSeries& series, const PlotShape& shape) {
    const QPen noPen(Qt::transparent, 0);
    if (auto* line = qobject_cast<QLineSeries*>(&series)) {
        line->setPen(QPen(shape.color, shape.size));
        line->replace(shape.points);
    } else if (auto* dots = qobject_cast<QScatterSeries*>(&series)) {
        dots->setPen(noPen);
        dots->setBrush(shape.color);
        dots->setMarkerSize(shape.size);
        dots->replace(shape.points);
    } else if (auto* area = qobject_cast<QAreaSeries*>(&series)) {
        area->setPen(noPen);
        area->setBrush(shape.color);
        area->upperSeries()->replace(shape.points);
        area->lowerSeries()->replace(shape.lower);
    } else if (auto* bars = qobject_cast<QAbstractBarSeries*>(&series)) {
        auto* set = new QBarSet({});
        for (const QPointF point : shape.points) {
            set->append(point.x());
        }
        bars->clear();
        bars->append(set);
        set->setPen(noPen);
        set->setBrush(shape.color);
    }
}

// An axis of categories, since only that lets us place and word each tick.
class ChartAxis {
public:
    ChartAxis(QChart& chart, Qt::Alignment side) {
        axis_->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis_->setTruncateLabels(false);
        axis_->setGridLineVisible(side == Qt::AlignLeft);
        chart.addAxis(axis_, side);
    }

    void attach(QAbstractSeries& series) {
        series.attachAxis(axis_);
        axis_->setRange(scale_.range.low, scale_.range.high);
    }

    void setStyle(const QFont& font, const QPalette& palette) {
        const QColor ink = quietTextColor(palette);
        axis_->setLabelsFont(font);
        axis_->setLabelsBrush(ink);
        axis_->setLinePen(QPen(ink, std::round(magnification())));
        axis_->setGridLinePen(
            QPen(blend(palette.color(QPalette::Base), palette.color(QPalette::Text), 0.1F), 1));
    }

    // `margin` is the share by which it reaches beyond the scale at each end.
    void setScale(PlotLayout::Scale scale, double margin) {
        const double more = margin * scale.range.size();
        scale.range = {scale.range.low - more, scale.range.high + more};
        if (scale == scale_) {
            return;
        }
        scale_ = scale;
        const QStringList old = axis_->categoriesLabels();
        std::for_each(old.rbegin(), old.rend(), [this](const QString& label) { axis_->remove(label); });
        axis_->setLineVisible(!scale.ticks.empty()); // with no ticks it would be drawn as a stray dot
        const auto [low, high] = scale.range;
        axis_->setRange(low, high);
        axis_->setStartValue(low - scale.range.size());
        // Labels are rich text, and must differ.
        for (const auto& [at, text] : scale.ticks) {
            axis_->append(QString("<!--%1-->%2").arg(QString::number(axis_->count()), text.toHtmlEscaped()),
                          at);
        }
    }

    void showLabels(bool areShown) { axis_->setLabelsVisible(areShown); }

private:
    QCategoryAxis* axis_ = new QCategoryAxis;
    PlotLayout::Scale scale_;
};

} // namespace

class PlotChart::Lane {
public:
    explicit Lane(QGraphicsScene& scene) {
        chart_.setBackgroundVisible(false);
        chart_.setMargins({});
        chart_.layout()->setContentsMargins(0, 0, 0, 0);
        chart_.legend()->hide();
        scene.addItem(&chart_);
    }

    void show(const PlotLayout& layout, size_t lane, const QPalette& palette) {
        if (const std::tuple style(layout.font(), palette, magnification()); style != style_) {
            style_ = style;
            x_.setStyle(layout.font(), palette);
            y_.setStyle(layout.font(), palette);
        }
        x_.showLabels(lane + 1 == layout.lanes().size());
        // The chart clips to its axes, which stand off so that a dot or a line at the end of a range is whole.
        const auto& [inner, y] = layout.lanes()[lane];
        const double margin = PlotLayout::axisOffset();
        x_.setScale(layout.x(), margin / inner.width());
        y_.setScale(y, margin / inner.height());
        chart_.setMinimumSize(1, 1);
        chart_.setGeometry(layout.bounds());
        if (const QRectF area =
                inner.adjusted(-margin, -margin, margin, margin).translated(-layout.bounds().topLeft());
            area != chart_.plotArea()) {
            chart_.setPlotArea(area);
            chart_.layout()->invalidate(); // or the axes would stay where they were
        }
        chart_.layout()->activate();
        showShapes(shapesOf(layout, lane, palette));
        chart_.layout()->activate();
    }

private:
    // Series lie in the order in which they were added, so those after one of another kind are made anew.
    void showShapes(std::vector<PlotShape> shapes) {
        const auto kept = static_cast<size_t>(
            std::ranges::mismatch(shapes, shapes_, {}, &PlotShape::kind, &PlotShape::kind).in1 -
            shapes.begin());
        for (QAbstractSeries* series : chart_.series().mid(static_cast<qsizetype>(kept))) {
            chart_.removeSeries(series);
            delete series;
        }
        for (size_t index = 0; index < shapes.size(); ++index) {
            if (index >= kept) {
                QAbstractSeries* series = makeSeries(shapes[index].kind);
                chart_.addSeries(series);
                x_.attach(*series);
                y_.attach(*series);
            }
            if (index >= kept || shapes[index] != shapes_[index]) {
                fillSeries(*chart_.series().at(static_cast<qsizetype>(index)), shapes[index]);
            }
        }
        shapes_ = std::move(shapes);
    }

    QChart chart_;
    ChartAxis x_{chart_, Qt::AlignBottom};
    ChartAxis y_{chart_, Qt::AlignLeft};
    std::tuple<QFont, QPalette, double> style_;
    std::vector<PlotShape> shapes_;
};

PlotChart::PlotChart() : scene_(std::make_unique<QGraphicsScene>()) {
    scene_->setItemIndexMethod(QGraphicsScene::NoIndex);
}

PlotChart::~PlotChart() = default;

void PlotChart::paint(QPainter& painter, const PlotLayout& layout, const QPalette& palette) {
    lanes_.resize(layout.lanes().size());
    for (size_t lane = 0; lane < lanes_.size(); ++lane) {
        if (!lanes_[lane]) {
            lanes_[lane] = std::make_unique<Lane>(*scene_);
        }
        lanes_[lane]->show(layout, lane, palette);
    }
    painter.save();
    painter.fillRect(layout.bounds(), palette.base());
    painter.setRenderHint(QPainter::Antialiasing);
    scene_->render(&painter, layout.bounds(), layout.bounds());
    painter.restore();
    paintAnnotations(painter, layout, palette);
}

} // namespace axon::views
