#pragma once

#include "core/editing/table_edits.hpp"

#include <cstdint>

namespace axon {

struct SparseWish {
    struct Part {
        size_t layer = 0;
        int active = 1;
        int leastDifference = 0; // of a new row's active units, so many are off in any one other row
    };

    int rows = 1;
    std::vector<Part> parts;
    uint64_t seed = 1;
    bool keepsRows = false; // the new rows follow those that there are, and differ from them too
};

// Random rows of 0 and 1. The search is bounded: a wish that it cannot meet is an InputError.
void generateRows(Table& table, const std::vector<LayerSpec>& layers, const SparseWish& wish);

} // namespace axon
