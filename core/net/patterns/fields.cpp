// Patterns in which each receiver has a field of senders that moves with its position. They follow PoolTile,
// Rect and Circle of emergent (the Emergent Authors).

#include "core/formats/limits.hpp"
#include "core/net/patterns/makers.hpp"

#include <cmath>
#include <numbers>

namespace axon {
namespace {

constexpr Range anyOffset{.min = -limits::neurons, .max = limits::neurons};
constexpr Range anyStep{.min = 0, .max = limits::neurons};
constexpr Range anySize{.min = 1, .max = limits::neurons};

using Spans = std::vector<UnitRange>;

// Rows or columns. Each of the `owners` has a field among the `cells` of the other layer.
struct Axis {
    int owners = 0;
    int cells = 0;
    bool wraps = false;
    int64_t size = 0;
    std::function<int64_t(int owner)> corner; // the field's first cell, before wrapping or clipping

    // In rising order; either part may be empty.
    [[nodiscard]] std::array<UnitRange, 2> fieldOf(int owner) const {
        const auto clipped = [&](int64_t cell) {
            return static_cast<int>(std::clamp<int64_t>(cell, 0, cells));
        };
        const int64_t first = wraps ? (corner(owner) % cells + cells) % cells : corner(owner);
        const int64_t end = first + (wraps ? std::min<int64_t>(size, cells) : size);
        return {UnitRange{0, wraps ? clipped(end - cells) : 0}, UnitRange{clipped(first), clipped(end)}};
    }

    [[nodiscard]] size_t pairCount() const {
        size_t count = 0;
        for (int owner = 0; owner < owners; ++owner) {
            const auto field = fieldOf(owner);
            count += field[0].size() + field[1].size();
        }
        return count;
    }

    // For each sending position, the positions that receive from it.
    [[nodiscard]] std::vector<Spans> reach(bool ownersSend) const {
        std::vector<Spans> reached(ownersSend ? owners : cells);
        for (int owner = 0; owner < owners; ++owner) {
            for (const UnitRange part : fieldOf(owner)) {
                if (ownersSend) {
                    extend(reached[owner], part);
                    continue;
                }
                for (int cell = part.begin; cell < part.end; ++cell) {
                    extend(reached[cell], {owner, owner + 1});
                }
            }
        }
        return reached;
    }

    static void extend(Spans& spans, UnitRange more) {
        if (!spans.empty() && spans.back().end == more.begin) {
            spans.back().end = more.end;
        } else if (!more.empty()) {
            spans.push_back(more);
        }
    }
};

struct Fields {
    std::array<Axis, 2> axes; // y, x
    bool reciprocal = false;  // the senders own the fields

