#include "core/formats/table.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/table_header.hpp"
#include "core/formats/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

// "2:5,5"
std::string indexList(const std::vector<int>& numbers) {
    return fmt::format("{}:{}", numbers.size(), fmt::join(numbers, ","));
}

// Without "_H:" and "_D:", an empty row would be skipped, and a lone heading could pass for a title.
bool needsMarkers(const Table& table) {
    for (size_t row = 0; row < table.rowCount(); ++row) {
        const auto startsEmpty = [&](const Column& column) {
            return cellText(column, row * column.cellSize()).empty();
        };
        if (std::ranges::all_of(table.columns, startsEmpty)) {
            return true;
        }
    }
    return table.columns.size() == 1;
}

} // namespace

std::string typedHeading(const Column& column, size_t element) {
    const std::string name = columnTypeMarks[static_cast<size_t>(column.type)] + column.name;
    if (column.shape.empty()) {
        return name;
    }
    const std::vector<int> index = indexOfElement(element, column.shape, column.countsFirstIndexFastest);
    return fmt::format("{}[{}]{}", name, indexList(index),
                       element == 0 ? "<" + indexList(column.shape) + ">" : "");
}

std::string cellText(const Column& column, size_t index) {
    if (column.type == Column::Type::Text) {
        return guardFormula(column.texts.at(index));
    }
    const double number = column.numbers.at(index);
    if (!std::isfinite(number)) {
        return std::isnan(number) && !std::ranges::binary_search(column.nonFinite, index) ? "" : "NaN";
    }
    switch (column.type) {
    case Column::Type::Float32:
        return formatNumber(static_cast<float>(number));
    case Column::Type::Float64:
        return formatNumber(number);
    case Column::Type::Boolean:
        return number != 0 ? "true" : "false";
    default:
        return fmt::format("{:.0f}", number);
    }
}

std::string tableText(const std::filesystem::path& file, const Table& table) {
    const std::string name = lowerCase(file.filename().string());
    const char separator = name.ends_with(".csv") || name.ends_with(".csv.gz") ? ',' : '\t';
    const bool markers = needsMarkers(table);
    std::string text;
    const auto writeRecord = [&](const char* marker, const auto& fieldOf) {
        std::string line = markers ? marker + std::string(1, separator) : "";
        for (const Column& column : table.columns) {
            for (size_t element = 0, size = column.cellSize(); element < size; ++element) {
                line += quoteField(fieldOf(column, element), separator) + separator;
            }
        }
        text += line.substr(0, line.size() - 1) + "\n";
    };
    writeRecord("_H:", typedHeading);
    for (size_t row = 0; row < table.rowCount(); ++row) {
        writeRecord("_D:", [row](const Column& column, size_t element) {
            return cellText(column, row * column.cellSize() + element);
        });
    }
    return text;
}

} // namespace axon
