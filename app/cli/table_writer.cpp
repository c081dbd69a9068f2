#include "app/cli/table_writer.hpp"

#include "app/cli/output.hpp"
#include "core/formats/cells.hpp"

#include <fmt/core.h>

#include <cmath>
#include <iterator>

namespace axon::cli {

TableWriter::TableWriter(const std::vector<std::string>& columns) {
    for (const auto& column : columns) {
        text(column);
    }
    if (!columns.empty()) {
        endRow();
    }
}

TableWriter& TableWriter::extents(const std::vector<int>& values) {
    std::string cell;
    for (const int extent : values) {
        cell += (cell.empty() ? "" : ",") + std::to_string(extent);
    }
    return text(cell);
}

TableWriter& TableWriter::blank() {
    if (!rowIsEmpty_) {
        pending_ += '\t';
    }
    rowIsEmpty_ = false;
    return *this;
}

TableWriter& TableWriter::text(std::string_view value) {
    blank();
    pending_ += textCell(value);
    return *this;
}

TableWriter& TableWriter::count(uint64_t value) {
    blank();
    pending_ += std::to_string(value);
    return *this;
}

TableWriter& TableWriter::number(double value) {
    blank();
    fmt::format_to(std::back_inserter(pending_), "{:.7g}", value == 0 ? 0.0 : value); // never "-0"
    return *this;
}

TableWriter& TableWriter::logged(double value) {
    constexpr double largestCount = 1e15;
    if (std::isnan(value)) {
        return blank();
    }
    const bool isCount = value >= 0 && value < largestCount && value == std::floor(value);
    return isCount ? count(static_cast<uint64_t>(value)) : number(value);
}

TableWriter& TableWriter::logged(std::span<const double> values) {
    for (const double value : values) {
        logged(value);
    }
    return *this;
}

void TableWriter::endRow() {
    constexpr size_t mostPending = 1 << 16;
    pending_ += '\n';
    rowIsEmpty_ = true;
    if (pending_.size() >= mostPending) {
        flush();
    }
}

void TableWriter::flush() {
    hasReader_ = hasReader_ && writeOutput(pending_);
    pending_.clear();
}

} // namespace axon::cli
