#pragma once

#include <QPointF>
#include <QString>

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
    struct Axis {
        QString label;
        std::optional<Interval> range; // the least that it shows
        bool fixed = false;            // shows just `range`, wherever the points lie
        bool wholeNumbers = false;
    };

    struct Series {
        enum class Style { Line, Scatter };

        QString name;
        int color = 0;               // as seriesColor takes it
        std::vector<QPointF> points; // a line's by rising x; a y that is not finite leaves a gap
        Style style = Style::Line;
        bool faint = false; // a backdrop, left out of the legend and the read-out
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

    [[nodiscard]] bool hasPoints() const;
    [[nodiscard]] Interval xRange() const;
    [[nodiscard]] Interval yRange() const;
};

// The next of 1, 2, 5, 10, 20 and so on, in any decade.
double roundUp(double least);
// Round numbers within the range, at most about `most` of them.
std::vector<double> tickValues(Interval range, int most, bool wholeNumbers);

} // namespace axon::views
