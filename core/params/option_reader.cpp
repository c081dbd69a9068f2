#include "core/params/option_reader.hpp"

#include "core/params/schema.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {

OptionReader::OptionReader(std::string_view what, Recipe recipe)
    : subject_(fmt::format("the {} \"{}\"", what, recipe.type)), recipe_(std::move(recipe)) {}

bool OptionReader::flag(std::string_view name, bool fallback) {
    const Setting* option = find(name);
    return option == nullptr ? fallback : parse(*option, option->value, ParamInfo::Type::Switch, anyValue) != 0;
}

double OptionReader::number(std::string_view name, Range range, std::optional<double> fallback) {
    if (const Setting* option = find(name)) {
        return parse(*option, option->value, ParamInfo::Type::Real, range);
    }
    if (!fallback) {
        refuse(fmt::format("needs \"{}\", a number {}", name, range.describe()));
    }
    return *fallback;
}

std::array<double, 2> OptionReader::numberPair(std::string_view name, Range range, double fallback) {
    return pair(name, ParamInfo::Type::Real, range, fallback);
}

std::array<int, 2> OptionReader::integerPair(std::string_view name, Range range, int fallback) {
    const auto [y, x] = pair(name, ParamInfo::Type::Integer, range, fallback);
    return {static_cast<int>(y), static_cast<int>(x)};
}

int OptionReader::integer(std::string_view name, Range range, int fallback) {
    const Setting* option = find(name);
    return option == nullptr ? fallback
                             : static_cast<int>(parse(*option, option->value, ParamInfo::Type::Integer, range));
}

std::string OptionReader::text(std::string_view name, std::string_view fallback) {
    const Setting* option = find(name);
    return option == nullptr ? std::string(fallback) : option->value;
}

std::vector<std::string> OptionReader::texts(std::string_view name, std::vector<std::string> fallback) {
    const Setting* option = find(name);
    return option == nullptr ? std::move(fallback) : splitList(option->value);
}

std::vector<double> OptionReader::numbers(std::string_view name, Range range, std::vector<double> fallback) {
    if (const Setting* option = find(name)) {
        fallback.clear();
        for (const std::string& item : splitList(option->value)) {
            fallback.push_back(parse(*option, item, ParamInfo::Type::Real, range));
        }
    }
    return fallback;
}

std::vector<int> OptionReader::integers(std::string_view name, Range range, std::vector<int> fallback) {
    if (const Setting* option = find(name)) {
        fallback.clear();
        for (const std::string& item : splitList(option->value)) {
            fallback.push_back(static_cast<int>(parse(*option, item, ParamInfo::Type::Integer, range)));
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

std::array<double, 2> OptionReader::pair(std::string_view name, ParamInfo::Type type, Range range,
                                         double fallback) {
    const Setting* option = find(name);
    if (option == nullptr) {
        return {fallback, fallback};
    }
    const std::string_view text = option->value;
    const size_t comma = text.find(',');
    if (comma != text.rfind(',')) {
        refuse(name, fmt::format("{} must be one number or [y, x], not a list of {}", name,
                                 std::ranges::count(text, ',') + 1));
    }
    const double y = parse(*option, text.substr(0, comma), type, range);
    return {y, comma == std::string_view::npos ? y : parse(*option, text.substr(comma + 1), type, range)};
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

const Setting* OptionReader::find(std::string_view name) {
    known_.emplace_back(name);
    for (const Setting& option : recipe_.options) {
        if (option.path == name) {
            return &option;
        }
    }
    return nullptr;
}

double OptionReader::parse(const Setting& option, std::string_view text, ParamInfo::Type type,
                           Range range) const {
    try {
        return parseParamValue({.path = option.path, .type = type, .range = range}, text);
    } catch (const InputError& error) {
        refuse(option.path, error.cause());
    }
}

} // namespace axon
