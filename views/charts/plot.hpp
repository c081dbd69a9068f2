#pragma once

#include <QPointF>
#include <QStringList>

#include <map>
#include <optional>
#include <vector>

namespace axon::views {

struct Interval {
    double low = 0;
    double high = 1;

    [[nodiscard]] double size() const { return high - low; }
    [[nodiscard]] bool contains(double value) const { return value >= low && value <= high; }
    bool operator==(const Interval&) const = default;
};

// What a plot shows, as plain data. Colours come from the palette that it is painted with.
struct Plot {
    // A place on an axis, and its words.
    struct Label {
        double at = 0;
        QString text;

        bool operator==(const Label&) const = default;
    };

    struct Axis {
        QString label;
        std::optional<Interval> range; // the least that it shows
        bool fixed = false;            // shows just `range`, wherever the points lie
        bool wholeNumbers = false;
        std::vector<Label> ticks;  // by rising place, in place of round numbers
        std::vector<Label> levels; // of a y axis: dashed lines across it, such as a threshold
        // Ticks and the read-out show gain·value + offset, in this unit.
        double gain = 1;
        double offset = 0;
        QString unit;
    };

    struct Series {
        // Bars lie along x, one at each whole y from 0 up.
        enum class Style { Line, Scatter, Bars };

        QString name;
        int color = 0;               // as seriesColor takes it
        std::vector<QPointF> points; // a line's by rising x; a y that is not finite leaves a gap
        Style style = Style::Line;
        bool faint = false; // a backdrop, left out of the legend and the read-out
        size_t lane = 0;
        std::vector<Interval>
            spread;               // around each of a line's points, shaded; one that is not finite leaves a gap
        bool marksPoints = false; // of a line: a dot at each, and a bar for its spread
    };

    // Stretches of x, shaded from top to bottom.
    struct Bands {
        QString name;
        std::vector<Interval> stretches;
        float shade = 0.1F; // from the ground (0) to the text colour (1)
    };

    // Events, as ticks above the plot.
    struct Marks {
        QString name;
        std::vector<double> positions;
    };

    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Bands> bands;
    std::vector<Marks> marks;
    QString placeholder;          // stands in the middle while there are no points
    std::optional<double> cursor; // an x to mark with an upright line
    std::vector<Label> changes;   // where something was changed
    std::vector<Axis> lowerLanes; // stacked under `y`, which is lane 0, on the same x axis
    // Otherwise they run along the edge, which shows where they are but could pass for data in print.
    bool breaksLinesOutOfRange = false;

    [[nodiscard]] size_t laneCount() const { return lowerLanes.size() + 1; }
    [[nodiscard]] const Axis& yAxis(size_t lane) const { return lane == 0 ? y : lowerLanes.at(lane - 1); }
    [[nodiscard]] bool hasPoints() const;
    [[nodiscard]] Interval xRange() const;
    [[nodiscard]] Interval yRange(size_t lane = 0, const QStringList& hidden = {}) const;
};

// What the user has done to a plot. The parts in view are shares of the whole ranges, so they outlast new data.
struct PlotView {
    Interval x;
    std::map<size_t, Interval> y; // by lane
    QStringList hidden;           // names of series

    [[nodiscard]] Interval yOf(size_t lane) const { return y.contains(lane) ? y.at(lane) : Interval{}; }
    [[nodiscard]] bool isZoomed() const;
};

// The next of 1, 2, 5, 10, 20 and so on, in any decade.
double roundUp(double least);
// Round numbers within the range, at most about `most` of them.
std::vector<double> tickValues(Interval range, int most, bool wholeNumbers);

} // namespace axon::views
