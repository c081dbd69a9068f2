#pragma once

#include "core/editing/raw_table.hpp"
#include "core/net/spec.hpp"

#include <cstdint>

namespace axon {

// What becomes of one column of an imported table.
struct ColumnUse {
    enum class Kind { Unused, Names, Numbers, Classes };

    Kind kind = Kind::Unused;
    std::string layer; // for numbers and classes

    bool operator==(const ColumnUse&) const = default;
};

struct ImportPlan {
    // `Spread` gives a number of an input layer a row of units, of which those near its value are on.
    enum class Coding { Spread, Rescaled, AsGiven };

    std::vector<ColumnUse> uses; // one for each column
    Coding coding = Coding::Rescaled;
    bool leavesOutGaps = false; // rows that lack a value; otherwise they are refused
    double testShare = 0;
    uint64_t seed = 1;
};

// The layers that a column may go to.
bool takesColumns(const LayerSpec& layer);

// A first proposal of the uses and the coding.
ImportPlan guessPlan(const RawTable& table, const std::vector<LayerSpec>& layers);

} // namespace axon
