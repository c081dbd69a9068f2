#include "core/params/option_reader.hpp"

#include "core/params/schema.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace axon {

OptionReader::OptionReader(std::string_view what, Recipe recipe, const RecipeKind* kind)
    : subject_(fmt::format("the {} \"{}\"", what, recipe.type)), recipe_(std::move(recipe)), kind_(kind) {}

bool OptionReader::flag(std::string_view name) {
    return parse(name, find(name).value_or("false"), ParamInfo::Type::Switch, anyValue) != 0;
}

double OptionReader::number(std::string_view name, Range range, std::optional<double> fallback) {
    return fallback && !find(name) ? *fallback
                                   : parse(name, require(name, range), ParamInfo::Type::Real, range);
}

int OptionReader::integer(std::string_view name, Range range, std::optional<int> fallback) {
    return fallback && !find(name)
               ? *fallback
               : static_cast<int>(parse(name, require(name, range), ParamInfo::Type::Integer, range));
}

std::array<double, 2> OptionReader::numberPair(std::string_view name, Range range) {
    return pair(name, ParamInfo::Type::Real, range);
}

std::array<int, 2> OptionReader::integerPair(std::string_view name, Range range) {
    const auto [y, x] = pair(name, ParamInfo::Type::Integer, range);
    return {static_cast<int>(y), static_cast<int>(x)};
}

std::string OptionReader::text(std::string_view name, std::string_view fallback) {
    return std::string(find(name).value_or(fallback));
}

std::vector<std::string> OptionReader::texts(std::string_view name, std::vector<std::string> fallback) {
    const auto text = find(name);
    return text ? splitList(*text) : std::move(fallback);
}

std::vector<double> OptionReader::numbers(std::string_view name, Range range) {
    std::vector<double> values;
    for (const std::string& item : texts(name)) {
        values.push_back(parse(name, item, ParamInfo::Type::Real, range));
    }
    return values;
}

std::vector<int> OptionReader::integers(std::string_view name, Range range, std::vector<int> fallback) {
    if (const auto text = find(name)) {
        fallback.clear();
        for (const std::string& item : splitList(*text)) {
            fallback.push_back(static_cast<int>(parse(name, item, ParamInfo::Type::Integer, range)));
        }
    }
    return fallback;
}

size_t OptionReader::choice(std::string_view name, const std::vector<std::string>& names) {
    const std::string value = text(name, names.front());
    const auto found = std::ranges::find(names, value);
    if (found == names.end()) {
        refuse(name, fmt::format("{} cannot be \"{}\"{}", name, value, suggestion(value, names)));
    }
    return found - names.begin();
}

bool OptionReader::has(std::string_view name) const {
    return std::ranges::find(recipe_.options, name, &Setting::path) != recipe_.options.end();
}

std::array<double, 2> OptionReader::pair(std::string_view name, ParamInfo::Type type, Range range) {
    const std::string_view text = require(name, range);
    const size_t comma = text.find(',');
    if (comma != text.rfind(',')) {
        refuse(name, fmt::format("{} must be one number or [y, x], not a list of {}", name,
                                 std::ranges::count(text, ',') + 1));
    }
    const double y = parse(name, text.substr(0, comma), type, range);
    return {y, comma == std::string_view::npos ? y : parse(name, text.substr(comma + 1), type, range)};
}

void OptionReader::refuse(const std::string& cause) const {
    throw InputError(recipe_.place, fmt::format("{} {}", subject_, cause));
}

void OptionReader::refuse(std::string_view name, const std::string& cause) const {
    const auto option = std::ranges::find(recipe_.options, name, &Setting::path);
    throw InputError(option == recipe_.options.end() ? recipe_.place : option->place,
                     fmt::format("in {}, {}", subject_, cause));
}

void OptionReader::refuseUnknown() const {
    for (const Setting& option : recipe_.options) {
        if (std::find(known_.begin(), known_.end(), option.path) == known_.end()) {
            throw InputError(option.place, fmt::format("{} has no option \"{}\"{}", subject_, option.path,
                                                       suggestion(option.path, known_)));
        }
    }
}

std::optional<std::string_view> OptionReader::find(std::string_view name) {
    std::optional<std::string_view> value;
    if (kind_ != nullptr) {
        const auto declared = std::ranges::find(kind_->options, name, &OptionInfo::name);
        if (declared == kind_->options.end()) {
            throw std::logic_error(fmt::format("{} reads the undeclared option {}", subject_, name));
        }
        if (!declared->defaultValue.empty()) {
            value = declared->defaultValue;
        }
    }
    if (std::ranges::count(known_, name) == 0) {
        known_.emplace_back(name);
    }
    const auto given = std::ranges::find(recipe_.options, name, &Setting::path);
    return given == recipe_.options.end() ? value : std::string_view(given->value);
}

std::string_view OptionReader::require(std::string_view name, Range range) {
    const auto text = find(name);
    if (!text) {
        refuse(fmt::format("needs \"{}\", a number {}", name, range.describe()));
    }
    return *text;
}

double OptionReader::parse(std::string_view name, std::string_view text, ParamInfo::Type type,
                           Range range) const {
    try {
        return parseParamValue({.path = std::string(name), .type = type, .range = range}, text);
    } catch (const InputError& error) {
        refuse(name, error.cause());
    }
}

} // namespace axon
