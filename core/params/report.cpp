#include "core/params/report.hpp"

#include <algorithm>

namespace axon {

bool ElementTags::matches(std::string_view selector) const {
    const auto holds = [](const std::vector<std::string>& names, std::string_view wanted) {
        return std::find(names.begin(), names.end(), wanted) != names.end();
    };
    if (selector.starts_with('#')) {
        return selector.substr(1) == name;
    }
    if (selector.starts_with('.')) {
        return holds(classes, selector.substr(1));
    }
    return holds(types, selector == "Path" ? "Prjn" : selector);
}

} // namespace axon
