#include "core/editing/raw_table.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace axon {
namespace {

constexpr size_t sampledRows = 60;
constexpr size_t mostRawCells = 10'000'000;

// Up to its last cell that is not empty.
size_t reachOf(const Record& row) {
    const auto last = std::find_if(row.fields.rbegin(), row.fields.rend(),
                                   [](const std::string& field) { return !field.empty(); });
    return row.fields.rend() - last;
}

size_t filledCells(const Record& row) {
    return row.fields.size() - std::ranges::count(row.fields, std::string());
}

// The commonest measure of the first rows, and how many have it. Of two as common, the larger.
std::pair<size_t, size_t> commonest(std::span<const Record> rows, size_t (*measure)(const Record&)) {
    std::map<size_t, size_t> counts;
    std::pair<size_t, size_t> best;
    for (const Record& row : rows.first(std::min(rows.size(), sampledRows))) {
        ++counts[measure(row)];
    }
    for (const auto& [value, count] : counts) {
        best = count >= best.second ? std::pair(value, count) : best;
    }
    return best;
}

// The one that splits most of the first rows alike. Commas come last, since they may be decimal marks.
char findSeparator(std::string_view text) {
    std::pair<char, size_t> best{'\t', 0};
    for (const char separator : {'\t', ';', '|', ','}) {
        std::vector<Record> rows;
        try {
            RecordReader reader(text, separator, {});
            for (Record row; rows.size() < sampledRows && reader.next(row);) {
                rows.push_back(row);
            }
        } catch (const InputError&) {
            // The rows so far must do; reading the whole text reports it.
        }
        std::erase_if(rows, [](const Record& row) { return row.fields.size() < 2; });
        const size_t alike = commonest(rows, [](const Record& row) { return row.fields.size(); }).second;
        best = alike > best.second ? std::pair(separator, alike) : best;
    }
    return best.first;
}

std::vector<Record> readRecords(std::string_view text, char separator, const std::string& file) {
    std::vector<Record> rows;
    size_t width = 0;
    RecordReader reader(text, separator, file);
    for (Record row; reader.next(row);) {
        for (std::string& field : row.fields) {
            field = std::string(trimmed(unguardFormula(field)));
        }
        width = std::max(width, row.fields.size());
        if (width * (rows.size() + 1) > mostRawCells) {
            throw InputError({file, row.line},
                             fmt::format("up to here there are more than {} cells, which is the limit for "
                                         "importing and pasting",
                                         mostRawCells));
        }
        if (reachOf(row) > 0) {
            rows.push_back(row);
        }
    }
    if (rows.empty()) {
        throw InputError({file}, "there are no cells in it");
    }
    return rows;
}

// A first row with numbers is headings only if it also has a word above a number.
bool looksLikeHeadings(const Record& row, const Record& next) {
    for (size_t field = 0; field < std::min(row.fields.size(), next.fields.size()); ++field) {
        if (!isGap(row.fields[field]) && !isNumber(row.fields[field]) && isNumber(next.fields[field])) {
            return true;
        }
    }
    return std::ranges::none_of(row.fields, isNumber);
}

// A title fills fewer cells than the rows do. Headings may leave one out, above row numbers.
int findHeaderLine(std::span<const Record> rows) {
    const size_t usual = commonest(rows, filledCells).first;
    const size_t least = usual > 2 ? usual - 1 : usual;
    auto first = std::ranges::find_if(rows, [&](const Record& row) { return filledCells(row) >= least; });
    if (first + 1 == rows.end()) {
        return std::ranges::none_of(first->fields, isNumber) ? first->line : 0;
    }
    const Record& next = first[1];
    if (filledCells(*first) < filledCells(next) && std::ranges::none_of(next.fields, isNumber) &&
        first + 2 != rows.end() && std::ranges::any_of(first[2].fields, isNumber)) {
        ++first;
    }
    if (looksLikeHeadings(*first, first[1])) {
        return first->line;
    }
    // Some headings are missing, or there are none.
    return first != rows.begin() && 2 * filledCells(first[-1]) > usual && looksLikeHeadings(first[-1], *first)
               ? first[-1].line
               : 0;
}

// A row that is too long has as a rule been split at a comma in its text, which has moved its other cells.
void checkWidths(const RawTable& table) {
    const size_t usual = commonest(table.rows, [](const Record& row) { return row.fields.size(); }).first;
    const size_t width = table.headerLine > 0 ? table.headings.size() : usual;
    for (const Record& row : table.rows) {
        if (reachOf(row) > width) {
            throw InputError(
                {table.file, row.line},
                fmt::format("this row has {} cells, but {} {}; check the separator, and put quotes "
                            "round a cell that holds one",
                            reachOf(row), table.headerLine > 0 ? "the headings have" : "most have", width));
        }
    }
}

void squareOff(RawTable& table) {
    size_t width = table.headings.size();
    for (const Record& row : table.rows) {
        width = std::max(width, row.fields.size());
    }
    table.headings.resize(width);
    for (Record& row : table.rows) {
        row.fields.resize(width);
        for (const std::string& field : row.fields) {
            if (field.find_first_of(".,") != std::string::npos && isNumber(field)) {
                table.marks.note(field);
            }
        }
    }
}

void dropEmptyColumns(RawTable& table) {
    std::vector<size_t> kept;
    for (size_t column = 0; column < table.headings.size(); ++column) {
        const auto isFilled = [column](const Record& row) { return !row.fields[column].empty(); };
        if (!table.headings[column].empty() || std::ranges::any_of(table.rows, isFilled)) {
            kept.push_back(column);
        }
    }
    const auto keep = [&](std::vector<std::string>& fields) {
        for (size_t column = 0; column < kept.size(); ++column) {
            fields[column].swap(fields[kept[column]]);
        }
        fields.resize(kept.size());
    };
    keep(table.headings);
    for (Record& row : table.rows) {
        keep(row.fields);
    }
}

} // namespace

