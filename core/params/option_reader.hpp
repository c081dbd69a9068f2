#pragma once

#include "core/params/param_info.hpp"
#include "core/params/rule.hpp"

#include <array>
#include <optional>

namespace axon {

// The options of a pattern, task or block, as its maker reads them. Any that it does not ask for is an error.
class OptionReader {
public:
    // `what` is such as "pattern", for messages.
    OptionReader(std::string_view what, Recipe recipe);

    bool flag(std::string_view name, bool fallback);
    // Without a fallback the option is required.
    double number(std::string_view name, Range range, std::optional<double> fallback = std::nullopt);
    // These take one value for both axes, or [y, x].
    std::array<double, 2> numberPair(std::string_view name, Range range, double fallback);
    std::array<int, 2> integerPair(std::string_view name, Range range, int fallback);
    int integer(std::string_view name, Range range, int fallback);
    std::string text(std::string_view name, std::string_view fallback);
    // These take one item or a list.
    std::vector<std::string> texts(std::string_view name, std::vector<std::string> fallback = {});
    std::vector<double> numbers(std::string_view name, Range range, std::vector<double> fallback);
    std::vector<int> integers(std::string_view name, Range range, std::vector<int> fallback);

    // The index of its value among `names`, of which the first is the fallback.
    size_t choice(std::string_view name, const std::vector<std::string>& names);

    [[nodiscard]] bool has(std::string_view name) const;
    [[nodiscard]] const Place& place() const { return recipe_.place; }
    // `the pattern "rect" <cause>`
    [[noreturn]] void refuse(const std::string& cause) const;
    // `in the pattern "rect", <cause>`, at the option's place if it was given.
    [[noreturn]] void refuse(std::string_view name, const std::string& cause) const;
    void refuseUnknown() const;

private:
    const Setting* find(std::string_view name);
    std::array<double, 2> pair(std::string_view name, ParamInfo::Type type, Range range, double fallback);
    [[nodiscard]] double parse(const Setting& option, std::string_view text, ParamInfo::Type type,
                               Range range) const;

    std::string subject_;
    Recipe recipe_;
    std::vector<std::string> known_;
};

} // namespace axon
