#include "core/formats/sheet.hpp"

#include "core/formats/json.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/text.hpp"
#include "core/formats/toml.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

using Kind = JsonValue::Kind;

struct Node {
    Kind kind = Kind::Null;
    std::string key;
    std::string text;
    Place place;
    std::vector<Node> children;

    // Go, which writes and reads these files, ignores the case of a field's name.
    [[nodiscard]] const Node* find(std::string_view name) const {
        const auto found = std::ranges::find_if(
            children, [&](const Node& child) { return equalIgnoringCase(child.key, name); });
        return found == children.end() ? nullptr : &*found;
    }
    [[nodiscard]] bool isScalar() const {
        return kind != Kind::Object && kind != Kind::Array && kind != Kind::Null;
    }
    [[noreturn]] void refuse(std::string_view what, std::string_view expected) const {
        throw InputError(place,
                         fmt::format("{} must be {}, not {}", what, expected, JsonValue{kind}.kindName()));
    }
    // Go writes null for an empty list or map.
    [[nodiscard]] const std::vector<Node>& items(Kind expected, std::string_view what) const {
        if (kind != expected && kind != Kind::Null) {
            refuse(what, JsonValue{expected}.kindName());
        }
        return children;
    }
    [[nodiscard]] const Node& require(std::string_view name, std::string_view what) const {
        if (kind != Kind::Object) {
            refuse(what, "an object");
        }
        const Node* member = find(name);
        if (member == nullptr) {
            throw InputError(place, fmt::format("{} needs the key \"{}\"", what, name));
        }
        return *member;
    }
    [[nodiscard]] std::string word() const {
        if (!isScalar()) {
            refuse(inQuotes(key), "text");
        }
        return std::string(trimmed(text));
    }
    [[nodiscard]] std::string description() const {
        const Node* member = find("Desc");
        return member == nullptr ? "" : member->text;
    }
};

void checkCount(size_t values, const Place& place) {
    if (values > limits::sheetValues) {
        throw InputError(
            place, fmt::format("this sheet has more than {} values, which is the limit", limits::sheetValues));
    }
}

class TreeBuilder final : public JsonHandler {
public:
    explicit TreeBuilder(JsonReader& reader) : reader_(reader) {}

    void value(std::string_view key, const JsonValue& value) override {
        open_.push_back({value.kind, std::string(trimmed(key)), std::string(value.text), reader_.place()});
        checkCount(++values_, open_.back().place);
        if (value.kind != Kind::Object && value.kind != Kind::Array) {
            end();
        }
    }
    void end() override {
        if (open_.size() > 1) {
            open_[open_.size() - 2].children.push_back(std::move(open_.back()));
            open_.pop_back();
        }
    }
    Node takeRoot() { return std::move(open_.front()); }

private:
    JsonReader& reader_;
    std::vector<Node> open_;
    size_t values_ = 0;
};

// emergent 2 saves the same levels as TOML.
class TomlTree {
public:
    Node nodeOf(const toml::node& source, const std::string& key) {
        Node node{.kind = Kind::Text, .key = key, .place = placeOf(source.source())};
        checkCount(++values_, node.place);
        if (const auto* table = source.as_table()) {
            node.kind = Kind::Object;
            addMembers(*table, "", node);
            std::ranges::stable_sort(node.children, {}, [](const Node& child) {
                return std::pair(child.place.line, child.place.column);
            });
        } else if (const auto* array = source.as_array()) {
            node.kind = Kind::Array;
            for (const toml::node& item : *array) {
                node.children.push_back(nodeOf(item, ""));
            }
        } else if (const auto* integer = source.as_integer()) {
            node.text = std::to_string(integer->get());
        } else if (const auto* real = source.as_floating_point()) {
            node.text = formatNumber(real->get());
        } else if (const auto* boolean = source.as_boolean()) {
            node.text = boolean->get() ? "true" : "false";
        } else {
            node.text = source.value_or(std::string("a date or a time"));
        }
        return node;
    }

private:
    // A parameter's path without quotes is a table for each of its parts.
    void addMembers(const toml::table& table, const std::string& prefix, Node& parent) {
        for (const auto& [name, member] : table) {
            const std::string key = prefix + std::string(trimmed(name.str()));
            if (member.is_table() && (!prefix.empty() || parent.key == "Params")) {
                addMembers(*member.as_table(), key + ".", parent);
            } else {
                parent.children.push_back(nodeOf(member, key));
            }
        }
    }

    size_t values_ = 0;
};

Node readTree(const std::filesystem::path& file) {
    const std::string text = readText(file, limits::sheetBytes);
    const size_t first = text.find_first_not_of(" \t\n");
    const char opening = first == std::string::npos ? '{' : text[first];
    const TomlKind toml = opening == '{' ? TomlKind::None : kindOfToml(text);
    if (toml == TomlKind::Model) {
        throw InputError({file.string()}, "this is a model file, not a parameter sheet");
    }
    if (toml == TomlKind::Sheet) {
        return TomlTree().nodeOf(parseToml(text, file.string()), "");
    }
    if (opening != '[' && opening != '{') {
        throw InputError(
            {file.string(), 1},
            "not a parameter sheet: a sheet is JSON that begins with [ or {, or TOML with the keys "
            "Sel and Params; emergent's text listing of parameters cannot be loaded");
    }
    JsonReader reader(file.string(), text);
    TreeBuilder tree(reader);
    reader.read(tree);
    return tree.takeRoot();
}

