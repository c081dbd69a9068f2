#pragma once

#include "core/experiments/sweep_summary.hpp"
#include "views/charts/figure.hpp"

#include <memory>

namespace axon::views {

// A picture of a sweep's results, with the estimates that it shows.
struct Chart {
    enum class Kind { Outcome, Curves, HeatMap };

    struct Point {
        size_t setting = 0;
        Estimate estimate;
        std::optional<int> epoch; // on a learning curve
    };

    struct Hit {
        size_t point = 0;
        QRectF outline;
    };

    std::shared_ptr<const Sweep> sweep;
    QString outcome;
    std::vector<Point> points;
    std::shared_ptr<const Figure> figure;
    std::function<std::optional<Hit>(QPointF, const Figure::Page&)> hitAt;

    // The point's setting, mean and interval in words.
    [[nodiscard]] QString reading(size_t point) const;
};

// A heat map needs two parameters. Of two, learning curves are for the second's value with the index `slice`.
Chart chartOf(const std::shared_ptr<const Sweep>& sweep, const SweepResults& results, Chart::Kind kind,
              const std::string& outcome, size_t slice);

// "#Hidden Inhib.Layer.Gi"
QString shortNameOf(const Variation& variation);
// "#Hidden Inhib.Layer.Gi = 1.2", for each parameter.
QString settingText(const Sweep& sweep, size_t setting);

} // namespace axon::views
