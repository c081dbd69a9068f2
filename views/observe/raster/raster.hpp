#pragma once

#include "core/sim/frame.hpp"

namespace axon::views {

// Spikes, or else activity, by unit and cycle. A row of a large layer stands for several units.
struct Raster : Reading {
    // The rows of one layer.
    struct Band {
        size_t layer = 0;
        int units = 0;
        int unitsPerRow = 1;
        int firstRow = 0;

        [[nodiscard]] int rows() const { return (units + unitsPerRow - 1) / unitsPerRow; }
    };
    struct Cell {
        float mean = 0;
        int leader = 0; // the row's most active unit
    };
    using Column = std::vector<Cell>;

    std::shared_ptr<const Outline> outline;
    std::vector<Band> bands;
    int64_t first = 1; // the elapsed cycles of the first column
    std::vector<std::shared_ptr<const Column>> columns;

    // Null if that cycle is not held.
    [[nodiscard]] const Column* columnAt(int64_t elapsedCycles) const {
        const int64_t index = elapsedCycles - first;
        return index >= 0 && index < std::ssize(columns) ? columns[index].get() : nullptr;
    }
};

// Reads a Raster of one layer, or of all.
std::shared_ptr<Probe> makeRasterProbe(const Outline& outline, std::optional<size_t> layer);

} // namespace axon::views