    [[nodiscard]] size_t pairCount() const { return axes[0].pairCount() * axes[1].pairCount(); }
};

std::array<int, 2> pictureOf(const Shape& shape) {
    return {shape.pictureRows(), shape.pictureColumns()};
}

// Fields with their sizes and corners still to be set.
Fields fieldsBetween(std::array<int, 2> from, std::array<int, 2> to, bool wraps, bool reciprocal) {
    Fields fields{.reciprocal = reciprocal};
    for (const size_t i : {0, 1}) {
        fields.axes[i] = {
            .owners = (reciprocal ? from : to)[i], .cells = (reciprocal ? to : from)[i], .wraps = wraps};
    }
    return fields;
}

// In single precision, as in emergent: that decides on which side of a cell's edge a field begins.
std::array<float, 2> readScale(OptionReader& options, const Fields& fields, std::array<int, 2> border) {
    const std::array<double, 2> given = options.numberPair("scale", anyStep);
    if (!options.flag("auto_scale")) {
        return {static_cast<float>(given[0]), static_cast<float>(given[1])};
    }
    if (options.has("scale")) {
        options.refuse("takes either \"scale\" or \"auto_scale = true\", not both");
    }
    const auto ratio = [&](size_t i) {
        return static_cast<float>(fields.axes[i].cells - 2 * border[i]) /
               static_cast<float>(fields.axes[i].owners);
    };
    return {ratio(0), ratio(1)};
}

// A stretch of a picture's row is one run in each pool that it crosses.
void addRuns(const Shape& shape, int row, UnitRange columns, std::vector<Wiring::Run>& runs) {
    for (int column = columns.begin; column < columns.end;) {
        const int count = std::min(columns.end - column, shape.columns - column % shape.columns);
        runs.push_back({shape.unitAt(row, column), count});
        column += count;
    }
}

void leaveOut(int unit, std::vector<Wiring::Run>& runs) {
    const auto holder = std::ranges::find_if(
        runs, [=](Wiring::Run run) { return run.first <= unit && unit < run.first + run.count; });
    if (holder != runs.end()) {
        const Wiring::Run after{unit + 1, holder->first + holder->count - unit - 1};
        holder->count = unit - holder->first;
        runs.insert(holder + 1, after);
    }
}

// Given a sender's row and column and a receiving row, keeps those of the columns that it connects to.
using Trim = std::function<void(int senderRow, int senderColumn, int row, Spans& columns)>;

Wiring wirePictures(const PatternEnds& ends, const Fields& fields, bool withSelf, const Trim& trim) {
    const std::vector<Spans> rowsOf = fields.axes[0].reach(fields.reciprocal);
    const std::vector<Spans> columnsOf = fields.axes[1].reach(fields.reciprocal);
    Spans columns;
    return wiringOfRuns(ends, [&](int sender, auto& runs) {
        const int senderRow = ends.from.pictureRowOf(sender);
        const int senderColumn = ends.from.pictureColumnOf(sender);
        for (const UnitRange rows : rowsOf[senderRow]) {
            for (int row = rows.begin; row < rows.end; ++row) {
                columns = columnsOf[senderColumn];
                if (trim) {
                    trim(senderRow, senderColumn, row, columns);
                }
                for (const UnitRange part : columns) {
                    addRuns(ends.to, row, part, runs);
                }
            }
        }
        if (ends.to.hasPools) {
            std::ranges::sort(runs, {}, &Wiring::Run::first);
        }
        if (ends.sameLayer && !withSelf) {
            leaveOut(sender, runs);
        }
    });
}

Wiring wirePools(const PatternEnds& ends, const Fields& fields) {
    const std::vector<Spans> rowsOf = fields.axes[0].reach(fields.reciprocal);
    const std::vector<Spans> columnsOf = fields.axes[1].reach(fields.reciprocal);
    const int size = ends.to.poolSize();
    return wiringOfRuns(ends, [&](int sender, auto& runs) {
        const int pool = sender / ends.from.poolSize();
        for (const UnitRange rows : rowsOf[pool / ends.from.poolColumns]) {
            for (int row = rows.begin; row < rows.end; ++row) {
                for (const UnitRange part : columnsOf[pool % ends.from.poolColumns]) {
                    runs.push_back({(row * ends.to.poolColumns + part.begin) * size, part.size() * size});
                }
            }
        }
    });
}

// If one axis misses the layer, the other's size has not been checked against the memory, and is never listed.
Pattern noSynapses(const PatternEnds& ends) {
    return patternOfRuns(ends, [](int, auto&) {});
}

Pattern picturePattern(const PatternEnds& ends, const Fields& fields, size_t synapses, bool withSelf,
                       const Trim& trim = {}) {
    if (synapses == 0) {
        return noSynapses(ends);
    }
    return {.synapses = synapses, .bytes = synapses * sizeof(int32_t), .build = [=](const RandomStream&) {
                return wirePictures(ends, fields, withSelf, trim);
            }};
}

// Where the circles' centres lie along one axis.
struct Centres {
    float scale = 1;
    int start = 0;
    int period = 0; // 0 without wrapping

