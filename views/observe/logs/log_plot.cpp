#include "views/observe/logs/log_plot.hpp"

#include "views/base/series_colors.hpp"

#include <algorithm>
#include <cmath>

namespace axon::views {

std::vector<QPointF> pointsOf(const Log& log, size_t rows, std::string_view x, std::string_view y) {
    const auto across = log.findColumn(x);
    const auto up = log.findColumn(y);
    std::vector<QPointF> points;
    for (size_t row = 0; across && up && row < rows; ++row) {
        if (std::isfinite(log.at(row, *across))) {
            points.emplace_back(log.at(row, *across), log.at(row, *up));
        }
    }
    return points;
}

Plot plotOf(const std::vector<LogPart>& parts, const QString& x, const QStringList& columns) {
    constexpr size_t mostColoured = 4;
    const bool comparesParts = columns.size() == 1 && parts.size() > 1;
    Plot plot{.x = {.label = x, .wholeNumbers = true}, .y = {.label = comparesParts ? columns[0] : QString()}};
    const std::vector<int> colors = colorsFor(columns);
    // Runs of one column differ in hue. The latest has the column's own.
    const std::vector<int> ofParts = colorsFor(columns + QStringList(mostColoured, QString()));
    for (int column = 0; column < columns.size(); ++column) {
        for (size_t age = 0; age < parts.size(); ++age) {
            const LogPart& part = parts[parts.size() - 1 - age];
            Plot::Series series{
                .name = age == 0 ? columns[column] : columns[column] + ", " + part.name,
                .color = comparesParts ? ofParts[std::min(age, mostColoured)] : colors[column],
                .points = pointsOf(*part.log, part.rows, x.toStdString(), columns[column].toStdString()),
                .faint = age >= (comparesParts ? mostColoured : 1)};
            series.name = comparesParts ? part.name : series.name;
            const auto& points = series.points;
            if (std::ranges::adjacent_find(points, std::greater_equal(), &QPointF::x) != points.end()) {
                series.style = Plot::Series::Style::Scatter;
            }
            if (std::ranges::any_of(points, [](QPointF point) { return point.x() != std::round(point.x()); })) {
                plot.x.wholeNumbers = false;
            }
            plot.series.push_back(std::move(series));
        }
    }
    return plot;
}

} // namespace axon::views
