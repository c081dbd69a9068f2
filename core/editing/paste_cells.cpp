#include "core/editing/paste_cells.hpp"

#include "core/editing/import_plan.hpp"
#include "core/formats/cells.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

struct PasteFit {
    bool isPicture = false;
    bool hasNames = false;
    std::vector<const LayerSpec*> layers;
    std::string misfit; // empty if the cells fit
};

bool isWord(const std::string& cell) {
    return !cell.empty() && !isNumber(cell);
}

PasteFit fitOf(const RawTable& cells, const std::vector<LayerSpec>& layers, const PasteSpot& spot) {
    PasteFit fit;
    const auto width = std::ssize(cells.headings);
    fit.hasNames = std::ranges::all_of(cells.rows, [](const Record& row) { return isWord(row.fields[0]); });
    const auto first = spot.layer.empty() || fit.hasNames
                           ? layers.begin()
                           : std::ranges::find(layers, spot.layer, &LayerSpec::name);
    ptrdiff_t filled = fit.hasNames ? 1 : 0;
    std::vector<std::string> ends;
    for (auto layer = first; layer != layers.end() && filled != width; ++layer) {
        if (!takesColumns(*layer)) {
            continue;
        }
        fit.layers.push_back(&*layer);
        if (layer->name == spot.layer && !fit.hasNames && fit.layers.size() == 1 && cells.rows.size() > 1 &&
            layer->shape.pictureRows() == std::ssize(cells.rows) && layer->shape.pictureColumns() == width) {
            fit.isPicture = true;
            return fit;
        }
        filled += layer->shape.size();
        ends.push_back(fmt::format("{} for {}", layer->shape.size(), layer->name));
    }
    // Names may be numbers too.
    if (filled + 1 == width && !fit.hasNames && spot.layer.empty() && !fit.layers.empty()) {
        fit.hasNames = true;
    } else if (filled != width) {
        fit.misfit = fmt::format("the number of values in a line, {}, does not fill whole layers: {}",
                                 width - (fit.hasNames ? 1 : 0), fmt::join(ends, ", then "));
    }
    return fit;
}

void pasteValue(Table& table, size_t column, const LayerSpec& layer, size_t row, const std::vector<int>& places,
                int unit, double value) {
    Column& own = table.columns[column];
    if (own.type == Column::Type::Float32 && places[unit] >= 0) {
        own.numbers[row * own.cellSize() + places[unit]] = static_cast<float>(value);
    } else {
        setUnits(table, column, layer, row, {unit}, value);
    }
}

double pastedValue(const RawTable& cells, const Record& line, size_t field, const LayerSpec& layer) {
    const double value = line.fields[field].empty() ? std::nan("") : cells.numberAt(line, field);
    if (const std::string misfit = misfitOf(value, layer); !misfit.empty()) {
        cells.refuseCell(line, field,
                         "is outside the range of " + layer.name + "; Import Table can rescale it");
    }
    return value;
}

} // namespace

bool needsImport(const RawTable& cells, const std::vector<LayerSpec>& layers, const PasteSpot& spot) {
    const PasteFit fit = fitOf(cells, layers, spot);
    const std::vector<std::string>& first = cells.rows.front().fields;
    const bool hasWords = std::any_of(first.begin() + 1, first.end(), isWord);
    const bool isUnsplit =
        first.size() == 1 && std::ranges::all_of(cells.rows, [](const Record& row) {
            return isWord(row.fields[0]) && row.fields[0].find_first_of(",;") != std::string::npos;
        });
    return cells.rows.size() > 1 && (hasWords || isUnsplit || (!fit.misfit.empty() && spot.layer.empty()));
}

size_t pasteCells(Table& table, const RawTable& cells, const std::vector<LayerSpec>& layers,
                  const PasteSpot& spot) {
    const PasteFit fit = fitOf(cells, layers, spot);
    if (!fit.misfit.empty()) {
        throw InputError({cells.file}, fit.misfit);
    }
    const size_t count = fit.isPicture ? 1 : cells.rows.size();
    addMissingColumns(table, layers);
    if (const size_t known = table.rowCount(); spot.row + count > known) {
        insertRows(table, known, spot.row + count - known);
        for (size_t row = known; row < table.rowCount(); ++row) {
            clearRow(table, row, layers);
        }
    }
    for (size_t line = 0; fit.hasNames && line < count; ++line) {
        renameRow(table, spot.row + line, onOneLine(cells.rows[line].fields[0]));
    }
    size_t start = fit.hasNames ? 1 : 0;
    for (const LayerSpec* layer : fit.layers) {
        if (columnOf(table, *layer, layers) == nullptr) {
            addColumn(table, *layer);
        }
        const size_t column = columnOf(table, *layer, layers) - table.columns.data();
        const Shape& shape = layer->shape;
        const std::vector<int> places = valuesOfUnits(table.columns[column], shape);
        for (size_t line = 0; line < count; ++line) {
            for (int unit = 0; unit < shape.size(); ++unit) {
                // Row 0 of a picture is drawn at the bottom.
                const size_t from = fit.isPicture ? shape.pictureRows() - 1 - shape.pictureRowOf(unit) : line;
                const size_t field = fit.isPicture ? shape.pictureColumnOf(unit) : start + unit;
                pasteValue(table, column, *layer, spot.row + line, places, unit,
                           pastedValue(cells, cells.rows[from], field, *layer));
            }
        }
        start += shape.size();
    }
    return count;
}

} // namespace axon
