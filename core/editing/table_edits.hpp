#pragma once

#include "core/formats/table.hpp"
#include "core/net/spec.hpp"

#include <memory>

// Edits of a pattern table. They throw an InputError for what a file could not hold.
namespace axon {

using SharedTable = std::shared_ptr<const Table>;

// Points `table` at a copy of itself, or at a new table of one row, and gives that to be changed.
Table& ownCopy(SharedTable& table);

// 0 or 1, or that end of the layer's input range.
double patternValue(const LayerSpec& layer, bool isOn);

// All off.
void addColumn(Table& table, const LayerSpec& layer);
// For the layers that need one.
void addMissingColumns(Table& table, const std::vector<LayerSpec>& layers);
// Gives the column, which fed a layer of the shape `before`, this layer's name and shape. Each value keeps its
// place in the picture, or in its pool if both shapes have pools; new units are off.
void refitColumn(Table& table, size_t column, const Shape& before, const LayerSpec& layer);
// The column Name as text, added if there is none.
Column& ensureNames(Table& table);

// Rows of 0, with names of their own.
void insertRows(Table& table, size_t at, size_t count);
void clearRow(Table& table, size_t row, const std::vector<LayerSpec>& layers);
// The copies follow the last of the rows. These two take rising indexes.
void duplicateRows(Table& table, const std::vector<size_t>& rows);
void removeRows(Table& table, const std::vector<size_t>& rows);
void renameRow(Table& table, size_t row, const std::string& name);

// NaN leaves the units without an input.
void setUnits(Table& table, size_t column, const LayerSpec& layer, size_t row, const std::vector<int>& units,
              double value);

} // namespace axon
