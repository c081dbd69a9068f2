#pragma once

#include "core/editing/table_edits.hpp"

#include <cstdint>

namespace axon {

// The rising indexes of the rows to test on: that share of each class, at random, to the nearest row. Each
// class keeps a row to train on. `classes` has one for each row. Throws an InputError if a share above 0 gives
// no row.
std::vector<size_t> chooseTestRows(const std::vector<int>& classes, double share, uint64_t seed);

// For each row, the one unit that is on in the first target layer. All 0 if that is not so in every row.
std::vector<int> classesOf(const Table& table, const std::vector<LayerSpec>& layers);

// Takes these rising rows out of the table, and returns them as a new one.
Table takeRows(Table& table, const std::vector<size_t>& rows);

} // namespace axon
