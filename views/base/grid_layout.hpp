#pragma once

#include "core/net/shape.hpp"

#include <QRect>

#include <algorithm>

namespace axon::views {

// Where a layer's units lie in a flat picture: row 0 at the bottom, and the pools apart.
class GridLayout {
public:
    // `scale` is the side of a unit in a small layer, in pixels. Larger layers get smaller units.
    GridLayout(const Shape& shape, int scale)
        : shape_(shape),
          side_(std::clamp(std::min(scale * 7 / shape.pictureRows(), scale * 24 / shape.pictureColumns()), 1,
                           scale)),
          gap_(std::max(1, side_ / 2)) {}

    [[nodiscard]] int side() const { return side_; }
    [[nodiscard]] QSize size() const {
        return {offset(shape_.pictureColumns() - 1, shape_.columns) + side_,
                offset(shape_.pictureRows() - 1, shape_.rows) + side_};
    }
    [[nodiscard]] QRect cell(int row, int column) const {
        return {offset(column, shape_.columns), size().height() - side_ - offset(row, shape_.rows), side_,
                side_};
    }
    // The nearest row and column of the picture.
    [[nodiscard]] int rowAt(int y) const {
        return nearest(size().height() - 1 - y, shape_.rows, shape_.poolRows);
    }
    [[nodiscard]] int columnAt(int x) const { return nearest(x, shape_.columns, shape_.poolColumns); }
    // -1 outside the units.
    [[nodiscard]] int unitAt(QPoint point) const {
        const int row = rowAt(point.y());
        const int column = columnAt(point.x());
        return cell(row, column).contains(point) ? shape_.unitAt(row, column) : -1;
    }

private:
    [[nodiscard]] int offset(int index, int perPool) const { return index * side_ + index / perPool * gap_; }
    [[nodiscard]] int nearest(int pixel, int perPool, int pools) const {
        const int pitch = perPool * side_ + gap_;
        const int pool = std::clamp(pixel / pitch, 0, pools - 1);
        return pool * perPool + std::clamp((pixel - pool * pitch) / side_, 0, perPool - 1);
    }

    Shape shape_;
    int side_;
    int gap_;
};

} // namespace axon::views
