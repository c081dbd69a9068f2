#pragma once

#include "views/charts/plot_layout.hpp"

#include <QObject>

#include <functional>

class QKeyEvent;
class QMouseEvent;
class QRubberBand;
class QToolButton;
class QWheelEvent;

namespace axon::views {

// Lets the user zoom and pan the plot in a widget, and hide its lines. The widget gets all other input.
class PlotControls : public QObject {
public:
    // `layOut` gives the plot as it lies in the widget with `view()`, or nothing while there is none.
    PlotControls(QWidget& widget, std::function<std::optional<PlotLayout>()> layOut);

    [[nodiscard]] const PlotView& view() const { return view_; }
    void resetZoom();
    // With all lines too.
    void resetView() { change({}); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Drag {
        QPointF start;
        PlotView view;
        bool drawsBox = false;
        bool hasMoved = false;
    };

    bool turnWheel(const QWheelEvent& event, const PlotLayout& layout);
    bool pressKey(const QKeyEvent& event, const PlotLayout& layout);
    bool press(const QMouseEvent& event, const PlotLayout& layout);
    bool move(const QMouseEvent& event, const PlotLayout& layout);
    bool release(const QMouseEvent& event, const PlotLayout& layout);
    void change(PlotView view);

    QWidget& widget_;
    std::function<std::optional<PlotLayout>()> layOut_;
    QToolButton* reset_;
    QRubberBand* box_;
    PlotView view_;
    std::optional<Drag> drag_;
    bool passesClick_ = false;
};

} // namespace axon::views
