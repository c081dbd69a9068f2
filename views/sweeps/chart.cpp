#include "views/sweeps/chart.hpp"

#include "views/base/text.hpp"
#include "views/sweeps/band_figure.hpp"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

constexpr size_t mostLines = 8; // as there are colours

size_t secondCount(const Sweep& sweep) {
    return sweep.settingCount() / sweep.variations().front().values.size();
}

// Of `count` values, those that get a line: all, or some from the first to the last.
std::vector<size_t> linesAmong(size_t count) {
    std::vector<size_t> chosen(std::min(count, mostLines));
    for (size_t line = 1; line < chosen.size(); ++line) {
        chosen[line] = line * (count - 1) / (chosen.size() - 1);
    }
    return chosen;
}

QString noteOnLines(const Variation& variation) {
    return variation.values.size() <= mostLines
               ? QObject::tr("One line for each value of %1.").arg(shortNameOf(variation))
               : QObject::tr("Lines for %1 of the %2 values of %3.")
                     .arg(mostLines)
                     .arg(variation.values.size())
                     .arg(shortNameOf(variation));
}

struct Axis {
    std::vector<double> places;
    QString label;
};

// Words are spaced evenly. Numbers get a log scale if they span orders of magnitude and crowd at the low end.
Axis axisOf(const Variation& variation) {
    Axis axis{.label = shortNameOf(variation)};
    bool areNumbers = true;
    for (const QString& name : toQtList(variation.values)) {
        bool isNumber = false;
        axis.places.push_back(name.toDouble(&isNumber));
        areNumbers = areNumbers && isNumber && std::isfinite(axis.places.back());
    }
    std::vector<double> sorted = axis.places;
    if (!areNumbers) {
        std::iota(axis.places.begin(), axis.places.end(), 0);
        return axis;
    }
    std::ranges::sort(sorted);
    if (sorted.size() > 2 && sorted.front() > 0 && sorted.back() >= 10 * sorted.front() &&
        sorted[(sorted.size() - 1) / 2] < sorted.back() / 3) {
        std::ranges::transform(axis.places, axis.places.begin(), [](double value) { return std::log(value); });
        axis.label += QObject::tr(" (log scale)");
    }
    return axis;
}

// The chart's points must be those of the lines, one line after another.
std::shared_ptr<Figure> withBands(Chart& chart, std::vector<BandFigure::Line> lines, Axis axis,
                                  QStringList names) {
    std::vector<size_t> starts{0};
    for (const BandFigure::Line& line : lines) {
        starts.push_back(starts.back() + line.estimates.size());
    }
    const auto figure = std::make_shared<BandFigure>(std::move(lines), std::move(axis.places), std::move(names),
                                                     axis.label, chart.outcome);
    chart.hitAt = [figure, starts](QPointF position, const Figure::Page& page) -> std::optional<Chart::Hit> {
        const auto nearest = figure->nearestTo(position, page);
        if (!nearest) {
            return std::nullopt;
        }
        const QPointF reach(7, 7);
        return Chart::Hit{starts[nearest->line] + nearest->place,
                          {nearest->position - reach, nearest->position + reach}};
    };
    return figure;
}

std::shared_ptr<Figure> drawOutcome(Chart& chart, const SweepResults& results) {
    const Sweep& sweep = *chart.sweep;
    const Variation& first = sweep.variations().front();
    const Variation& last = sweep.variations().back();
    const bool hasTwo = sweep.variations().size() > 1;
    std::vector<BandFigure::Line> lines;
    for (const size_t second : linesAmong(secondCount(sweep))) {
        lines.push_back({hasTwo ? toQt(last.values[second]) : QString()});
        for (size_t setting = second; setting < sweep.settingCount(); setting += secondCount(sweep)) {
            lines.back().estimates.push_back(outcomeOf(sweep, results, setting, chart.outcome.toStdString()));
            chart.points.push_back({setting, lines.back().estimates.back()});
        }
    }
    auto figure = withBands(chart, std::move(lines), axisOf(first), toQtList(first.values));
    figure->title = QObject::tr("%1 against %2").arg(chart.outcome, shortNameOf(first));
    if (hasTwo) {
        figure->notes << noteOnLines(last);
    }
    return figure;
}

std::shared_ptr<Figure> drawCurves(Chart& chart, const SweepResults& results, size_t slice) {
    const Sweep& sweep = *chart.sweep;
    const Variation& first = sweep.variations().front();
    Axis epochs{.label = QObject::tr("Epoch")};
    std::vector<BandFigure::Line> lines;
    for (const size_t value : linesAmong(first.values.size())) {
        const size_t setting = value * secondCount(sweep) + slice;
        lines.push_back(
            {toQt(first.values[value]), curveOf(sweep, results, setting, chart.outcome.toStdString())});
        int epoch = 0;
        for (const Estimate& estimate : lines.back().estimates) {
            chart.points.push_back({setting, estimate, epoch++});
        }
        epochs.places.resize(std::max(epochs.places.size(), lines.back().estimates.size()));
    }
    std::iota(epochs.places.begin(), epochs.places.end(), 0);
    auto figure = withBands(chart, std::move(lines), std::move(epochs), {});
    figure->title = QObject::tr("%1 by epoch").arg(chart.outcome);
    if (sweep.variations().size() > 1) {
        const Variation& last = sweep.variations().back();
        figure->title += QObject::tr(", with %1 = %2").arg(shortNameOf(last), toQt(last.values[slice]));
    }
    figure->notes << noteOnLines(first);
    return figure;
}

