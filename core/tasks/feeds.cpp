#include "core/tasks/feeds.hpp"

#include "core/compute/random.hpp"
#include "core/formats/few_warnings.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace axon {
namespace {

constexpr double largestInput = 2;

std::string describe(const std::vector<int>& extents) {
    std::string text;
    for (const int extent : extents) {
        text += fmt::format("{}{}", text.empty() ? "" : "x", extent);
    }
    return text.empty() ? "1" : text;
}

std::vector<int> withoutOnes(std::vector<int> extents) {
    std::erase(extents, 1);
    return extents;
}

bool isPicture(const Column& column, const Shape& shape) {
    return column.shape == std::vector{shape.pictureRows(), shape.pictureColumns()};
}

// Whether the values are those of the layer's units, one after the other.
bool isInUnitOrder(const Column& column, const Shape& shape) {
    std::vector<int> own = withoutOnes(column.shape);
    const std::vector<int> layer = withoutOnes(shape.extents());
    if (own == layer || own == withoutOnes({shape.poolCount(), shape.rows, shape.columns}) ||
        (column.shape.size() == 1 && column.shape.front() == shape.size())) {
        return true;
    }
    std::ranges::reverse(own);
    return column.countsFirstIndexFastest && own == layer;
}

// A column that does not fit, as the window may hold in the middle of an edit, goes by position.
int unitOf(int value, const Column& column, const Shape& shape) {
    const std::vector<int>& extents = column.shape;
    if (extents.size() == 2) {
        const int row = value / extents[1];
        const int place = value % extents[1];
        return row < shape.pictureRows() && place < shape.pictureColumns() ? shape.unitAt(row, place) : -1;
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

// For each value of a cell; -1 if it has no unit.
std::vector<int> unitsOfValues(const Column& column, const Shape& shape) {
    const bool isInOrder = !isPicture(column, shape) && isInUnitOrder(column, shape);
    std::vector<int> units(column.cellSize());
    for (int value = 0; value < std::ssize(units); ++value) {
        units[value] = isInOrder ? value : unitOf(value, column, shape);
    }
    return units;
}

std::string whatFits(const LayerSpec& layer) {
    const int size = layer.shape.size();
    return size == 1 ? fmt::format("one value in each row, headed {}", layer.name)
                     : fmt::format("{0} values in each row, headed {1}_0 to {1}_{2} or in the shape {3}", size,
                                   layer.name, size - 1, describe(layer.shape.extents()));
}

bool holdsClassNumbers(const Column& column) {
    const auto isClass = [](double value) {
        return std::isnan(value) || (value >= 0 && value == std::floor(value));
    };
    return column.cellSize() == 1 && std::ranges::all_of(column.numbers, isClass);
}

void checkShape(const Table& table, const Column& column, const LayerSpec& layer) {
    const Place place{table.file, table.headerLine};
    const bool isText = column.type == Column::Type::Text;
    const bool fits = isPicture(column, layer.shape) || isInUnitOrder(column, layer.shape);
    const bool isBeyondOneUnit =
        !layer.inputRange && std::ranges::any_of(column.numbers, [](double value) { return value > 1; });
    constexpr std::string_view oneForEachClass =
        "a unit for each class, with 1 for the right one and 0 for the others";
    if (layer.takesTargets() && (isText || (holdsClassNumbers(column) && (!fits || isBeyondOneUnit)))) {
        throw InputError(place, fmt::format("the column {} holds {}, and its layer needs {}: {}", column.name,
                                            isText ? "text" : "class numbers", oneForEachClass,
                                            fits && !isText
                                                ? "give it more units, or an input_range if these are amounts"
                                                : whatFits(layer)));
    }
    if (isText) {
        throw InputError(place,
                         fmt::format("the column {} holds text, and the layer of that name needs numbers: {}",
                                     column.name, whatFits(layer)));
    }
    if (!fits) {
        const bool isReversed =
            std::vector(column.shape.rbegin(), column.shape.rend()) == layer.shape.extents();
        throw InputError(
            place,
            fmt::format(
                "the column {} {}, and its layer is {}{}; it needs {}", column.name,
                column.shape.size() > 1
                    ? "is " + describe(column.shape)
                    : fmt::format("has {} value{}", column.cellSize(), column.cellSize() == 1 ? "" : "s"),
                describe(layer.shape.extents()),
                isReversed ? " (a shape gives the height first, where the C++ emergent gave the width)" : "",
                whatFits(layer)));
    }
}

void checkValues(const Table& table, const Column& column, const LayerSpec& layer) {
    const auto refuse = [&](size_t index, std::string_view what) {
        throw InputError(
            {table.file, table.rowLines[index / column.cellSize()]},
            fmt::format("value {} of the column {} is {}", index % column.cellSize(), column.name, what));
    };
    if (!column.nonFinite.empty()) {
        refuse(column.nonFinite.front(), "NaN or infinite, which cannot be an input");
    }
    // The largest misfit says most about the range that would fit.
    std::optional<size_t> worst;
    for (size_t index = 0; index < column.numbers.size(); ++index) {
        const auto sizeAt = [&](size_t at) { return std::abs(inputOf(column.numbers[at], layer.inputRange)); };
        if (sizeAt(index) > (worst ? sizeAt(*worst) : largestInput)) {
            worst = index;
        }
    }
    if (const std::string misfit = worst ? misfitOf(column.numbers[*worst], layer) : ""; !misfit.empty()) {
        refuse(worst.value_or(0), misfit);
    }
    if (layer.takesTargets() && layer.fromPatterns &&
        std::ranges::all_of(column.numbers, [](double value) { return std::isnan(value); })) {
        throw InputError(
            {table.file, table.headerLine},
            fmt::format("the column {} is empty in every row, so no answer could be wrong; it needs {}. "
                        "For no targets, give the layer from_patterns = false",
                        column.name, whatFits(layer)));
    }
}

void reportMissing(const Table& table, const LayerSpec& layer, Warnings& warnings) {
    std::string names;
    for (size_t i = 0; i < std::min<size_t>(table.columns.size(), 8); ++i) {
        names += fmt::format("{}{}", i == 0 ? "" : ", ", table.columns[i].name);
    }
    const Place place{table.file, table.headerLine};
    if (needsColumn(layer)) {
        throw InputError(place, fmt::format("there is no column for the layer {} among {}{}. Add {}, or give "
                                            "the layer from_patterns = false",
                                            layer.name, names, table.columns.size() > 8 ? " and others" : "",
                                            whatFits(layer)));
    }
    if (layer.type == LayerType::Compare && layer.fromPatterns) {
        warnings.push_back({place, fmt::format("there is no column for the compare layer {}", layer.name)});
    }
}

} // namespace

double inputOf(double value, const InputRange& range) {
    return range ? (value - (*range)[0]) / (double{(*range)[1]} - (*range)[0]) : value;
}

std::string misfitOf(double value, const LayerSpec& layer) {
    const double size = std::abs(inputOf(value, layer.inputRange));
    if (size > std::numeric_limits<float>::max()) {
        return "too large, which cannot be an input";
    }
    if (!(size > largestInput) || layer.inputRange == std::array{0.0F, 1.0F}) {
        return {};
    }
    if (const InputRange& range = layer.inputRange) {
        return fmt::format("{:.7g}, far outside the input_range of {}, which is [{}, {}]", value, layer.name,
                           (*range)[0], (*range)[1]);
    }
    return fmt::format(
        "{:.7g}, and units work from 0 to 1. Scale the values, or give the layer {} their range, as in "
        "input_range = [{:.7g}, {:.7g}]",
        value, layer.name, std::min(value, 0.0), std::abs(value));
}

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
    const std::vector<int> units = unitsOfValues(column, shape);
    for (int value = 0; value < std::ssize(units); ++value) {
        if (units[value] >= 0) {
            values[units[value]] = value;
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
            checkShape(table, *column, layers[layer]);
            checkValues(table, *column, layers[layer]);
            feeds.push_back({static_cast<size_t>(column - table.columns.data()), layer,
                             unitsOfValues(*column, layers[layer].shape), layers[layer].inputRange});
        } else {
            reportMissing(table, layers[layer], warnings);
        }
    }
    std::set<const Column*> used{findNameColumn(table)};
    for (const std::string& name : otherUses) {
        used.insert(findColumn(table, name));
    }
    for (const Feed& feed : feeds) {
        used.insert(&table.columns[feed.column]);
    }
    FewWarnings unused;
    for (const Column& column : table.columns) {
        if (column.type != Column::Type::Text && !used.contains(&column)) {
            unused.add({table.file, table.headerLine}, [&] {
                return fmt::format("the column {} is not used: no layer has that name", inQuotes(column.name));
            });
        }
    }
    unused.appendTo(warnings);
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
