#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace axon::cli {

// A tab-separated table on standard output. Rows are held back until `flush`, or until there are many.
class TableWriter {
public:
    // With no columns there is no header row.
    explicit TableWriter(const std::vector<std::string>& columns);

    // Each of these adds one cell to the row.
    TableWriter& text(std::string_view value);
    TableWriter& count(uint64_t value);
    // Seven significant digits.
    TableWriter& number(double value);
    // For a log's cells: NaN is an empty cell, and a whole number keeps all its digits.
    TableWriter& logged(double value);
    TableWriter& logged(std::span<const double> values);
    // A shape, as "5,5".
    TableWriter& extents(const std::vector<int>& values);
    TableWriter& blank();

    void endRow();
    void flush();
    // False once the pipe has closed; rows are dropped from then on.
    [[nodiscard]] bool hasReader() const { return hasReader_; }

private:
    std::string pending_;
    bool rowIsEmpty_ = true;
    bool hasReader_ = true;
};

} // namespace axon::cli
