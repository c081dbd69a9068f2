#include "core/editing/sparse_patterns.hpp"

#include "core/compute/random.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace axon {
namespace {

constexpr int attemptsPerRow = 2000;
constexpr int64_t mostSteps = 1'000'000'000; // about a second

// Grows a row unit by unit, and passes over units that would make it too like an earlier row.
class Search {
public:
    Search(int units, const SparseRequest::Part& part, uint64_t seed)
        : part_(part), random_(seed, Purpose::Task, part.layer), order_(units), users_(units) {
        std::iota(order_.begin(), order_.end(), 0);
    }

    void remember(const std::vector<int>& units) {
        if (part_.leastDifference > 0) {
            for (const int unit : units) {
                users_[unit].push_back(static_cast<int>(shared_.size()));
            }
            shared_.push_back(0);
        }
    }

    std::optional<std::vector<int>> next() {
        for (int count = 0; count < attemptsPerRow && steps_ < mostSteps; ++count) {
            if (std::vector<int> units = attempt(); std::ssize(units) == part_.active) {
                remember(units);
                return units;
            }
        }
        return std::nullopt;
    }

private:
    std::vector<int> attempt() {
        constexpr int stepsPerDraw = 10;
        const int mostShared = part_.active - part_.leastDifference;
        const auto size = static_cast<int>(order_.size());
        std::ranges::fill(shared_, 0);
        steps_ += std::ssize(shared_) / 4;
        std::vector<int> units;
        for (int drawn = 0; drawn < size && std::ssize(units) < part_.active; ++drawn) {
            std::swap(order_[drawn], order_[drawn + random_.nextBelow(size - drawn)]);
            const std::vector<int>& rows = users_[order_[drawn]];
            steps_ += stepsPerDraw + std::ssize(rows);
            if (std::ranges::none_of(rows, [&](int row) { return shared_[row] >= mostShared; })) {
                units.push_back(order_[drawn]);
                for (const int row : rows) {
                    ++shared_[row];
                }
            }
        }
        return units;
    }

    SparseRequest::Part part_;
    RandomStream random_;
    std::vector<int> order_;
    std::vector<std::vector<int>> users_; // for each unit, the rows in which it is on
    std::vector<int> shared_;             // for each row, the units that the new one has in common with it
    int64_t steps_ = 0;
};

void checkPart(const LayerSpec& layer, const SparseRequest::Part& part) {
    if (part.active < 0 || part.active > layer.shape.size()) {
        throw InputError({}, fmt::format("{} has {} units, so {} cannot be active", layer.name,
                                         layer.shape.size(), part.active));
    }
    if (part.leastDifference > part.active) {
        throw InputError({}, fmt::format("in {}, rows with {} active units cannot differ in {} of them",
                                         layer.name, part.active, part.leastDifference));
    }
}

void fill(Table& table, const std::vector<LayerSpec>& layers, const SparseRequest::Part& part,
          const SparseRequest& request) {
    const LayerSpec& layer = layers.at(part.layer);
    checkPart(layer, part);
    if (columnOf(table, layer, layers) == nullptr) {
        addColumn(table, layer);
    }
    const size_t index = columnOf(table, layer, layers) - table.columns.data();
    const size_t first = table.rowCount() - request.rows;
    // This makes the column reach every unit.
    std::vector<int> all(layer.shape.size());
    std::iota(all.begin(), all.end(), 0);
    setUnits(table, index, layer, first, all, 0);
    Column& column = table.columns[index];
    const std::vector<int> values = valuesOfUnits(column, layer.shape);

    Search search(layer.shape.size(), part, request.seed);
    for (size_t row = 0; row < first; ++row) {
        std::vector<int> active;
        const auto cell = column.cell(row);
        std::ranges::copy_if(all, std::back_inserter(active),
                             [&](int unit) { return cell[values[unit]] > patternValue(layer, false); });
        search.remember(active);
    }
    for (size_t row = first; row < table.rowCount(); ++row) {
        const auto units = search.next();
        if (!units) {
            throw InputError(
                {}, fmt::format("for {}, only {} of {} rows were found that have {} of {} units active "
                                "and differ in at least {}. Ask for fewer rows or a smaller "
                                "difference, or enlarge the layer",
                                layer.name, row - first, request.rows, part.active, layer.shape.size(),
                                part.leastDifference));
        }
        std::fill_n(column.numbers.data() + row * column.cellSize(), column.cellSize(),
                    patternValue(layer, false));
        for (const int unit : *units) {
            column.numbers[row * column.cellSize() + values[unit]] = patternValue(layer, true);
        }
    }
}

} // namespace

void generateRows(Table& table, const std::vector<LayerSpec>& layers, const SparseRequest& request) {
    if (request.rows < 1 || request.parts.empty()) {
        throw InputError({}, "patterns need at least one row, and an input or target layer");
    }
    if (!request.keepsRows) {
        std::vector<size_t> all(table.rowCount());
        std::iota(all.begin(), all.end(), 0);
        removeRows(table, all);
    }
    insertRows(table, table.rowCount(), request.rows);
    for (const SparseRequest::Part& part : request.parts) {
        fill(table, layers, part, request);
    }
}

} // namespace axon
