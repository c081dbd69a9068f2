#pragma once

#include "core/formats/table.hpp"
#include "core/net/spec.hpp"

namespace axon {

using InputRange = decltype(LayerSpec::inputRange);

// What a unit gets for a pattern's value.
[[nodiscard]] double inputOf(double value, const InputRange& range);
// Why the layer cannot take the value, as the end of a sentence about it; empty if it can. NaN is no input.
[[nodiscard]] std::string misfitOf(double value, const LayerSpec& layer);

// A column of a pattern table, and the units that its values go to.
struct Feed {
    size_t column = 0;
    size_t layer = 0;
    std::vector<int> units; // for each value of a cell
    InputRange range;

    [[nodiscard]] float input(double value) const { return static_cast<float>(inputOf(value, range)); }
};

// Pairs columns with the layers of their names. Throws an InputError if a layer that needs a column has none,
// or a column does not fit its layer; warns of columns that are left unused.
std::vector<Feed> matchColumns(const Table& table, const std::vector<LayerSpec>& layers, Warnings& warnings,
                               const std::vector<std::string>& otherUses = {});

// Null if there is none. A heading in another letter case will do, unless it is another layer's exact name.
const Column* columnOf(const Table& table, const LayerSpec& layer, const std::vector<LayerSpec>& layers);
const Column* findNameColumn(const Table& table);
// Null if there is none. Throws an InputError unless it holds one number a row.
const Column* findNumberColumn(const Table& table, std::string_view name);
// For each unit, the value of a cell that it gets; -1 if it gets none.
std::vector<int> valuesOfUnits(const Column& column, const Shape& shape);

// The rows in the order in which an epoch of permuted training presents them.
std::vector<int> permutedRows(uint64_t runSeed, int epoch, int rows);

// From the column Name; empty if there is none.
std::string trialName(const Table& table, size_t row);

[[nodiscard]] bool needsColumn(const LayerSpec& layer);

} // namespace axon
