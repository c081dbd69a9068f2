#pragma once

#include "core/params/schema.hpp"

#include <vector>

namespace axon {

// Factors on a path's strength in each quarter of a trial, as the hippocampus's theta rhythm needs them.
struct QuarterScales {
    static constexpr std::string_view root = "Prjn";

    std::vector<float> abs;
    std::vector<float> rel;
    std::vector<float> testAbs;
    std::vector<float> testRel;

    void declare(Schema& schema);
    void check() const;

    // 1 for a quarter of -1, which stands for none.
    [[nodiscard]] float absIn(int quarter, bool learning) const;
    [[nodiscard]] float relIn(int quarter, bool learning) const;
};

} // namespace axon
