#pragma once

#include "core/formats/error.hpp"

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace axon {

// A column of a table: in each row one text, one number, or a tensor of numbers.
struct Column {
    enum class Type { Text, Float32, Float64, Integer, Byte, Boolean };

    std::string name;
    Type type = Type::Float32;
    std::vector<int> shape;         // outermost first; empty for a scalar
    std::vector<double> numbers;    // row after row; NaN where the cell is empty, or in `nonFinite`
    std::vector<std::string> texts; // in place of `numbers` in a text column
    std::vector<size_t> nonFinite;  // indexes into `numbers` of cells that spelled out NaN or Inf
    // Its headings count the first index fastest, as those of the C++ emergent, whose shapes give the width
    // first.
    bool countsFirstIndexFastest = false;

    [[nodiscard]] size_t cellSize() const {
        size_t size = 1;
        for (const int extent : shape) {
            size *= static_cast<size_t>(extent);
        }
        return size;
    }
    [[nodiscard]] std::span<const double> cell(size_t row) const {
        return std::span(numbers).subspan(row * cellSize(), cellSize());
    }
};

struct Table {
    std::string file; // for messages
    int headerLine = 0;
    std::vector<int> rowLines; // the line on which each row starts; 0 for one that an edit has added
    std::vector<Column> columns;
    std::shared_ptr<const std::string> source; // the file in UTF-8, if it was kept for writing edits back
    std::string encoding;                      // of the file

    [[nodiscard]] size_t rowCount() const { return rowLines.size(); }
};

// The column of this name, or else the first whose name differs only in letter case; null if there is none.
const Column* findColumn(const Table& table, std::string_view name);

// Reads emergent's tables and those that a spreadsheet saves, gzipped or not. Warns of empty cells.
Table readTable(const std::filesystem::path& file, Warnings& warnings, const std::string& encoding = {});
// In emergent's typed form: with commas if the file's name ends in `.csv` or `.csv.gz`, and otherwise with
// tabs.
std::string tableText(const std::filesystem::path& file, const Table& table);

} // namespace axon
