#pragma once

#include "core/formats/table.hpp"

#include <optional>

namespace axon {

// Keeps the text of the file that the table has just been read from, unzipped.
void keepSource(Table& table);

// What stands in a file beside its columns: text above the header, and fields with no heading.
enum class TableNotes { Keep, Drop };

// The table's source, changed so that it reads as the table. Only what differs is touched: notes, headings, the
// spelling of cells, the separator and line ends stay. Rows are recognised by their lines. Gives nothing if
// the table has no source, or the result would read otherwise.
std::optional<std::string> rewriteTable(const Table& table, TableNotes notes = TableNotes::Keep);

// The table that these bytes hold, with them as its source.
Table tableOf(std::string bytes, const std::string& file);

// Compares what a network would get: names, texts, and numbers as floats. A list of units fits any shape of its
// size.
bool haveSameContent(const Table& one, const Table& other);

} // namespace axon
