#include "core/params/schema.hpp"

#include "core/formats/error.hpp"
#include "core/formats/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <optional>

namespace axon {
namespace {

using Type = ParamInfo::Type;

template <class Number, class... Base>
std::optional<Number> parseWhole(std::string_view text, Base... base) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> parseWhole(std::string_view text) {
    for (const auto& [prefix, base] : {std::pair{"0x", 16}, {"0o", 8}, {"0b", 2}}) {
        if (text.starts_with(prefix)) {
            return parseWhole<int>(text.substr(2), base);
        }
    }
    return parseWhole<int>(text);
}

std::optional<double> parseReal(std::string_view text) {
    const auto value = parseWhole<double>(text);
    if (!value || !(std::abs(*value) <= std::numeric_limits<float>::max())) {
        return std::nullopt;
    }
    // The engine flushes denormals, so they have to meet the range as the 0 that they will be.
    return std::abs(*value) < std::numeric_limits<float>::min() ? 0 : *value;
}

std::optional<double> parseSwitch(std::string_view text) {
    for (const auto* word : {"true", "True", "TRUE", "t", "T", "1"}) {
        if (text == word) {
            return 1;
        }
    }
    for (const auto* word : {"false", "False", "FALSE", "f", "F", "0"}) {
        if (text == word) {
            return 0;
        }
    }
    return std::nullopt;
}

std::optional<double> parseChoice(const std::vector<std::string>& choices, std::string_view text) {
    const auto named = static_cast<size_t>(std::find(choices.begin(), choices.end(), text) - choices.begin());
    const size_t index = parseWhole<size_t>(text).value_or(named);
    return index < choices.size() ? std::optional(static_cast<double>(index)) : std::nullopt;
}

std::optional<double> parseChoices(const std::vector<std::string>& choices, std::string_view text) {
    unsigned bits = 0;
    for (const std::string& item : splitList(text)) {
        const auto choice = std::ranges::find(choices, item);
        if (choice == choices.end()) {
            return std::nullopt;
        }
        bits |= 1U << (choice - choices.begin());
    }
    return bits;
}

std::string formatChoices(const std::vector<std::string>& choices, unsigned bits) {
    std::vector<std::string_view> chosen;
    for (size_t index = 0; index < choices.size(); ++index) {
        if (((bits >> index) & 1U) != 0) {
            chosen.emplace_back(choices[index]);
        }
    }
    return fmt::format("{}", fmt::join(chosen, ","));
}

} // namespace

std::vector<std::string> splitList(std::string_view text) {
    std::vector<std::string> items;
    for (size_t begin = 0; begin < text.size();) {
        const size_t end = std::min(text.find(',', begin), text.size());
        if (const std::string_view item = trimmed(text.substr(begin, end - begin)); !item.empty()) {
            items.emplace_back(item);
        }
        begin = end + 1;
    }
    return items;
}

ParamValue parseValue(const ParamInfo& info, std::string_view text) {
    ParamValue value;
    if (info.type == Type::Names) {
        value.names = splitList(text);
    } else if (info.type == Type::Reals) {
        for (const std::string& item : splitList(text)) {
            value.numbers.push_back(static_cast<float>(parseParamValue(info, item)));
        }
    } else {
        value.number = parseParamValue(info, text);
    }
    return value;
}

std::string formatValue(const ParamInfo& info, const ParamValue& value) {
    if (info.type == Type::Names) {
        return fmt::format("{}", fmt::join(value.names, ","));
    }
    return info.type == Type::Reals ? fmt::format("{}", fmt::join(value.numbers, ","))
                                    : formatParamValue(info, value.number);
}

double parseParamValue(const ParamInfo& info, std::string_view text) {
    const std::string_view number = text.starts_with('+') ? text.substr(1) : text;
    std::optional<double> value;
    std::string wanted;
    std::string hint;
    switch (info.type) {
    case Type::Names:
        return 0;
    case Type::Choices:
        value = parseChoices(info.choices, text);
        wanted = fmt::format("any of {}", fmt::join(info.choices, ", "));
        break;
    case Type::Real:
    case Type::Reals:
        value = parseReal(number);
        wanted = "a finite number";
        hint = text.find(',') == std::string_view::npos ? "" : "; write decimals with a point";
        break;
    case Type::Integer:
        value = parseWhole(number);
        wanted = "a whole number";
        break;
    case Type::Switch:
        value = parseSwitch(text);
        wanted = "true or false";
        break;
    case Type::Choice:
        value = parseChoice(info.choices, text);
        wanted = fmt::format("one of {}", fmt::join(info.choices, ", "));
        hint = value ? "" : suggestion(text, info.choices);
        break;
    }
    if (!value) {
        throw InputError({}, fmt::format("{} takes {}, not \"{}\"{}", info.path, wanted, text, hint));
    }
    if (!info.range.contains(*value)) {
        throw InputError({}, fmt::format("{} must be {}, not {}", info.path, info.range.describe(), text));
    }
    return info.type == Type::Real ? static_cast<float>(*value) : *value;
}

std::string formatParamValue(const ParamInfo& info, double value) {
    switch (info.type) {
    case Type::Names:
        return {};
    case Type::Choices:
        return formatChoices(info.choices, static_cast<unsigned>(value));
    case Type::Real:
    case Type::Reals:
        return fmt::format("{}", static_cast<float>(value));
    case Type::Switch:
        return value == 0 ? "false" : "true";
    case Type::Choice:
        return info.choices.at(static_cast<size_t>(value));
    case Type::Integer:
        break;
    }
    return std::to_string(static_cast<int>(value));
}

ParamValue BoundParam::value() const {
    if (info->type == Type::Names) {
        return {.names = *static_cast<const std::vector<std::string>*>(field)};
    }
    if (info->type == Type::Reals) {
        return {.numbers = *static_cast<const std::vector<float>*>(field)};
    }
    return {.number = get()};
}

void BoundParam::assign(const ParamValue& value) const {
    if (info->type == Type::Names) {
        *static_cast<std::vector<std::string>*>(field) = value.names;
    } else if (info->type == Type::Reals) {
        *static_cast<std::vector<float>*>(field) = value.numbers;
    } else {
        set(value.number);
    }
}

double BoundParam::get() const {
    if (info->type == Type::Real) {
        return *static_cast<const float*>(field);
    }
    if (info->type == Type::Switch) {
        return *static_cast<const bool*>(field) ? 1 : 0;
    }
    int whole = 0;
    std::memcpy(&whole, field, sizeof whole); // the field may be an enumeration
    return whole;
}

void BoundParam::set(double value) const {
    if (info->type == Type::Real) {
        *static_cast<float*>(field) = static_cast<float>(value);
    } else if (info->type == Type::Switch) {
        *static_cast<bool*>(field) = value != 0;
    } else {
        const auto whole = static_cast<int>(value);
        std::memcpy(field, &whole, sizeof whole);
    }
}

Schema::Details& Schema::Details::in(std::string_view unit) {
    if (info_ != nullptr) {
        info_->unit = unit;
    }
    return *this;
}

Schema::Details& Schema::Details::needsInit() {
    if (info_ != nullptr) {
        info_->needsInit = true;
    }
    return *this;
}

Schema::Details Schema::add(std::string_view name, float& field, Range range, std::string_view meaning) {
    return addField(name, &field, Type::Real, range, meaning);
}

Schema::Details Schema::add(std::string_view name, int& field, Range range, std::string_view meaning) {
    return addField(name, &field, Type::Integer, range, meaning);
}

Schema::Details Schema::add(std::string_view name, bool& field, std::string_view meaning) {
    return addField(name, &field, Type::Switch, anyValue, meaning);
}

Schema::Details Schema::add(std::string_view name, Quarters& field, std::string_view meaning) {
    return addField(name, &field.bits, Type::Choices, anyValue, meaning, {"Q1", "Q2", "Q3", "Q4"});
}

Schema::Details Schema::add(std::string_view name, std::vector<std::string>& layers, std::string_view meaning) {
    return addField(name, &layers, Type::Names, anyValue, meaning);
}

Schema::Details Schema::add(std::string_view name, std::vector<float>& field, Range range,
                            std::string_view meaning) {
    return addField(name, &field, Type::Reals, range, meaning);
}

Schema::Details Schema::tau(std::string_view name, float& field, std::string_view meaning) {
    return add(name, field, positive, meaning).in("cycles");
}

Schema::Details Schema::addField(std::string_view name, void* field, Type type, Range range,
                                 std::string_view meaning, std::initializer_list<std::string_view> choices) {
    fields_.push_back(field);
    if (!describing_) {
        return Details(nullptr);
    }
    ParamInfo& info = infos_.emplace_back();
    info.path = prefix_ + std::string(name);
    info.key = canonicalPath(info.path);
    info.type = type;
    info.range = range;
    info.choices.assign(choices.begin(), choices.end());
    info.meaning = meaning;
    info.defaultValue = formatValue(info, BoundParam{&info, field}.value());
    return Details(&info);
}

void Schema::giveUnit(std::string_view group, std::initializer_list<std::string_view> names,
                      std::string_view unit) {
    for (const std::string_view name : names) {
        const auto info =
            std::ranges::find(infos_, fmt::format("{}{}.{}", prefix_, group, name), &ParamInfo::path);
        Details(info == infos_.end() ? nullptr : &*info).in(unit);
    }
}

void Bounds::check(std::string_view path) const {
    if (min > max) {
        throw ParamConflict{{fmt::format("{}.Min", path), fmt::format("{}.Max", path)},
                            fmt::format("{}.Min ({}) is above its Max ({})", path, min, max)};
    }
}

} // namespace axon
