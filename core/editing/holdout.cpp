#include "core/editing/holdout.hpp"

#include "core/compute/random.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace axon {

std::vector<size_t> chooseTestRows(const std::vector<int>& classes, double share, uint64_t seed) {
    std::map<int, std::vector<size_t>> groups;
    for (size_t row = 0; row < classes.size(); ++row) {
        groups[classes[row]].push_back(row);
    }
    std::vector<size_t> chosen;
    size_t seen = 0;
    for (const auto& [group, rows] : groups) {
        // Rounding the running total keeps small classes from all rounding the same way.
        const auto dueAt = [share](size_t count) { return std::llround(share * static_cast<double>(count)); };
        const auto count = std::min<int64_t>(dueAt(seen + rows.size()) - dueAt(seen), std::ssize(rows) - 1);
        seen += rows.size();
        const std::vector<int> order =
            RandomStream(seed, Purpose::Task, group).permutation(static_cast<int>(rows.size()));
        for (int64_t index = 0; index < count; ++index) {
            chosen.push_back(rows[order[index]]);
        }
    }
    if (chosen.empty() && share > 0) {
        throw InputError({},
                         fmt::format("{:.3g}% of {} rows leaves none to test on, since each class keeps one "
                                     "for training; hold out another share",
                                     share * 100, classes.size()));
    }
    std::ranges::sort(chosen);
    return chosen;
}

std::vector<int> classesOf(const Table& table, const std::vector<LayerSpec>& layers) {
    std::vector<int> classes;
    const auto layer = std::ranges::find_if(layers, &LayerSpec::takesTargets);
    const Column* column = layer == layers.end() ? nullptr : columnOf(table, *layer, layers);
    for (size_t row = 0; column != nullptr && !column->numbers.empty() && row < table.rowCount(); ++row) {
        const auto isOn = [&](double value) { return inputOf(value, layer->inputRange) > 0.5; };
        if (const std::span cell = column->cell(row); std::ranges::count_if(cell, isOn) == 1) {
            classes.push_back(static_cast<int>(std::ranges::find_if(cell, isOn) - cell.begin()));
        }
    }
    return classes.size() == table.rowCount() ? classes : std::vector<int>(table.rowCount());
}

Table takeRows(Table& table, const std::vector<size_t>& rows) {
    std::vector<size_t> others(table.rowCount());
    std::iota(others.begin(), others.end(), 0);
    std::erase_if(others, [&](size_t row) { return std::ranges::binary_search(rows, row); });
    Table taken{.headerLine = 1, .rowLines = std::vector<int>(table.rowCount()), .columns = table.columns};
    removeRows(taken, others);
    removeRows(table, rows);
    return taken;
}

} // namespace axon
