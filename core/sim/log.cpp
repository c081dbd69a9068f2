#include "core/sim/log.hpp"

#include "core/net/state.hpp"

#include <algorithm>
#include <limits>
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

void Log::dropFirst(size_t rows) {
    const auto count = static_cast<ptrdiff_t>(std::min(rows, rowCount()));
    cells_.erase(cells_.begin(), cells_.begin() + count * std::ssize(columns_));
    labels_.erase(labels_.begin(), labels_.begin() + count);
}

void Log::visit(StateVisitor& state) {
    std::string text;
    std::vector<uint64_t> ends;
    ends.reserve(labels_.size());
    for (const std::string& label : labels_) {
        ends.push_back((text += label).size());
    }
    state.sequence("labels", text);
    state.sequence("label ends", ends);
    labels_.resize(ends.size());
    for (size_t row = 0, begin = 0; row < ends.size(); begin = ends[row++]) {
        labels_[row] = text.substr(begin, ends[row] - begin);
    }
    cells_.resize(rowCount() * columns_.size(), std::numeric_limits<double>::quiet_NaN());
    for (size_t column = 0; column < columns_.size() && rowCount() > 0; ++column) {
        state.rows("column " + columns_[column],
                   {.first = std::as_writable_bytes(std::span(cells_).subspan(column)).data(),
                    .length = sizeof(double),
                    .count = rowCount(),
                    .stride = columns_.size() * sizeof(double)});
    }
}

} // namespace axon
