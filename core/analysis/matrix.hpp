#pragma once

#include <span>
#include <vector>

namespace axon {

// Plain numbers, row after row. Eigen stays out of headers, for it is slow to compile.
struct Matrix {
    size_t rows = 0;
    size_t columns = 0;
    std::vector<float> values;

    static Matrix zeros(size_t rows, size_t columns) {
        return {rows, columns, std::vector<float>(rows * columns)};
    }

    float& at(size_t row, size_t column) { return values[row * columns + column]; }
    [[nodiscard]] float at(size_t row, size_t column) const { return values[row * columns + column]; }
    [[nodiscard]] std::span<const float> row(size_t index) const {
        return std::span(values).subspan(index * columns, columns);
    }
    void append(std::span<const float> row) {
        columns = row.size();
        values.insert(values.end(), row.begin(), row.end());
        ++rows;
    }
};

} // namespace axon
