#include "core/net/spec.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/params/schema.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

// The first and the last.
std::pair<int64_t, int64_t> spanOf(const LayerSpec& layer, const std::string& item) {
    if (const auto label = std::ranges::find(layer.labels, item); label != layer.labels.end()) {
        return {label - layer.labels.begin(), label - layer.labels.begin()};
    }
    if (item == "*") {
        return {0, layer.shape.size() - 1};
    }
    const size_t dash = item.find('-');
    const auto first = parseInteger(item.substr(0, dash));
    const auto last = dash == std::string::npos ? first : parseInteger(item.substr(dash + 1));
    if (!first || !last || *first > *last || *last >= layer.shape.size()) {
        throw InputError({}, fmt::format("{} has no unit {} among its 0 to {}{}", layer.name, inQuotes(item),
                                         layer.shape.size() - 1, first ? "" : suggestion(item, layer.labels)));
    }
    return {*first, *last};
}

} // namespace

std::vector<int> findUnits(const LayerSpec& layer, std::string_view text) {
    std::vector<int> units;
    for (const std::string& item : splitList(text)) {
        for (auto [unit, last] = spanOf(layer, item); unit <= last; ++unit) {
            units.push_back(static_cast<int>(unit));
        }
    }
    if (units.empty()) {
        throw InputError({}, fmt::format("no unit of {} is named", layer.name));
    }
    return units;
}

} // namespace axon