// The first parameter runs to the right, and the second upwards.
std::shared_ptr<Figure> drawHeatMap(Chart& chart, const SweepResults& results) {
    const Sweep& sweep = *chart.sweep;
    const auto figure = std::make_shared<HeatFigure>();
    figure->across = {shortNameOf(sweep.variations().front()), toQtList(sweep.variations().front().values)};
    figure->down = {shortNameOf(sweep.variations().back()), toQtList(sweep.variations().back().values)};
    const int columns = figure->across.cells();
    const int rows = figure->down.cells();
    figure->numbers = {figure->across.tiles, figure->down.tiles, Matrix::zeros(columns, rows)};
    std::ranges::reverse(figure->down.tiles);
    for (size_t setting = 0; setting < sweep.settingCount(); ++setting) {
        chart.points.push_back({setting, outcomeOf(sweep, results, setting, chart.outcome.toStdString())});
        figure->numbers.values.values[setting] = static_cast<float>(chart.points.back().estimate.mean);
    }
    figure->quantity = chart.outcome;
    figure->squareCells = false;
    figure->cellAt = [rows](int x, int y) { return HeatFigure::Cell{x, rows - 1 - y}; };
    figure->title =
        QObject::tr("%1 against %2 and %3").arg(chart.outcome, figure->across.title, figure->down.title);
    if (std::ranges::any_of(figure->numbers.values.values, [](float mean) { return std::isnan(mean); })) {
        figure->notes << QObject::tr("A blank cell has no value.");
    }
    chart.hitAt = [figure, columns, rows](QPointF position,
                                          const Figure::Page& page) -> std::optional<Chart::Hit> {
        const QRectF area = figure->area(page);
        if (!area.contains(position)) {
            return std::nullopt;
        }
        const QSizeF cell(area.width() / columns, area.height() / rows);
        const int x = std::min(static_cast<int>((position.x() - area.left()) / cell.width()), columns - 1);
        const int y = std::min(static_cast<int>((position.y() - area.top()) / cell.height()), rows - 1);
        const int setting = x * rows + rows - 1 - y;
        return Chart::Hit{static_cast<size_t>(setting),
                          {area.topLeft() + QPointF(x * cell.width(), y * cell.height()), cell}};
    };
    return figure;
}

void annotate(Figure& figure, const Chart& chart, const SweepResults& results, Chart::Kind kind) {
    const Sweep& sweep = *chart.sweep;
    const int epochs = sweep.base().model.train.epochs;
    figure.moment = sweep.runs() == 1
                        ? QObject::tr("One run of up to %1 epochs").arg(epochs)
                        : QObject::tr("Means of %1 runs of up to %2 epochs").arg(sweep.runs()).arg(epochs);
    if (sweep.runs() > 1 && kind != Chart::Kind::HeatMap) {
        figure.moment += QObject::tr(", with 95% confidence intervals");
    }
    if (chart.outcome == "FirstZero") {
        figure.notes << QObject::tr("Only runs that reached an epoch without error count.");
    }
    if (results.size() < sweep.jobCount()) {
        figure.notes << QObject::tr("%1 of %2 runs are done.").arg(results.size()).arg(sweep.jobCount());
    }
    if (const auto faults =
            std::ranges::count_if(results, [](const auto& run) { return !run.second.fault.empty(); });
        faults > 0) {
        figure.notes << QObject::tr("Runs left out, as a value stopped being finite: %1.").arg(faults);
    }
}

} // namespace

QString shortNameOf(const Variation& variation) {
    return toQt(variation.selector) + ' ' + toQt(variation.path).section('.', 1);
}

QString settingText(const Sweep& sweep, size_t setting) {
    QStringList parts;
    for (const std::string& value : sweep.valuesOf(setting)) {
        parts << shortNameOf(sweep.variations()[parts.size()]) + " = " + toQt(value);
    }
    return parts.join(", ");
}

QString Chart::reading(size_t point) const {
    const auto& [setting, estimate, epoch] = points.at(point);
    const QString where =
        settingText(*sweep, setting) + (epoch ? QObject::tr(", epoch %1").arg(*epoch) : QString());
    if (estimate.count == 0) {
        return QObject::tr("%1: no %2").arg(where, outcome);
    }
    const QString spread = estimate.count == 1 ? QObject::tr("one run")
                                               : QObject::tr("%1 to %2; %3 runs")
                                                     .arg(numberText(estimate.low), numberText(estimate.high))
                                                     .arg(estimate.count);
    return QString("%1: %2 %3 (%4)").arg(where, outcome, numberText(estimate.mean), spread);
}

Chart chartOf(const std::shared_ptr<const Sweep>& sweep, const SweepResults& results, Chart::Kind kind,
              const std::string& outcome, size_t slice) {
    Chart chart{sweep, toQt(outcome)};
    std::shared_ptr<Figure> figure;
    switch (kind) {
    case Chart::Kind::Outcome:
        figure = drawOutcome(chart, results);
        break;
    case Chart::Kind::Curves:
        figure = drawCurves(chart, results, slice);
        break;
    case Chart::Kind::HeatMap:
        figure = drawHeatMap(chart, results);
        break;
    }
    annotate(*figure, chart, results, kind);
    chart.figure = figure;
    return chart;
}

} // namespace axon::views
