#pragma once

#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {

// Throws an InputError with no place, which offers the nearest name. `what` is such as "layer".
inline size_t indexAmong(const std::vector<std::string>& names, const std::string& name,
                         std::string_view what) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError({}, fmt::format("there is no {} {}{}", what, inQuotes(name), suggestion(name, names)));
    }
    return found - names.begin();
}

} // namespace axon
