#include "views/mechanisms/channels/channel_plots.hpp"

#include "views/base/series_colors.hpp"
#include "views/base/text.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace axon::views {
namespace {

using Style = Plot::Series::Style;

QString tr(const char* text) {
    return QCoreApplication::translate("ChannelsPanel", text);
}

// Where a channel's points lie in a plot.
struct Placing {
    bool inMillivolts = false;
    double unitHeight = 1;

    [[nodiscard]] QPointF at(ChannelCurve::Point point) const {
        return {inMillivolts ? toMillivolts(point.x) : point.x, point.conductance / unitHeight};
    }
    [[nodiscard]] std::vector<QPointF> along(const ChannelCurve::Line& line) const {
        std::vector<QPointF> points;
        points.reserve(line.points.size());
        for (const ChannelCurve::Point point : line.points) {
            points.push_back(at(point));
        }
        return points;
    }
    [[nodiscard]] Plot::Axis axis(const QString& name) const {
        return {inMillivolts ? tr("%1 (mV)").arg(name) : name, Interval{at({0, 0}).x(), at({1, 0}).x()}};
    }
};

} // namespace

std::vector<int> channelColors(const ChannelCurves& curves) {
    return colorsFor(toQtList(curves.channels, &ChannelCurve::variable));
}

Plot overviewPlot(const ChannelCurves& curves, VoltageScale scale) {
    Placing placing{scale == VoltageScale::Millivolts};
    Plot plot{.x = placing.axis(tr("Potential")), .y = {tr("Share of its peak"), Interval{0, 1}}};
    std::vector<Plot::Series> lines;
    const std::vector<int> colors = channelColors(curves);
    for (size_t index = 0; const ChannelCurve& channel : curves.channels) {
        const int color = colors[index++];
        if (channel.isVoltageGated) {
            const ChannelCurve::Line& line = channel.lines.front();
            const double peak =
                std::ranges::max(line.points, {}, &ChannelCurve::Point::conductance).conductance;
            placing.unitHeight = peak > 0 ? peak : 1;
            lines.push_back({toQt(channel.name), color, placing.along(line), Style::Line, !channel.isOn()});
            if (channel.isOn()) {
                plot.series.push_back({{}, color, {placing.at(channel.reached)}, Style::Scatter});
            }
        }
    }
    plot.series.insert(plot.series.end(), lines.begin(), lines.end());
    return plot;
}

Plot channelPlot(const ChannelCurves& curves, size_t index, VoltageScale scale) {
    constexpr int ownColor = 6;
    const ChannelCurve& channel = curves.channels.at(index);
    const Placing placing{channel.isVoltageGated && scale == VoltageScale::Millivolts};
    const int color = channelColors(curves).at(index);
    Plot plot{.x = placing.axis(toQt(channel.gatedBy)), .y = {toQt(channel.measure), Interval{0, 0}}};
    if (channel.isOn()) {
        plot.series.push_back({tr("At the unit's %1").arg(toQt(channel.gatedBy)),
                               color,
                               {placing.at(channel.reached)},
                               Style::Scatter});
    }
    if (channel.isOn() && channel.lagsItsLine) {
        plot.series.push_back({tr("Its %1 now").arg(toQt(channel.variable)),
                               ownColor,
                               {placing.at({channel.reached.x, channel.conductance})},
                               Style::Scatter});
    }
    for (const ChannelCurve::Line& line : channel.lines) {
        plot.series.push_back({channel.isOn() ? toQt(line.name) : tr("%1, if it were on").arg(toQt(line.name)),
                               &line == &channel.lines.front() ? color : color + hueCount,
                               placing.along(line)});
    }
    return plot;
}

} // namespace axon::views
