#include "views/scope/scope_plot.hpp"

#include "views/common/text.hpp"

#include <QObject>

#include <algorithm>

namespace axon::views {
namespace {

using Moments = std::vector<ScopeTrace::Moment>;

// Cycles count from 0, as in the counters.
double cycleOf(const ScopeTrace::Moment& moment) {
    return double(moment.elapsedCycles - 1);
}

Interval cyclesShown(const Frame& frame, int trials) {
    const double length = frame.outline->minusCycles + frame.outline->plusCycles;
    const Moments& moments = frame.scope.moments;
    const double trialStart = moments.empty() ? double(frame.progress.elapsedCycles - 1 - frame.progress.cycle)
                                              : cycleOf(moments.back()) - moments.back().cycle;
    const double start = std::max(0.0, trialStart - (trials - 1) * length);
    return {start, start + trials * length};
}

std::vector<Plot::Bands> phaseBands(const Outline& outline, Interval cycles, int trials) {
    if (outline.plusCycles == 0) {
        return {};
    }
    Plot::Bands minus{.name = QObject::tr("minus phase"), .shade = 0};
    Plot::Bands plus{.name = QObject::tr("plus phase")};
    for (int trial = 0; trial < trials; ++trial) {
        const double start = cycles.low + trial * (cycles.size() / trials);
        const double turn = start + outline.minusCycles;
        minus.stretches.push_back({start, turn});
        plus.stretches.push_back({turn, turn + outline.plusCycles});
    }
    return {minus, plus};
}

std::optional<Interval> usualRange(const Frame& frame) {
    std::optional<Interval> range;
    for (const auto& name : frame.watch.scopeVariables) {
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

} // namespace

Plot scopePlot(const Frame& frame, int trials) {
    const Interval cycles = cyclesShown(frame, trials);
    Plot plot{.x = {.label = QObject::tr("Cycle"), .range = cycles, .fixed = true, .wholeNumbers = true},
              .y = {.range = usualRange(frame)},
              .bands = phaseBands(*frame.outline, cycles, trials),
              .placeholder = placeholderFor(frame)};

    const Moments& moments = frame.scope.moments;
    const size_t first =
        std::partition_point(moments.begin(), moments.end(),
                             [&](const auto& moment) { return cycleOf(moment) < cycles.low; }) -
        moments.begin();
    for (size_t index = 0; index < frame.watch.scopeVariables.size(); ++index) {
        auto& series = plot.series.emplace_back();
        series.name = toQt(frame.watch.scopeVariables[index]);
        series.color = static_cast<int>(index);
        if (index < frame.scope.series.size()) {
            const auto& values = frame.scope.series[index];
            for (size_t moment = first; moment < values.size(); ++moment) {
                series.points.emplace_back(cycleOf(moments[moment]), values[moment]);
            }
        }
    }
    if (frame.outline->spikes) {
        Plot::Marks spikes{.name = QObject::tr("spike")};
        for (size_t moment = first; moment < moments.size(); ++moment) {
            if (moments[moment].spike) {
                spikes.positions.push_back(cycleOf(moments[moment]));
            }
        }
        plot.marks.push_back(std::move(spikes));
    }
    return plot;
}

} // namespace axon::views