std::string RawTable::nameOf(size_t column) const {
    return headings[column].empty() ? fmt::format("Column {}", column + 1) : onOneLine(headings[column]);
}

void RawTable::refuseCell(const Record& row, size_t column, std::string_view cause) const {
    const std::string& cell = row.fields[column];
    throw InputError({file, row.line}, fmt::format("{} under {} {}", cell.empty() ? "the cell" : inQuotes(cell),
                                                   inQuotes(nameOf(column)), cause));
}

double RawTable::numberAt(const Record& row, size_t column) const {
    const std::optional<double> number = parseDouble(plainSpelling(row.fields[column]));
    if (!number || std::isnan(*number)) {
        refuseCell(row, column, "is not a number");
    }
    if (std::abs(*number) > std::numeric_limits<float>::max()) {
        refuseCell(row, column, "is too large");
    }
    if (marks.isAmbiguous(row.fields[column], separator)) {
        refuseCell(row, column, DecimalMarks::ambiguity);
    }
    return *number;
}

RawTable splitTable(std::string_view text, const std::string& file, const RawLayout& layout) {
    RawTable table{.file = file, .separator = layout.separator ? *layout.separator : findSeparator(text)};
    std::vector<Record>& rows = table.rows;
    rows = readRecords(text, table.separator, file);
    if (const int line = layout.headerLine ? *layout.headerLine : findHeaderLine(rows); line > 0) {
        const auto header = std::ranges::lower_bound(rows, line, {}, &Record::line);
        if (rows.end() - header < 2) {
            throw InputError({file, line}, "there are no rows below the headings");
        }
        table.titleLine = header == rows.begin() ? 0 : rows.front().line;
        table.headerLine = header->line;
        table.headings = std::move(header->fields);
        rows.erase(rows.begin(), header + 1);
    }
    checkWidths(table);
    squareOff(table);
    dropEmptyColumns(table);
    return table;
}

RawTable splitCells(std::string_view text, const std::string& file) {
    RawTable table{.file = file, .rows = readRecords(text, '\t', file)};
    squareOff(table);
    return table;
}

bool isGap(std::string_view cell) {
    constexpr std::string_view words[]{"", "?", "-", "NA", "N/A", "#N/A", "NaN", "null"};
    return std::ranges::any_of(words, [cell](std::string_view word) { return equalIgnoringCase(cell, word); });
}

bool isNumber(std::string_view cell) {
    const std::optional<double> number = parseDouble(plainSpelling(cell));
    return number && !std::isnan(*number);
}

} // namespace axon
