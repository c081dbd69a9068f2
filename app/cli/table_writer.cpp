#include "app/cli/table_writer.hpp"

#include "app/cli/output.hpp"

#include <fmt/core.h>

#include <cmath>
#include <iterator>

namespace axon::cli {
namespace {

// A sign alone does not count: "-0.5" is a number, and "+A" a usual name for a trial.
bool looksLikeFormula(std::string_view text) {
    const auto first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) {
        return false;
    }
    const bool hasSign = text[first] == '+' || text[first] == '-';
    return text[first] == '=' || text[first] == '@' ||
           (hasSign && text.find_first_of("(|!") != std::string_view::npos);
}

std::string inQuotes(std::string_view text) {
    std::string cell = "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

std::string asCell(std::string_view text) {
    auto cell = onOneLine(text);
    if (looksLikeFormula(cell)) {
        return "'" + cell;
    }
    // Readers take an opening quote as the start of a cell that runs on, over tabs and lines, to the next one.
    return cell.starts_with('"') ? inQuotes(cell) : cell;
}

} // namespace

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
    pending_ += asCell(value);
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
