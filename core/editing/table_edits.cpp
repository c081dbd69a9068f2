#include "core/editing/table_edits.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace axon {
namespace {

constexpr size_t blankRow = SIZE_MAX;

size_t widthOf(const Table& table) {
    size_t width = 0;
    for (const Column& column : table.columns) {
        width += column.cellSize();
    }
    return width;
}

void checkSize(size_t rows, size_t width) {
    constexpr size_t mostValues = limits::tableBytes / sizeof(double);
    if (width > limits::tableFields || rows * width > mostValues) {
        throw InputError({},
                         fmt::format("the patterns would have {} rows of {} values; the limit is {} values in "
                                     "a row and {} in all",
                                     rows, width, limits::tableFields, mostValues));
    }
}

void checkColumnName(const Table& table, const std::string& name) {
    if (equalIgnoringCase(name, "Name") || name.find_first_of("[]<>") != std::string::npos) {
        throw InputError({},
                         "a layer with patterns cannot be called \"Name\", or have any of [ ] < > in its name");
    }
    if (std::ranges::count(table.columns, name, &Column::name) > 0) {
        throw InputError({}, fmt::format("the patterns already have a column named {}", inQuotes(name)));
    }
}

template <class Value>
std::vector<Value> gathered(const std::vector<Value>& values, size_t cellSize,
                            const std::vector<size_t>& rows) {
    std::vector<Value> result(rows.size() * cellSize);
    for (size_t row = 0; row < rows.size(); ++row) {
        if (rows[row] != blankRow) {
            std::copy_n(values.data() + rows[row] * cellSize, cellSize, result.data() + row * cellSize);
        }
    }
    return result;
}

// Makes the table of these of its rows.
void arrange(Table& table, const std::vector<size_t>& rows) {
    checkSize(rows.size(), widthOf(table));
    for (Column& column : table.columns) {
        if (column.type == Column::Type::Text) {
            column.texts = gathered(column.texts, column.cellSize(), rows);
        } else {
            column.numbers = gathered(column.numbers, column.cellSize(), rows);
            column.nonFinite.clear(); // no layer can take such a column, and its cells stay NaN
        }
    }
    table.rowLines = gathered(table.rowLines, 1, rows);
}

std::vector<size_t> rowsWith(const Table& table, size_t at, const std::vector<size_t>& inserted) {
    std::vector<size_t> rows(table.rowCount());
    std::iota(rows.begin(), rows.end(), 0);
    rows.insert(rows.begin() + static_cast<ptrdiff_t>(std::min(at, rows.size())), inserted.begin(),
                inserted.end());
    return rows;
}

// -1 if the unit is new.
int formerUnit(int unit, const Shape& now, const Shape& before) {
    int row = now.pictureRowOf(unit);
    int column = now.pictureColumnOf(unit);
    if (now.hasPools && before.hasPools) {
        if (row % now.rows >= before.rows || column % now.columns >= before.columns) {
            return -1;
        }
        row = row / now.rows * before.rows + row % now.rows;
        column = column / now.columns * before.columns + column % now.columns;
    }
    return row < before.pictureRows() && column < before.pictureColumns() ? before.unitAt(row, column) : -1;
}

void reshape(Table& table, Column& column, const Shape& before, const LayerSpec& layer) {
    const Shape& now = layer.shape;
    const auto size = static_cast<size_t>(now.size());
    checkSize(table.rowCount(), widthOf(table) - column.cellSize() + size);
    const std::vector<int> values = valuesOfUnits(column, before);
    std::vector<double> numbers(table.rowCount() * size, patternValue(layer, false));
    for (int unit = 0; unit < now.size(); ++unit) {
        const int former = formerUnit(unit, now, before);
        for (size_t row = 0; former >= 0 && row < table.rowCount(); ++row) {
            numbers[row * size + unit] = values[former] < 0 ? std::nan("") : column.cell(row)[values[former]];
        }
    }
    column.numbers = std::move(numbers);
    column.shape = now.extents();
    column.countsFirstIndexFastest = false;
}

} // namespace

double patternValue(const LayerSpec& layer, bool isOn) {
    return layer.inputRange.value_or(std::array{0.0F, 1.0F}).at(isOn ? 1 : 0);
}

Table& ownCopy(SharedTable& table) {
    const auto copy = std::make_shared<Table>(table ? *table : Table{.headerLine = 1});
    if (!table) {
        insertRows(*copy, 0, 1);
    }
    table = copy;
    return *copy;
}

