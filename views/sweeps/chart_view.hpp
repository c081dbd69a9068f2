#pragma once

#include "views/charts/data_view.hpp"
#include "views/charts/figure_view.hpp"
#include "views/sweeps/chart.hpp"

namespace axon::views {

// Shows a sweep's chart, outlines and reads out the point under the pointer, and lets a click choose it.
class ChartView : public FigureView {
    Q_OBJECT

public:
    using FigureView::FigureView;

    void setChart(Chart chart);
    void clear(const QString& message);
    [[nodiscard]] const Chart& chart() const { return chart_; }

signals:
    void readingChanged(const QString& text);
    void settingChosen(size_t setting);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] std::optional<Chart::Hit> hit() const;
    void pointAt(std::optional<QPointF> position);

    Chart chart_;
    std::optional<QPointF> pointer_;
};

// Holds a ChartView, and offers its figure and its table for export.
class ChartPane : public DataView {
public:
    using DataView::DataView;

    // A row for each point, with the headings of `axon sweep --summary`.
    [[nodiscard]] QAbstractItemModel* numbers() const override;

    ChartView* const chart = new ChartView(this);
};

} // namespace axon::views