    [[nodiscard]] double of(int owner) const {
        return static_cast<float>(owner) * scale + static_cast<float>(start);
    }
    [[nodiscard]] double squaredDistance(int owner, int cell) const {
        double distance = std::abs(of(owner) - cell);
        if (period > 0) {
            distance = distance < period ? distance : std::fmod(distance, period);
            distance = std::min(distance, period - distance);
        }
        return distance * distance;
    }
};

// Cuts squares down to the senders that are nearer to the centre than `reach`.
Trim trimToCircles(const std::array<Centres, 2>& centres, double reach) {
    return [=, kept = Spans()](int senderRow, int senderColumn, int row, Spans& columns) mutable {
        const double room = reach * reach - centres[0].squaredDistance(row, senderRow);
        kept.clear();
        for (const UnitRange part : columns) {
            for (int column = part.begin; column < part.end; ++column) {
                if (centres[1].squaredDistance(column, senderColumn) < room) {
                    Axis::extend(kept, {column, column + 1});
                }
            }
        }
        columns.swap(kept);
    };
}

Pattern poolTilePattern(const PatternEnds& ends, OptionReader& options) {
    const auto size = options.integerPair("size", anySize);
    const auto skip = options.integerPair("skip", anyStep);
    const auto start = options.integerPair("start", anyOffset);
    const bool wraps = options.flag("wrap");
    Fields fields = fieldsBetween({ends.from.poolRows, ends.from.poolColumns},
                                  {ends.to.poolRows, ends.to.poolColumns}, wraps, options.flag("reciprocal"));
    for (const size_t i : {0, 1}) {
        fields.axes[i].size = size[i];
        fields.axes[i].corner = [first = start[i], step = int64_t{skip[i]}](int owner) {
            return first + owner * step;
        };
    }
    const size_t runs = fields.pairCount() * ends.from.poolSize();
    if (runs == 0) {
        return noSynapses(ends);
    }
    return {.synapses = runs * ends.to.poolSize(),
            .bytes = runs * sizeof(Wiring::Run),
            .build = [=](const RandomStream&) { return wirePools(ends, fields); }};
}

Pattern rectPattern(const PatternEnds& ends, OptionReader& options) {
    const auto size = options.integerPair("size", anySize);
    const auto start = options.integerPair("start", anyOffset);
    const bool wraps = options.flag("wrap");
    const bool rounds = options.flag("round_scale");
    Fields fields = fieldsBetween(pictureOf(ends.from), pictureOf(ends.to), wraps, options.flag("reciprocal"));
    const auto scale = readScale(options, fields, {0, 0});
    for (const size_t i : {0, 1}) {
        fields.axes[i].size = size[i];
        fields.axes[i].corner = [rounds, first = start[i], step = scale[i]](int owner) {
            const float position = static_cast<float>(owner) * step;
            return first + static_cast<int64_t>(rounds ? std::round(position) : std::floor(position));
        };
    }
    return picturePattern(ends, fields, fields.pairCount(), options.flag("self"));
}

Pattern circlePattern(const PatternEnds& ends, OptionReader& options) {
    const int radius = options.integer("radius", anyStep);
    const auto start = options.integerPair("start", anyOffset);
    const bool wraps = options.flag("wrap");
    Fields fields = fieldsBetween(pictureOf(ends.from), pictureOf(ends.to), wraps, false);
    const auto scale = readScale(options, fields, start[0] >= 0 && start[1] >= 0 ? start : std::array{0, 0});
    std::array<Centres, 2> centres;
    for (const size_t i : {0, 1}) {
        centres[i] = {scale[i], start[i], wraps ? fields.axes[i].cells : 0};
        fields.axes[i].size = 2 * int64_t{radius} + 1;
        fields.axes[i].corner = [radius, own = centres[i]](int owner) {
            return std::llround(own.of(owner)) - radius;
        };
    }
    // A distance counts as within the radius if it rounds to it.
    const double reach = radius + 0.5;
    // The cells of a circle lie wholly inside one that is wider by half a cell's diagonal.
    const double mostEach = std::numbers::pi * std::pow(reach + std::numbers::sqrt2 / 2, 2);
    const double synapses = std::min(static_cast<double>(fields.pairCount()), mostEach * ends.to.size());
    return picturePattern(ends, fields, static_cast<size_t>(synapses), options.flag("self"),
                          trimToCircles(centres, reach));
}

} // namespace

std::vector<PatternKind> fieldPatterns() {
    constexpr OptionInfo wrap{"wrap", "true", "A field that crosses an edge goes on at the opposite one"};
    constexpr OptionInfo reciprocal{"reciprocal", "false", "Mirror the forward path that has these options"};
    constexpr OptionInfo scale{"scale", "1", "Senders from one field to the next: one number, or y, x"};
    constexpr OptionInfo autoScale{"auto_scale", "false", "Spread the fields over the sending layer"};
    return {
        {{"pool-tile",
          "Each receiving pool gets a tile of sending pools.",
          {{"size", "4", "A tile's height and width in pools: one number, or y, x"},
           {"skip", "2", "Pools from one tile to the next: one number, or y, x"},
           {"start", "-1", "The first tile's lowest row and column: one number, or y, x"},
           wrap,
           reciprocal}},
         poolTilePattern},
        {{"rect",
          "Each receiver gets a rectangle of senders.",
          {{"size", "2", "A rectangle's height and width in units: one number, or y, x"},
           {"start", "0", "The first rectangle's lowest row and column: one number, or y, x"},
           scale,
           autoScale,
           {"round_scale", "false", "Round each corner to the nearest unit"},
           wrap,
           selfOption,
           reciprocal}},
         rectPattern},
        {{"circle",
          "Each receiver gets a disc of senders.",
          {{"radius", "8", "In units"},
           {"start", "0", "The first disc's centre: one number, or y, x"},
           scale,
           autoScale,
           wrap,
           selfOption}},
         circlePattern},
    };
}

} // namespace axon
