#include "views/observe/scope/scope_plot.hpp"

#include "core/analysis/health.hpp"
#include "core/model/algorithms.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/pins.hpp"
#include "views/session/time_cursor.hpp"

#include <QObject>

#include <algorithm>

namespace axon::views {
namespace {

// A point for each moment in view, or for each spike.
std::vector<QPointF> pointsOf(const ScopeTrace& trace, size_t variable, Interval cycles,
                              bool spikesOnly = false) {
    std::vector<QPointF> points;
    for (size_t index = 0; variable < trace.series.size() && index < trace.moments.size(); ++index) {
        const double cycle = axisCycleOf(trace.moments[index].elapsedCycles);
        if (cycles.contains(cycle) && (!spikesOnly || trace.moments[index].spike)) {
            points.emplace_back(cycle, trace.series[variable][index]);
        }
    }
    return points;
}

std::vector<Plot::Bands> phaseBands(const Outline& outline, Interval cycles, int trials) {
    if (outline.plusCycles == 0) {
        return {};
    }
    Plot::Bands minus{.name = QObject::tr("minus phase"), .shade = 0};
    Plot::Bands plus{.name = QObject::tr("plus phase")};
    for (int trial = 0; trial < trials; ++trial) {
        const double start = cycles.low + trial * (cycles.size() / trials);
        const double turn = start + outline.plusStart();
        minus.stretches.push_back({start, turn});
        plus.stretches.push_back({turn, turn + outline.plusCycles});
    }
    return {minus, plus};
}

std::optional<Interval> usualRange(const Frame& frame, const std::vector<std::string>& variables) {
    std::optional<Interval> range;
    for (const auto& name : variables) {
        const VariableInfo* info = frame.outline->findVariable(name);
        if (info != nullptr && info->hasUsualRange()) {
            const Interval known = range.value_or(Interval{info->low, info->high});
            range = {std::min<double>(known.low, info->low), std::max<double>(known.high, info->high)};
        }
    }
    return range;
}

QString placeholderFor(const Frame& frame) {
    if (!frame.watch.picked) {
        return QObject::tr("Click a unit to follow it here.");
    }
    if (frame.watch.scopeVariables.empty()) {
        return QObject::tr("Choose something to plot under Variables.");
    }
    return QObject::tr("Press Space to train, or T for one trial.");
}

// Variables of one sort share a lane.
enum class Sort { Potential, Conductance, Other };

Sort sortOf(const Frame& frame, const std::string& variable) {
    const VariableInfo* info = frame.outline->findVariable(variable);
    if (info == nullptr) {
        return Sort::Other;
    }
    if (info->group == group::membrane && info->hasUsualRange()) {
        return Sort::Potential;
    }
    const std::array groups{group::excitation, group::inhibition, group::potassium, group::channels};
    return std::ranges::count(groups, info->group) > 0 && !info->hasUsualRange() ? Sort::Conductance
                                                                                 : Sort::Other;
}

// For variables of one sort. A potential's usual range is that from −100 to 0 mV.
Plot::Axis axisFor(const Frame& frame, const std::vector<std::string>& variables) {
    Plot::Axis axis{.label = toQtList(variables).join(", "), .range = usualRange(frame, variables)};
    if (sortOf(frame, variables.front()) != Sort::Potential) {
        return axis;
    }
    axis.label = axis.unit = QObject::tr("mV");
    axis.gain = 100 / axis.range->size();
    axis.offset = -axis.gain * axis.range->high;
    const std::string_view path = findAlgorithm(frame.outline->model.algorithm).thresholdPath;
    if (const auto& picked = frame.watch.picked; picked && !path.empty()) {
        axis.levels = {{paramValue(*frame.params, picked->layer, path), QObject::tr("threshold")}};
    }
    return axis;
}

Plot emptyPlot(const Frame& frame, int trials) {
    const Interval cycles = cyclesInView(frame, trials);
    return {.x = {.label = QObject::tr("Cycle"), .range = cycles, .fixed = true, .wholeNumbers = true},
            .bands = phaseBands(*frame.outline, cycles, trials),
            .placeholder = placeholderFor(frame)};
}

} // namespace

Plot scopePlot(const Frame& frame, int trials) {
    const auto& variables = frame.watch.scopeVariables;
    const Interval cycles = cyclesInView(frame, trials);
    Plot plot = emptyPlot(frame, trials);
    std::map<Sort, std::vector<std::string>> lanes;
    for (const std::string& variable : variables) {
        lanes[sortOf(frame, variable)].push_back(variable);
    }
    for (const auto& [sort, own] : lanes) {
        (sort == lanes.begin()->first ? plot.y : plot.lowerLanes.emplace_back()) = axisFor(frame, own);
    }
    const std::vector<int> colors = colorsFor(toQtList(variables));
    for (size_t index = 0; index < variables.size(); ++index) {
        const auto lane = std::distance(lanes.begin(), lanes.find(sortOf(frame, variables[index])));
        plot.series.push_back({.name = toQt(variables[index]),
                               .color = colors[index],
                               .points = pointsOf(frame.scope, index, cycles),
                               .lane = static_cast<size_t>(lane)});
    }
    if (frame.outline->spikes) {
        Plot::Marks spikes{.name = QObject::tr("spike")};
        for (const ScopeTrace::Moment& moment : frame.scope.moments) {
            if (moment.spike && cycles.contains(axisCycleOf(moment.elapsedCycles))) {
                spikes.positions.push_back(axisCycleOf(moment.elapsedCycles));
            }
        }
        plot.marks.push_back(std::move(spikes));
    }
    return plot;
}

Plot comparisonPlot(const Frame& frame, int trials, size_t variable) {
    const Watch& watch = frame.watch;
    const Interval cycles = cyclesInView(frame, trials);
    Plot plot = emptyPlot(frame, trials);
    plot.y = axisFor(frame, {watch.scopeVariables.at(variable)});
    plot.y.label =
        toQt(watch.scopeVariables[variable]) + (plot.y.unit.isEmpty() ? "" : " (" + plot.y.unit + ')');
    for (Plot::Bands& bands : plot.bands) {
        bands.name.clear(); // the legend needs the room
    }
    const auto add = [&](const QString& title, UnitRef unit, const ScopeTrace& trace, int color) {
        plot.series.push_back({.name = title + ": " + unitName(frame.outline->model, unit),
                               .color = color,
                               .points = pointsOf(trace, variable, cycles)});
        if (frame.outline->spikes) {
            plot.series.push_back({.color = color,
                                   .points = pointsOf(trace, variable, cycles, true),
                                   .style = Plot::Series::Style::Scatter,
                                   .faint = true});
        }
    };
    for (size_t pin = 0; pin < frame.pinned.size(); ++pin) {
        add(QString::number(pin + 1), watch.pinned[pin], frame.pinned[pin], pinColor(pin));
    }
    if (watch.picked && !isPinned(watch, *watch.picked)) {
        add(QObject::tr("picked"), *watch.picked, frame.scope, pickedColor);
    }
    return plot;
}

void addHeldTrace(Plot& plot, const Plot& held) {
    const double shift = plot.xRange().low - held.xRange().low;
    for (Plot::Series series : held.series) {
        const auto live = std::ranges::find(plot.series, series.name, &Plot::Series::name);
        if (series.faint || live == plot.series.end()) {
            continue;
        }
        series.name = QObject::tr("%1, held").arg(series.name);
        series.color = live->color;
        series.lane = live->lane;
        series.faint = true;
        for (QPointF& point : series.points) {
            point.rx() += shift;
        }
        plot.series.push_back(std::move(series));
    }
}

} // namespace axon::views
