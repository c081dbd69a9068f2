#pragma once

#include "core/formats/toml.hpp"
#include "core/params/rule.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

// Typed access to TOML, where each fault is an InputError with its place. For this folder's sources only.
namespace axon {

class TomlSection;

// The value of a key, or an item of it.
class TomlValue {
public:
    TomlValue(const toml::node& node, std::string key) : node_(&node), key_(std::move(key)) {}

    [[nodiscard]] Place place() const;
    [[nodiscard]] bool isTable() const { return node_->is_table(); }
    [[nodiscard]] bool isArray() const { return node_->is_array(); }

    [[nodiscard]] std::string text() const;
    // Text that is not blank and fits in one cell of a table.
    [[nodiscard]] std::string name() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] int integer(int least, int most) const;
    [[nodiscard]] float number(float least, float most) const;
    // The index of the text among `names`; `what` is what they are, as in "layer type".
    [[nodiscard]] size_t choice(std::string_view what, const std::vector<std::string>& names) const;
    // `example` shows the form in messages.
    [[nodiscard]] std::vector<TomlValue> items(std::string_view example) const;
    // A table that may hold only `keys`.
    [[nodiscard]] TomlSection section(std::string title, const std::vector<std::string>& keys) const;
    // All of a table's values as text, in file order, with the keys of nested tables joined by dots.
    [[nodiscard]] std::vector<Setting> settings() const;

    // Throws `"key" must be <expected>, not <what it is>`.
    [[noreturn]] void refuse(std::string_view expected) const;

private:
    [[nodiscard]] std::string settingText() const;
    void collectSettings(const std::string& prefix, std::vector<Setting>& settings) const;

    const toml::node* node_;
    std::string key_;
};

class TomlSection {
public:
    TomlSection(const toml::table& table, std::string title, const std::vector<std::string>& keys);

    [[nodiscard]] Place place() const;
    [[nodiscard]] std::optional<TomlValue> find(const std::string& key) const;
    [[nodiscard]] TomlValue require(const std::string& key, std::string_view example) const;
    // If the key is there, sets the field to what `reader` makes of its value and the arguments.
    void read(const std::string& key, auto& field, const auto& reader, const auto&... arguments) const {
        if (const auto value = find(key)) {
            field = std::invoke(reader, *value, arguments...);
        }
    }
    // Each [[key]] table, which may hold only `keys`.
    [[nodiscard]] std::vector<TomlSection> sections(const std::string& key,
                                                    const std::vector<std::string>& keys) const;

private:
    const toml::table* table_;
    std::string title_;
};

} // namespace axon
