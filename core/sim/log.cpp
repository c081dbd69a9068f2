#include "core/sim/log.hpp"

#include <algorithm>
#include <stdexcept>

namespace axon {

std::optional<size_t> Log::findColumn(std::string_view name) const {
    const auto found = std::find(columns_.begin(), columns_.end(), name);
    if (found == columns_.end()) {
        return std::nullopt;
    }
    return found - columns_.begin();
}

void Log::append(std::span<const double> values, std::string label) {
    if (values.size() != columns_.size()) {
        throw std::logic_error("a log row must have one value for each column");
    }
    cells_.insert(cells_.end(), values.begin(), values.end());
    labels_.push_back(std::move(label));
}

void Log::truncate(size_t rows) {
    rows = std::min(rows, rowCount());
    cells_.resize(rows * columns_.size());
    labels_.resize(rows);
}

} // namespace axon
