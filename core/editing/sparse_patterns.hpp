#pragma once

#include "core/editing/table_edits.hpp"

#include <cstdint>

namespace axon {

struct SparseRequest {
    struct Part {
        size_t layer = 0;
        int active = 1;
        int leastDifference = 0; // at least this many of a row's active units are off in each other row
    };

    int rows = 1;
    std::vector<Part> parts;
    uint64_t seed = 1;
    bool keepsRows = false; // the new rows follow those that there are, and differ from them too
};

// Random rows of 0 and 1. The search is bounded: a request that it cannot meet is an InputError.
void generateRows(Table& table, const std::vector<LayerSpec>& layers, const SparseRequest& request);

} // namespace axon
