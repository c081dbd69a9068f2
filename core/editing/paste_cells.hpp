#pragma once

#include "core/editing/raw_table.hpp"
#include "core/editing/table_edits.hpp"

namespace axon {

// Where the first of some cells goes.
struct PasteSpot {
    size_t row = 0;    // past the last, rows are added
    std::string layer; // empty for the row's start
};

// Whether the cells are rather a table to import: they have headings or words, or fit no layers.
bool needsImport(const RawTable& cells, const std::vector<LayerSpec>& layers, const PasteSpot& spot);

// A block in the shape of the layer is one picture. Otherwise each line is a pattern: an optional name, and
// then the units of one whole layer after another. Returns how many rows it wrote. Throws an InputError.
size_t pasteCells(Table& table, const RawTable& cells, const std::vector<LayerSpec>& layers,
                  const PasteSpot& spot);

} // namespace axon
