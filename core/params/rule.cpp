#include "core/params/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

std::string withoutSpaces(std::string_view text) {
    const size_t first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos) {
        return {};
    }
    return std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

} // namespace

bool Recipe::asksTheSameAs(const Recipe& other) const {
    return type == other.type && std::ranges::equal(options, other.options, [](const auto& a, const auto& b) {
               return a.path == b.path && a.value == b.value;
           });
}

Rule parseRule(std::string_view text, const Place& place) {
    // A layer's name may hold either mark, but a path holds neither and a value no "=".
    const size_t equals = text.rfind('=');
    const size_t colon = equals == std::string_view::npos ? equals : text.rfind(':', equals);
    if (colon != std::string_view::npos) {
        Rule rule{.selector = withoutSpaces(text.substr(0, colon)), .place = place};
        Setting setting{withoutSpaces(text.substr(colon + 1, equals - colon - 1)),
                        withoutSpaces(text.substr(equals + 1)), place};
        if (!rule.selector.empty() && !setting.path.empty()) {
            rule.settings.push_back(std::move(setting));
            return rule;
        }
    }
    throw InputError(place, fmt::format("\"{}\" is not of the form SELECTOR:Path=Value, as in "
                                        "\"#Hidden:Layer.Inhib.Layer.Gi=1.2\"",
                                        text));
}

Rule parseGivenRule(std::string_view text, const Place& place) {
    Rule rule = parseRule(text, place);
    rule.mustMatch = true;
    return rule;
}

} // namespace axon
