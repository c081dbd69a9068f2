#pragma once

#include <cstddef>
#include <vector>

namespace axon {

// A layer's units: a grid of pools, each a grid of units. A 2D layer is one pool. Units are numbered pool by
// pool, row-major; row 0 is drawn at the front, or bottom.
struct Shape {
    int poolRows = 1;
    int poolColumns = 1;
    int rows = 1;
    int columns = 1;
    bool hasPools = false;

    static Shape flat(int rows, int columns) { return {1, 1, rows, columns, false}; }
    static Shape pooled(int poolRows, int poolColumns, int rows, int columns) {
        return {poolRows, poolColumns, rows, columns, true};
    }

    [[nodiscard]] int poolCount() const { return poolRows * poolColumns; }
    [[nodiscard]] int poolSize() const { return rows * columns; }
    [[nodiscard]] int size() const { return poolCount() * poolSize(); }

    // The layer as one picture, with its pools side by side.
    [[nodiscard]] int pictureRows() const { return poolRows * rows; }
    [[nodiscard]] int pictureColumns() const { return poolColumns * columns; }
    [[nodiscard]] int unitAt(int pictureRow, int pictureColumn) const {
        const int pool = (pictureRow / rows) * poolColumns + pictureColumn / columns;
        return pool * poolSize() + (pictureRow % rows) * columns + pictureColumn % columns;
    }
    [[nodiscard]] int pictureRowOf(int unit) const {
        return (unit / poolSize() / poolColumns) * rows + unit % poolSize() / columns;
    }
    [[nodiscard]] int pictureColumnOf(int unit) const {
        return (unit / poolSize() % poolColumns) * columns + unit % columns;
    }

    // As a model file writes it: [y, x] or [pools y, pools x, y, x].
    [[nodiscard]] std::vector<int> extents() const {
        return hasPools ? std::vector{poolRows, poolColumns, rows, columns} : std::vector{rows, columns};
    }
    bool operator==(const Shape&) const = default;
};

struct UnitRef {
    size_t layer = 0;
    int unit = 0;

    bool operator==(const UnitRef&) const = default;
};

} // namespace axon
