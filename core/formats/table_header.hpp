#pragma once

#include "core/formats/delimited.hpp"
#include "core/formats/table.hpp"

// Finding a table's header, and making columns of its headings. For the table's reader and writer only.
namespace axon {

// What a heading begins with, in the order of Column::Type.
inline constexpr std::string_view columnTypeMarks = "$%#|@^";

struct TableHeader {
    Record record;
    int titleLine = 0; // the first line of any text above the header
    RecordReader rows; // stands at the first row
};

// Finds the separator from the content, and the header below any title.
TableHeader findHeader(std::string_view text, const std::string& file);

// What the rows hold in one field.
struct FieldContent {
    bool integers = false;
    bool reals = false;
    bool texts = false;
};

// A column with no rows yet, and the field that each element of its cells comes from.
struct ColumnSource {
    Column column;
    std::vector<size_t> fields;
};

// Whether the heading is "_H:", whose field holds "_D:" in the rows.
bool isHeaderMarker(std::string_view heading);

// What the heading of a cell's element has between its brackets.
std::vector<int> indexOfElement(size_t element, const std::vector<int>& shape, bool firstFastest);

// `content` has an item for each heading; it decides the types where the header does not.
std::vector<ColumnSource> planColumns(const Record& header, const std::vector<FieldContent>& content,
                                      const std::string& file, Warnings& warnings);

// `readTable` for decoded text. It also gives the `fields` of each column.
Table parseTable(std::string_view text, const std::string& file, std::vector<std::vector<size_t>>& fields);

// As emergent's typed form spells them.
std::string typedHeading(const Column& column, size_t element);
std::string cellText(const Column& column, size_t index);

} // namespace axon
