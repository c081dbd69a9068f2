#pragma once

#include "core/analysis/health_probe.hpp"
#include "views/charts/plot_widget.hpp"

#include <functional>

namespace axon::views {

// A dot for each unit of a layer, which a click picks.
class UnitScatter : public PlotWidget {
public:
    UnitScatter(const QString& name, std::function<void(int)> pick, QWidget* parent);

    // A histogram of ActAvg, made of stacked dots.
    void showDistribution(const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked);
    // AvgPct against TrgAvg; the layer must have both.
    void showTargets(const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked);

    // The picked unit is a dot like the others.
    [[nodiscard]] std::optional<Artwork> artwork() const override;

protected:
    void mousePressEvent(QMouseEvent* event) override;

private:
    void present(Plot plot, const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked);
    [[nodiscard]] std::vector<Plot::Series> dots(const HealthSnapshot& snapshot, size_t layer,
                                                 std::optional<int> picked) const;

    std::function<void(int)> pick_;
    Plot unpicked_;
    std::map<int, QPointF> points_; // by unit
};

} // namespace axon::views
