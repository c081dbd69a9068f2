#include "core/tasks/feeds.hpp"

#include "core/compute/random.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

std::string describe(const std::vector<int>& extents) {
    std::string text;
    for (const int extent : extents) {
        text += fmt::format("{}{}", text.empty() ? "" : "x", extent);
    }
    return text.empty() ? "1" : text;
}

int unitOf(int value, const std::vector<int>& extents, const Shape& shape) {
    if (extents.size() == 2) {
        const int row = value / extents[1];
        const int column = value % extents[1];
        return row < shape.pictureRows() && column < shape.pictureColumns() ? shape.unitAt(row, column) : -1;
    }
    if (extents.size() == 4 && shape.hasPools) {
        const std::vector<int> own = shape.extents();
        int unit = 0;
        int stride = 1;
        for (size_t axis = own.size(); axis-- > 0; value /= extents[axis]) {
            if (value % extents[axis] >= own[axis]) {
                return -1;
            }
            unit += value % extents[axis] * stride;
            stride *= own[axis];
        }
        return unit;
    }
    return value < shape.size() ? value : -1;
}

std::vector<int> mapUnits(const Table& table, const Column& column, const LayerSpec& layer,
                          Warnings& warnings) {
    std::vector<int> units(column.cellSize());
    for (size_t value = 0; value < units.size(); ++value) {
        units[value] = unitOf(static_cast<int>(value), column.shape, layer.shape);
    }
    const auto unused = std::ranges::count(units, -1);
    const auto unfed = layer.shape.size() - (std::ssize(units) - unused);
    if (unused > 0 || unfed > 0) {
        warnings.push_back(
            {{table.file, table.headerLine},
             fmt::format("the column {} is {} but its layer is {}: {} of its values are not used, and {} units "
                         "get none",
                         column.name, describe(column.shape), describe(layer.shape.extents()), unused, unfed)});
    }
    return units;
}

void checkValues(const Table& table, const Column& column) {
    if (column.type == Column::Type::Text) {
        throw InputError(
            {table.file, table.headerLine},
            fmt::format("the column {} holds text, and the layer of that name needs numbers", column.name));
    }
    const auto placeOf = [&](size_t index) {
        return Place{table.file, table.rowLines[index / column.cellSize()]};
    };
    const auto refuse = [&](size_t index, std::string_view what) {
        throw InputError(placeOf(index),
                         fmt::format("value {} of the column {} is {}, which cannot be an input",
                                     index % column.cellSize(), column.name, what));
    };
    if (!column.nonFinite.empty()) {
        refuse(column.nonFinite.front(), "NaN or infinite");
    }
    for (size_t index = 0; index < column.numbers.size(); ++index) {
        if (std::abs(column.numbers[index]) > std::numeric_limits<float>::max()) {
            refuse(index, "too large");
        }
    }
}

void reportMissing(const Table& table, const LayerSpec& layer, Warnings& warnings) {
    std::string names;
    for (size_t i = 0; i < std::min<size_t>(table.columns.size(), 8); ++i) {
        names += fmt::format("{}{}", i == 0 ? "" : ", ", table.columns[i].name);
    }
    const Place place{table.file, table.headerLine};
    if (needsColumn(layer)) {
        throw InputError(place, fmt::format("there is no column for the layer {} among {}{}. Add one, or give "
                                            "the layer from_patterns = false",
                                            layer.name, names, table.columns.size() > 8 ? " and others" : ""));
    }
    if (layer.type == LayerType::Compare && layer.fromPatterns) {
        warnings.push_back({place, fmt::format("there is no column for the compare layer {}", layer.name)});
    }
}

} // namespace

const Column* columnOf(const Table& table, const LayerSpec& layer, const std::vector<LayerSpec>& layers) {
    const Column* column = findColumn(table, layer.name);
    const bool isTaken = column != nullptr && column->name != layer.name &&
                         std::ranges::count(layers, column->name, &LayerSpec::name) > 0;
    return isTaken ? nullptr : column;
}

const Column* findNameColumn(const Table& table) {
    const Column* column = findColumn(table, "Name");
    return column != nullptr && column->cellSize() == 1 ? column : nullptr;
}

const Column* findNumberColumn(const Table& table, std::string_view name) {
    const Column* column = findColumn(table, name);
    if (column != nullptr && (column->type == Column::Type::Text || column->cellSize() != 1)) {
        throw InputError({table.file, table.headerLine},
                         fmt::format("the column {} must hold one number in each row", column->name));
    }
    return column;
}

std::vector<int> valuesOfUnits(const Column& column, const Shape& shape) {
    std::vector<int> values(shape.size(), -1);
    for (int value = 0, count = static_cast<int>(column.cellSize()); value < count; ++value) {
        if (const int unit = unitOf(value, column.shape, shape); unit >= 0) {
            values[unit] = value;
        }
    }
    return values;
}

std::vector<int> permutedRows(uint64_t runSeed, int epoch, int rows) {
    return RandomStream(runSeed, Purpose::TrialOrder, 0, epoch).permutation(rows);
}

bool needsColumn(const LayerSpec& layer) {
    return layer.fromPatterns && (layer.type == LayerType::Input || layer.type == LayerType::Target);
}

std::vector<Feed> matchColumns(const Table& table, const std::vector<LayerSpec>& layers, Warnings& warnings,
                               const std::vector<std::string>& otherUses) {
    std::vector<Feed> feeds;
    for (size_t layer = 0; layer < layers.size(); ++layer) {
        if (const Column* column = columnOf(table, layers[layer], layers)) {
            checkValues(table, *column);
            feeds.push_back({static_cast<size_t>(column - table.columns.data()), layer,
                             mapUnits(table, *column, layers[layer], warnings)});
        } else {
            reportMissing(table, layers[layer], warnings);
        }
    }
    for (size_t i = 0; i < table.columns.size(); ++i) {
        const Column& column = table.columns[i];
        const bool hasOtherUse = std::ranges::any_of(
            otherUses, [&](const std::string& name) { return findColumn(table, name) == &column; });
        if (!hasOtherUse && column.type != Column::Type::Text && &column != findNameColumn(table) &&
            std::ranges::count(feeds, i, &Feed::column) == 0) {
            warnings.push_back(
                {{table.file, table.headerLine},
                 fmt::format("the column \"{}\" is not used: no layer has that name", column.name)});
        }
    }
    return feeds;
}

std::string trialName(const Table& table, size_t row) {
    const Column* names = findNameColumn(table);
    if (names == nullptr) {
        return {};
    }
    if (names->type == Column::Type::Text) {
        return names->texts[row];
    }
    return std::isnan(names->numbers[row]) ? std::string() : fmt::format("{}", names->numbers[row]);
}

} // namespace axon
