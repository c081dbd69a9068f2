#include "views/charts/plot_artwork.hpp"

#include "views/charts/plot_chart.hpp"

#include <QObject>
#include <QPainter>

namespace axon::views {
namespace {

// The x axis, and then each lane's.
std::vector<Plot::Axis*> axesOf(Plot& plot) {
    std::vector<Plot::Axis*> axes{&plot.x, &plot.y};
    for (Plot::Axis& axis : plot.lowerLanes) {
        axes.push_back(&axis);
    }
    return axes;
}

std::vector<QString*> legendNamesOf(Plot& plot) {
    std::vector<QString*> names;
    for (Plot::Series& series : plot.series) {
        if (!series.faint) {
            names.push_back(&series.name);
        }
    }
    for (Plot::Marks& marks : plot.marks) {
        names.push_back(&marks.name);
    }
    for (Plot::Bands& bands : plot.bands) {
        names.push_back(&bands.name);
    }
    std::erase_if(names, [](const QString* name) { return name->isEmpty(); });
    return names;
}

Plot asViewed(const Plot& plot, const PlotView& view) {
    const PlotLayout layout(plot, {0, 0, 640, 360}, {}, view);
    Plot viewed = plot;
    for (size_t index = 0; Plot::Axis * axis : axesOf(viewed)) {
        axis->range = index == 0 ? layout.x().range : layout.lanes()[index - 1].y.range;
        axis->fixed = true;
        ++index;
    }
    std::erase_if(viewed.series, [&](const Plot::Series& series) { return layout.isHidden(series); });
    viewed.placeholder.clear();
    viewed.breaksLinesOutOfRange = true;
    return viewed;
}

QString nameOfAxis(size_t index, size_t lanes) {
    if (index == 0) {
        return QObject::tr("X axis");
    }
    return lanes == 1 ? QObject::tr("Y axis") : QObject::tr("Y axis %1").arg(index);
}

// Ranges are in the units that the ticks show.
Captions captionsOfPlot(Plot plot) {
    Captions captions;
    for (const Plot::Axis* axis : axesOf(plot)) {
        const auto [low, high] = axis->range.value_or(Interval());
        captions.axes.push_back({nameOfAxis(captions.axes.size(), plot.laneCount()), axis->label,
                                 Interval{axis->gain * low + axis->offset, axis->gain * high + axis->offset}});
    }
    for (const QString* name : legendNamesOf(plot)) {
        captions.legend << *name;
    }
    return captions;
}

Plot captioned(Plot plot, const Captions& captions) {
    const std::vector<Plot::Axis*> axes = axesOf(plot);
    const Captions own = captionsOfPlot(plot);
    for (size_t index = 0; index < captions.axes.size(); ++index) {
        Plot::Axis& axis = *axes.at(index);
        axis.label = captions.axes[index].label;
        // There and back again, an end could miss the point that lies on it.
        if (const auto range = captions.axes[index].range; range && range != own.axes[index].range) {
            axis.range = {(range->low - axis.offset) / axis.gain, (range->high - axis.offset) / axis.gain};
        }
    }
    for (int index = 0; QString * name : legendNamesOf(plot)) {
        *name = captions.legend.value(index++);
    }
    return plot;
}

template <class Kind>
Artwork plottedArtwork(Kind figure, const PlotView& view) {
    figure.plot = asViewed(figure.plot, view);
    return {
        .captions = captionsOfPlot(figure.plot),
        .paint = [figure](QPainter& painter, QSizeF size, const QPalette& palette, const Captions& captions) {
            Kind edited = figure;
            edited.plot = captioned(figure.plot, captions);
            edited.paint(painter, {{{}, size}, painter.font(), palette});
        }};
}

Artwork heatArtwork(const std::shared_ptr<const HeatFigure>& figure) {
    const ValueRange range = figure->shownRange();
    return {.captions = {.axes = {{QObject::tr("X axis"), figure->across.title},
                                  {QObject::tr("Y axis"), figure->down.title},
                                  {QObject::tr("Colours"), figure->quantity, Interval{range.low, range.high}}}},
            .paint =
                [figure](QPainter& painter, QSizeF size, const QPalette& palette, const Captions& captions) {
                    HeatFigure edited = *figure;
                    edited.across.title = captions.axes[0].label;
                    edited.down.title = captions.axes[1].label;
                    edited.quantity = captions.axes[2].label;
                    const auto [low, high] = captions.axes[2].range.value_or(Interval());
                    edited.colourRange = {static_cast<float>(low), static_cast<float>(high)};
                    edited.paint(painter, {{{}, size}, painter.font(), palette});
                },
            .least = {320, 200}};
}

} // namespace

Artwork plotArtwork(const Plot& plot, const PlotView& view) {
    const Plot viewed = asViewed(plot, view);
    return {.captions = captionsOfPlot(viewed),
            .paint =
                [viewed](QPainter& painter, QSizeF size, const QPalette& palette, const Captions& captions) {
                    const Plot edited = captioned(viewed, captions);
                    PlotChart().paint(painter, {edited, {{}, size}, painter.font()}, palette);
                },
            .least = {200, 70 + 50 * static_cast<double>(plot.laneCount())}};
}

Artwork figureArtwork(const std::shared_ptr<const Figure>& figure, const PlotView& view) {
    Artwork artwork;
    if (const auto heat = std::dynamic_pointer_cast<const HeatFigure>(figure)) {
        artwork = heatArtwork(heat);
    } else if (const auto* rows = dynamic_cast<const RowFigure*>(figure.get())) {
        artwork = plottedArtwork(*rows, view);
        artwork.captions.axes.resize(1); // the rows have names of their own
    } else if (const auto* points = dynamic_cast<const PointFigure*>(figure.get())) {
        artwork = plottedArtwork(*points, view);
    } else {
        artwork = plotArtwork(dynamic_cast<const PlotFigure&>(*figure).plot, view);
    }
    artwork.captions.title = figure->title;
    return artwork;
}

} // namespace axon::views
