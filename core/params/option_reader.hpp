#pragma once

#include "core/params/param_info.hpp"
#include "core/params/recipe_kind.hpp"

#include <array>
#include <optional>

namespace axon {

// Reads the options of a recipe. An option that is not given has its declared default, or else the caller's
// `fallback`; a number with neither is required.
class OptionReader {
public:
    // `what` is such as "pattern", for messages. With a `kind`, only the options that it declares may be read.
    OptionReader(std::string_view what, Recipe recipe, const RecipeKind* kind = nullptr);

    bool flag(std::string_view name);
    double number(std::string_view name, Range range, std::optional<double> fallback = std::nullopt);
    int integer(std::string_view name, Range range, std::optional<int> fallback = std::nullopt);
    // These take one value for both axes, or [y, x].
    std::array<double, 2> numberPair(std::string_view name, Range range);
    std::array<int, 2> integerPair(std::string_view name, Range range);
    std::string text(std::string_view name, std::string_view fallback = {});
    // These take one item or a list.
    std::vector<std::string> texts(std::string_view name, std::vector<std::string> fallback = {});
    std::vector<double> numbers(std::string_view name, Range range);
    std::vector<int> integers(std::string_view name, Range range, std::vector<int> fallback = {});

    // The index of its value among `names`, of which the first is the fallback.
    size_t choice(std::string_view name, const std::vector<std::string>& names);

    // Whether the recipe itself gives it.
    [[nodiscard]] bool has(std::string_view name) const;
    [[nodiscard]] const Place& place() const { return recipe_.place; }
    // `the pattern "rect" <cause>`
    [[noreturn]] void refuse(const std::string& cause) const;
    // `in the pattern "rect", <cause>`, at the option's place if it was given.
    [[noreturn]] void refuse(std::string_view name, const std::string& cause) const;
    // Refuses any option of the recipe that has not been read.
    void refuseUnknown() const;

private:
    std::optional<std::string_view> find(std::string_view name);
    std::string_view require(std::string_view name, Range range);
    std::array<double, 2> pair(std::string_view name, ParamInfo::Type type, Range range);
    [[nodiscard]] double parse(std::string_view name, std::string_view text, ParamInfo::Type type,
                               Range range) const;

    std::string subject_;
    Recipe recipe_;
    const RecipeKind* kind_;
    std::vector<std::string> known_;
};

} // namespace axon