SheetSetting readSetting(const Node& node) {
    return {node.key, node.word(), node.place};
}

SheetRule readRule(const Node& node) {
    const Node& selector = node.require("Sel", "a rule");
    SheetRule rule{.selector = selector.word(), .description = node.description(), .place = selector.place};
    for (const Node& setting : node.require("Params", "a rule").items(Kind::Object, "\"Params\"")) {
        rule.settings.push_back(readSetting(setting));
    }
    return rule;
}

// With no selector, each setting is for all elements of the type that its path begins with.
std::vector<SheetRule> readBareParams(const Node& node) {
    std::vector<SheetRule> rules;
    for (const Node& setting : node.children) {
        const size_t dot = setting.key.find('.');
        if (dot == std::string::npos) {
            throw InputError(setting.place, fmt::format("{} is not a parameter's path, such as "
                                                        "\"Layer.Inhib.Layer.Gi\"; is this a parameter sheet?",
                                                        inQuotes(setting.key)));
        }
        const std::string type = setting.key.substr(0, dot);
        if (rules.empty() || rules.back().selector != type) {
            rules.push_back({.selector = type, .place = setting.place});
        }
        rules.back().settings.push_back(readSetting(setting));
    }
    return rules;
}

Sheet readSheet(const Node& node, std::string_view name) {
    Sheet sheet{.name = std::string(equalIgnoringCase(name, networkSheetName) ? networkSheetName : name),
                .place = node.place};
    for (const Node& rule : node.items(Kind::Array, "the sheet " + inQuotes(name))) {
        sheet.rules.push_back(readRule(rule));
    }
    return sheet;
}

std::vector<Sheet> readSheets(const Node& node) {
    std::vector<Sheet> sheets;
    for (const Node& sheet : node.items(Kind::Object, "\"Sheets\"")) {
        sheets.push_back(readSheet(sheet, sheet.key));
    }
    return sheets;
}

SheetSet readSet(const Node& node, const std::string& defaultName) {
    const Node* name = node.find("Name");
    const bool named = name != nullptr && !name->word().empty();
    return {named ? name->word() : defaultName, node.description(), readSheets(node.require("Sheets", "a set")),
            node.place};
}

// Later versions of emergent keep sets by name, each a set or just its Network sheet.
std::vector<SheetSet> readSetsByName(const Node& root) {
    std::vector<SheetSet> sets;
    for (const Node& node : root.children) {
        sets.push_back(node.kind == Kind::Object
                           ? readSet(node, node.key)
                           : SheetSet{node.key, "", {readSheet(node, networkSheetName)}, node.place});
    }
    return sets;
}

std::vector<SheetSet> readAnyLevel(const Node& root) {
    const std::string base(baseSetName);
    const auto asBase = [&](std::vector<Sheet> sheets) {
        return std::vector{SheetSet{base, "", std::move(sheets), root.place}};
    };
    const auto asSheet = [&](std::vector<SheetRule> rules) {
        return asBase({Sheet{std::string(networkSheetName), std::move(rules), root.place}});
    };
    const auto isSet = [](const Node& node) {
        return node.find("Sheets") != nullptr || node.find("Name") != nullptr;
    };
    if (root.kind == Kind::Array) {
        if (std::ranges::none_of(root.children, isSet)) {
            return asBase({readSheet(root, networkSheetName)});
        }
        std::vector<SheetSet> sets;
        for (const Node& node : root.children) {
            sets.push_back(readSet(node, base));
        }
        return sets;
    }
    if (root.kind != Kind::Object) {
        root.refuse("a parameter sheet", "a list or an object");
    }
    if (root.find("Layers") != nullptr) {
        throw InputError(root.place, "this is a weights file, not a parameter sheet");
    }
    if (isSet(root)) {
        return {readSet(root, base)};
    }
    if (root.find("Sel") != nullptr || root.find("Params") != nullptr) {
        return asSheet({readRule(root)});
    }
    if (std::ranges::any_of(root.children, &Node::isScalar)) {
        return asSheet(readBareParams(root));
    }
    const bool byName = root.find(networkSheetName) == nullptr &&
                        (root.find(baseSetName) != nullptr || std::ranges::any_of(root.children, isSet));
    return byName ? readSetsByName(root) : asBase(readSheets(root));
}

} // namespace

size_t SheetSet::ruleCount() const {
    size_t count = 0;
    for (const Sheet& sheet : sheets) {
        count += sheet.rules.size();
    }
    return count;
}

std::vector<SheetSet> readSheetSets(const std::filesystem::path& file) {
    auto sets = withinMemory({file.string()}, "read this sheet", [&] { return readAnyLevel(readTree(file)); });
    for (SheetSet& set : sets) {
        set.name = equalIgnoringCase(set.name, baseSetName) ? std::string(baseSetName) : set.name;
    }
    return sets;
}

} // namespace axon
