#include "views/health/unit_scatter.hpp"

#include "views/base/series_colors.hpp"
#include "views/charts/plot_artwork.hpp"
#include "views/health/health_monitor.hpp"

#include <QMouseEvent>

#include <cmath>

namespace axon::views {

UnitScatter::UnitScatter(const QString& name, std::function<void(int)> pick, QWidget* parent)
    : PlotWidget(parent), pick_(std::move(pick)) {
    setObjectName(name);
    setMinimumSize(120, 80);
    setCursor(Qt::PointingHandCursor);
}

std::vector<Plot::Series> UnitScatter::dots(const HealthSnapshot& snapshot, size_t layer,
                                            std::optional<int> picked) const {
    constexpr auto style = Plot::Series::Style::Scatter;
    Plot::Series chosen{tr("unit %1").arg(picked.value_or(0)), pickedColor, {}, style};
    Plot::Series hogs{tr("hog"), hogColor, {}, style};
    Plot::Series dead{tr("dead"), deadColor, {}, style};
    Plot::Series others{{}, activityColor, {}, style};
    for (const auto& [unit, point] : points_) {
        const float average = snapshot.layers[layer].actAvg[unit];
        if (unit == picked) {
            chosen.points.push_back(point);
        } else if (average > snapshot.thresholds.hog) {
            hogs.points.push_back(point);
        } else {
            (average < snapshot.layers[layer].health.deadBelow(snapshot.thresholds) ? dead : others)
                .points.push_back(point);
        }
    }
    std::vector<Plot::Series> all{std::move(chosen), std::move(hogs), std::move(dead), std::move(others)};
    std::erase_if(all, [](const Plot::Series& series) { return series.points.empty(); });
    return all;
}

void UnitScatter::showDistribution(const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked) {
    constexpr int bins = 40;
    const HealthSnapshot::Layer& own = snapshot.layers[layer];
    const double top = 1.1 * std::max({own.health.largestActivity, snapshot.thresholds.hog, 0.01});
    std::map<double, int> counts;
    points_.clear();
    for (int unit = 0; unit < std::ssize(own.actAvg); ++unit) {
        if (const double average = own.actAvg[unit]; std::isfinite(average)) {
            points_[unit] = {average, static_cast<double>(++counts[std::floor(average / top * bins)])};
        }
    }
    Plot plot{.x = {"ActAvg", Interval{0, top}, true},
              .y = {tr("Units"), Interval{0, 4}, false, true},
              .bands = {{{},
                         {{0, own.health.deadBelow(snapshot.thresholds)}, {snapshot.thresholds.hog, top}},
                         0.07F}},
              .placeholder = tr("The layer is lesioned")};
    present(std::move(plot), snapshot, layer, picked);
}

void UnitScatter::showTargets(const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked) {
    const HealthSnapshot::Layer& own = snapshot.layers[layer];
    double top = 1;
    points_.clear();
    for (int unit = 0; unit < std::ssize(own.actAvg); ++unit) {
        if (std::isfinite(own.actAvg[unit]) && std::isfinite(own.avgPct[unit])) {
            points_[unit] = {own.trgAvg[unit], own.avgPct[unit]};
            top = std::max<double>(top, own.trgAvg[unit]);
        }
    }
    Plot plot{.x = {tr("TrgAvg (the line is on target)")},
              .y = {"AvgPct"},
              .placeholder = tr("The layer is lesioned")};
    plot.series.push_back({.name = tr("on target"), .points = {{0, 0}, {top, top}}, .faint = true});
    present(std::move(plot), snapshot, layer, picked);
}

void UnitScatter::present(Plot plot, const HealthSnapshot& snapshot, size_t layer, std::optional<int> picked) {
    const auto withDots = [&](std::optional<int> marked) {
        Plot dotted = plot;
        const std::vector<Plot::Series> all = dots(snapshot, layer, marked);
        dotted.series.insert(dotted.series.begin(), all.begin(), all.end());
        return dotted;
    };
    unpicked_ = withDots(std::nullopt);
    if (picked && points_.contains(*picked)) {
        plot.cursor = points_[*picked].x();
    }
    setPlot(withDots(picked));
}

std::optional<Artwork> UnitScatter::artwork() const {
    return plotArtwork(unpicked_, view());
}

void UnitScatter::mousePressEvent(QMouseEvent* event) {
    const PlotLayout picture = laidOut();
    double nearest = 12; // pixels
    std::optional<int> hit;
    for (const auto& [unit, point] : points_) {
        if (const double distance = QLineF(picture.positionOf(point), event->position()).length();
            distance < nearest) {
            nearest = distance;
            hit = unit;
        }
    }
    if (hit && event->button() == Qt::LeftButton) {
        pick_(*hit);
    }
}

} // namespace axon::views
