#pragma once

#include "views/charts/artwork.hpp"
#include "views/charts/plot_chart.hpp"
#include "views/charts/plot_controls.hpp"

#include <QWidget>

namespace axon::views {

// Shows a plot that the user can zoom, and reads out the values under the pointer.
class PlotWidget : public QWidget, public Drawable {
    Q_OBJECT

public:
    explicit PlotWidget(QWidget* parent = nullptr);

    void setPlot(Plot plot);
    [[nodiscard]] const Plot& plot() const { return plot_; }
    // As it lies in the widget; valid until the next `setPlot`.
    [[nodiscard]] PlotLayout laidOut() const { return {plot_, rect(), font(), view()}; }
    [[nodiscard]] const PlotView& view() const { return controls_->view(); }
    void resetView() { controls_->resetView(); }
    [[nodiscard]] std::optional<Artwork> artwork() const override;

    [[nodiscard]] QSize sizeHint() const override { return {480, 200}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {220, 120}; }

signals:
    // The user clicks or drags at this x.
    void xChosen(double x);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    Plot plot_;
    PlotChart chart_;
    PlotControls* controls_ = nullptr;
    std::optional<QPointF> pointer_;
};

} // namespace axon::views
