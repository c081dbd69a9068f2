#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace axon {

class StateVisitor;

// Rows of numbers under named columns, each row with a label. NaN stands for "no value".
class Log {
public:
    Log() = default;
    explicit Log(std::vector<std::string> columns) : columns_(std::move(columns)) {}

    [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
    [[nodiscard]] std::optional<size_t> findColumn(std::string_view name) const;
    [[nodiscard]] size_t rowCount() const { return labels_.size(); }
    [[nodiscard]] double at(size_t row, size_t column) const { return cells_[row * columns_.size() + column]; }
    [[nodiscard]] double at(size_t row, std::string_view column) const {
        return at(row, findColumn(column).value());
    }
    [[nodiscard]] std::span<const double> row(size_t row) const {
        return std::span(cells_).subspan(row * columns_.size(), columns_.size());
    }
    [[nodiscard]] const std::string& label(size_t row) const { return labels_[row]; }

    void append(std::span<const double> values, std::string label = {});
    // Keeps the first `rows` rows.
    void truncate(size_t rows);
    void dropFirst(size_t rows);
    // The rows, column by column. A column that the other side lacks has no values.
    void visit(StateVisitor& state);

private:
    std::vector<std::string> columns_;
    std::vector<double> cells_;
    std::vector<std::string> labels_;
};

} // namespace axon
