#pragma once

#include "core/formats/delimited.hpp"
#include "core/formats/typed_numbers.hpp"

#include <optional>

namespace axon {

// Any table, as text: its headings need mean nothing to a model.
struct RawTable {
    std::string file; // for messages
    char separator = '\t';
    int headerLine = 0;                // 0 if it has no headings
    std::vector<std::string> headings; // empty for a column that has none
    std::vector<Record> rows;          // each with a field for each heading
    int titleLine = 0;                 // the first line of any text above the headings
    DecimalMarks marks;

    // Its heading, or else "Column 3".
    [[nodiscard]] std::string nameOf(size_t column) const;
    // Throws an InputError unless the cell is a finite number beyond doubt.
    [[nodiscard]] double numberAt(const Record& row, size_t column) const;
    [[noreturn]] void refuseCell(const Record& row, size_t column, std::string_view cause) const;
};

// What is not given is found from the content.
struct RawLayout {
    std::optional<char> separator;
    std::optional<int> headerLine; // the first row from this line on has the headings; 0 for none
};

// `text` is decoded. Columns that are wholly empty are left out, unless they have a heading. Throws an
// InputError.
RawTable splitTable(std::string_view text, const std::string& file, const RawLayout& layout = {});
// Cells from the clipboard: with tabs between them, no headings, and their empty columns.
RawTable splitCells(std::string_view text, const std::string& file);

// Empty, or a word for a missing value, such as NA.
bool isGap(std::string_view cell);
bool isNumber(std::string_view cell);

} // namespace axon
