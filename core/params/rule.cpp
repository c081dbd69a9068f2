#include "core/params/rule.hpp"

#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {

bool Rule::isInForce(const std::vector<std::string>& chosenSets) const {
    return enabled && (paramSet.empty() || std::ranges::count(chosenSets, paramSet) > 0);
}

const Setting* Recipe::find(std::string_view option) const {
    const auto found = std::ranges::find(options, option, &Setting::path);
    return found == options.end() ? nullptr : &*found;
}

void Recipe::set(std::string_view option, std::string value) {
    const auto found = std::ranges::find(options, option, &Setting::path);
    (found == options.end() ? options.emplace_back(Setting{std::string(option)}) : *found).value =
        std::move(value);
}

bool Recipe::asksTheSameAs(const Recipe& other) const {
    return type == other.type && std::ranges::equal(options, other.options, [](const auto& a, const auto& b) {
               return a.path == b.path && a.value == b.value;
           });
}

Rule parseRule(std::string_view text, const Place& place) {
    // A layer's name may hold either mark, but a path holds neither and a value no "=".
    const size_t equals = text.rfind('=');
    const size_t colon = equals == std::string_view::npos ? equals : text.rfind(':', equals);
    const auto part = [&](size_t begin, size_t end) {
        return std::string(trimmed(text.substr(begin, end - begin)));
    };
    if (colon != std::string_view::npos) {
        Rule rule{.selector = part(0, colon), .place = place};
        Setting setting{part(colon + 1, equals), part(equals + 1, text.size()), place};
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
