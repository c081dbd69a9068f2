#include "core/model/toml_reader.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

std::string describe(const toml::node& node) {
    if (const auto* text = node.as_string()) {
        return "the text " + inQuotes(text->get());
    }
    if (const auto* integer = node.as_integer()) {
        return std::to_string(integer->get());
    }
    if (const auto* real = node.as_floating_point()) {
        const std::string digits = formatNumber(real->get());
        return parseInteger(digits) ? digits + ".0" : digits;
    }
    if (const auto* boolean = node.as_boolean()) {
        return boolean->get() ? "true" : "false";
    }
    if (const auto* array = node.as_array()) {
        return fmt::format("a list of {}", array->size());
    }
    return node.is_table() ? "a table" : "a date or a time";
}

} // namespace

Place TomlValue::place() const {
    return placeOf(node_->source());
}

void TomlValue::refuse(std::string_view expected) const {
    throw InputError(place(), fmt::format("{} must be {}, not {}", inQuotes(key_), expected, describe(*node_)));
}

std::string TomlValue::text() const {
    if (!node_->is_string()) {
        refuse("text in quotes");
    }
    return node_->as_string()->get();
}

std::string TomlValue::name() const {
    std::string name(trimmed(text()));
    if (name.empty() || std::ranges::any_of(name, [](unsigned char byte) { return byte < ' '; })) {
        refuse("a name on one line, with no tabs");
    }
    return name;
}

bool TomlValue::boolean() const {
    if (!node_->is_boolean()) {
        refuse("true or false");
    }
    return node_->as_boolean()->get();
}

int TomlValue::integer(int least, int most) const {
    const auto* value = node_->as_integer();
    if (value == nullptr || value->get() < least || value->get() > most) {
        refuse(fmt::format("a whole number from {} to {}", least, most));
    }
    return static_cast<int>(value->get());
}

float TomlValue::number(float least, float most) const {
    const auto value = node_->is_number() ? parseFloat(describe(*node_)) : std::nullopt;
    if (!value || !(*value >= least && *value <= most)) {
        refuse(fmt::format("a number from {} to {}", least, most));
    }
    return *value;
}

size_t TomlValue::choice(std::string_view what, const std::vector<std::string>& names) const {
    const std::string chosen(trimmed(text()));
    const auto found = std::ranges::find(names, chosen);
    if (found == names.end()) {
        throw InputError(place(),
                         fmt::format("unknown {} {}{}", what, inQuotes(chosen), suggestion(chosen, names)));
    }
    return static_cast<size_t>(found - names.begin());
}

std::vector<TomlValue> TomlValue::items(std::string_view example) const {
    if (!isArray()) {
        refuse(example);
    }
    std::vector<TomlValue> items;
    for (const toml::node& item : *node_->as_array()) {
        items.emplace_back(item, key_);
    }
    return items;
}

TomlSection TomlValue::section(std::string title, const std::vector<std::string>& keys) const {
    if (!isTable()) {
        refuse("a table, " + title);
    }
    return {*node_->as_table(), std::move(title), keys};
}

std::vector<Setting> TomlValue::settings() const {
    if (!isTable()) {
        refuse("a table, as in { \"Layer.Inhib.Layer.Gi\" = 1.2 }");
    }
    std::vector<Setting> settings;
    collectSettings("", settings);
    std::ranges::sort(settings, {}, [](const Setting& setting) {
        return std::pair(setting.place.line, setting.place.column);
    });
    return settings;
}

void TomlValue::collectSettings(const std::string& prefix, std::vector<Setting>& settings) const {
    for (const auto& [key, node] : *node_->as_table()) {
        const TomlValue value(node, prefix + std::string(trimmed(key.str())));
        if (value.isTable() && !node.as_table()->empty()) {
            value.collectSettings(value.key_ + ".", settings);
        } else {
            settings.push_back({value.key_, value.settingText(), placeOf(key.source())});
        }
    }
}

std::string TomlValue::settingText() const {
    if (isArray()) {
        std::string joined;
        for (const TomlValue& item : items("")) {
            joined += "," + item.settingText();
        }
        return joined.erase(0, 1);
    }
    if (const auto* real = node_->as_floating_point()) {
        return formatNumber(real->get());
    }
    if (node_->is_integer() || node_->is_boolean()) {
        return describe(*node_);
    }
    if (!node_->is_string()) {
        refuse("a number, true or false, text, or a list of them");
    }
    return text();
}

TomlSection::TomlSection(const toml::table& table, std::string title, const std::vector<std::string>& keys)
    : table_(&table), title_(std::move(title)) {
    for (const auto& [key, node] : table) {
        if (std::ranges::find(keys, key.str()) == keys.end()) {
            throw InputError(placeOf(key.source()), fmt::format("unknown key {} in {}{}", inQuotes(key.str()),
                                                                title_, suggestion(key.str(), keys)));
        }
    }
}

Place TomlSection::place() const {
    Place place = placeOf(table_->source());
    place.column = 0;
    return place;
}

std::optional<TomlValue> TomlSection::find(const std::string& key) const {
    const toml::node* node = table_->get(key);
    return node == nullptr ? std::nullopt : std::optional(TomlValue(*node, key));
}

TomlValue TomlSection::require(const std::string& key, std::string_view example) const {
    const auto value = find(key);
    if (!value) {
        throw InputError(place(),
                         fmt::format("{0} needs the key \"{1}\", as in {1} = {2}", title_, key, example));
    }
    return *value;
}

std::vector<TomlSection> TomlSection::sections(const std::string& key,
                                               const std::vector<std::string>& keys) const {
    std::vector<TomlSection> sections;
    if (const auto list = find(key)) {
        const std::string title = "[[" + key + "]]";
        for (const TomlValue& item : list->items("written with double brackets, " + title)) {
            sections.push_back(item.section(title, keys));
        }
    }
    return sections;
}

} // namespace axon