void addColumn(Table& table, const LayerSpec& layer) {
    checkColumnName(table, layer.name);
    checkSize(table.rowCount(), widthOf(table) + layer.shape.size());
    table.columns.push_back(
        {.name = layer.name,
         .shape = layer.shape.extents(),
         .numbers = std::vector<double>(table.rowCount() * layer.shape.size(), patternValue(layer, false))});
}

void addMissingColumns(Table& table, const std::vector<LayerSpec>& layers) {
    for (const LayerSpec& layer : layers) {
        if (needsColumn(layer) && columnOf(table, layer, layers) == nullptr) {
            addColumn(table, layer);
        }
    }
}

void refitColumn(Table& table, size_t column, const Shape& before, const LayerSpec& layer) {
    Column& own = table.columns.at(column);
    if (own.name != layer.name) {
        checkColumnName(table, layer.name);
        own.name = layer.name;
    }
    if (before != layer.shape) {
        reshape(table, own, before, layer);
    }
}

Column& ensureNames(Table& table) {
    const Column* found = findNameColumn(table);
    if (found == nullptr || found->type != Column::Type::Text) {
        Column names{.name = "Name", .type = Column::Type::Text};
        for (size_t row = 0; row < table.rowCount(); ++row) {
            names.texts.push_back(trialName(table, row));
        }
        if (found == nullptr) {
            checkSize(table.rowCount(), widthOf(table) + 1);
            return *table.columns.insert(table.columns.begin(), std::move(names));
        }
        table.columns[found - table.columns.data()] = std::move(names);
    }
    return table.columns[found - table.columns.data()];
}

void insertRows(Table& table, size_t at, size_t count) {
    checkSize(table.rowCount() + count, widthOf(table) + 1);
    at = std::min(at, table.rowCount());
    Column& names = ensureNames(table);
    const std::set<std::string> taken(names.texts.begin(), names.texts.end());
    size_t number = table.rowCount();
    arrange(table, rowsWith(table, at, std::vector(count, blankRow)));
    for (size_t row = at; row < at + count; ++row) {
        while (names.texts[row].empty() || taken.contains(names.texts[row])) {
            names.texts[row] = fmt::format("item{}", number++);
        }
    }
}

void clearRow(Table& table, size_t row, const std::vector<LayerSpec>& layers) {
    for (const LayerSpec& layer : layers) {
        if (const Column* found = columnOf(table, layer, layers); found != nullptr && !found->numbers.empty()) {
            Column& column = table.columns[found - table.columns.data()];
            std::fill_n(column.numbers.data() + row * column.cellSize(), column.cellSize(),
                        patternValue(layer, false));
        }
    }
}

void duplicateRows(Table& table, const std::vector<size_t>& rows) {
    if (rows.empty()) {
        return;
    }
    Column& names = ensureNames(table);
    std::set<std::string> taken(names.texts.begin(), names.texts.end());
    arrange(table, rowsWith(table, rows.back() + 1, rows));
    for (size_t index = 0; index < rows.size(); ++index) {
        const std::string stem(trimmed(names.texts[rows[index]] + " copy"));
        std::string name = stem;
        for (int number = 2; !taken.insert(name).second; ++number) {
            name = fmt::format("{} {}", stem, number);
        }
        names.texts[rows.back() + 1 + index] = name;
    }
}

void removeRows(Table& table, const std::vector<size_t>& rows) {
    std::vector<size_t> kept = rowsWith(table, 0, {});
    std::erase_if(kept, [&](size_t row) { return std::ranges::binary_search(rows, row); });
    arrange(table, kept);
}

void renameRow(Table& table, size_t row, const std::string& name) {
    ensureNames(table).texts.at(row) = trimmed(name);
}

void setUnits(Table& table, size_t column, const LayerSpec& layer, size_t row, const std::vector<int>& units,
              double value) {
    if (std::abs(value) > std::numeric_limits<float>::max()) {
        throw InputError({}, "this value is too large to be an input");
    }
    Column& own = table.columns.at(column);
    std::vector<int> values = valuesOfUnits(own, layer.shape);
    if (std::ranges::any_of(units, [&](int unit) { return values.at(unit) < 0; })) {
        reshape(table, own, layer.shape, layer);
        values = valuesOfUnits(own, layer.shape);
    }
    if (own.type != Column::Type::Float64 && value != 0 && value != 1) {
        own.type = Column::Type::Float32;
        value = static_cast<float>(value);
    }
    for (const int unit : units) {
        own.numbers.at(row * own.cellSize() + values.at(unit)) = value;
    }
}

} // namespace axon
