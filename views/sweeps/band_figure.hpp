#pragma once

#include "core/experiments/sweep_summary.hpp"
#include "views/charts/figure.hpp"

namespace axon::views {

// Lines of means, each within the band of its confidence intervals.
class BandFigure : public PlotFigure {
public:
    struct Line {
        QString name;
        std::vector<Estimate> estimates; // at each of `places`; it may end early
    };

    struct Nearest {
        size_t line = 0;
        size_t place = 0;
        QPointF position;
    };

    // With `names`, the places are a parameter's values: each has a tick and a dot, and they may come in any
    // order. Without, they are epochs.
    BandFigure(std::vector<Line> lines, std::vector<double> places, QStringList names, const QString& across,
               const QString& up);

    [[nodiscard]] Spot spotAt(QPointF position, const Page& page) const override;
    // At the nearest place, the nearest line. Nothing outside the axes.
    [[nodiscard]] std::optional<Nearest> nearestTo(QPointF position, const Page& page) const;

private:
    void addSeries(const Line& line, int color);

    std::vector<Line> lines_;
    std::vector<double> places_;
    std::vector<size_t> order_; // of the places, from the left
    QStringList names_;
};

} // namespace axon::views
