#include "core/formats/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace axon {
namespace {

size_t editDistanceIgnoringCase(std::string_view from, std::string_view to) {
    const auto lower = [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); };
    std::vector<size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i < row.size(); ++i) {
            const size_t replaced = diagonal + (lower(letter) == lower(to[i - 1]) ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string Place::describe(std::string_view cause) const {
    if (file.empty()) {
        return std::string(cause);
    }
    if (line == 0) {
        return fmt::format("{}: {}", file, cause);
    }
    if (column == 0) {
        return fmt::format("{}:{}: {}", file, line, cause);
    }
    return fmt::format("{}:{}:{}: {}", file, line, column, cause);
}

InputError::InputError(Place place, std::string cause)
    : std::runtime_error(place.describe(cause)), place_(std::move(place)), cause_(std::move(cause)) {}

std::string suggestion(std::string_view unknown, const std::vector<std::string>& candidates) {
    constexpr size_t longestCompared = 200;
    unknown = unknown.substr(0, longestCompared);
    const std::string* nearest = nullptr;
    // Of two names that are equally near, the one that begins like the unknown one wins.
    std::pair<size_t, ptrdiff_t> least;
    for (const auto& candidate : candidates) {
        const std::pair distance(
            editDistanceIgnoringCase(unknown, std::string_view(candidate).substr(0, longestCompared)),
            unknown.end() - std::ranges::mismatch(unknown, candidate).in1);
        if (nearest == nullptr || distance < least) {
            nearest = &candidate;
            least = distance;
        }
    }
    return nearest == nullptr ? "" : fmt::format("; did you mean \"{}\"?", *nearest);
}

} // namespace axon
