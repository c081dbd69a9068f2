#include "core/model/model_rewriter.hpp"

#include "core/formats/text.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"
#include "core/model/toml_editor.hpp"

#include <algorithm>
#include <utility>

// `modelText` gives a plain text of the model before the change and after it. The differences between those two
// are then applied to the user's text.
namespace axon {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

// A key of the plain text.
struct Field {
    std::string name; // its part of an address
    std::string key;
    std::string value; // on one line, even if it was a section
    bool isTable = false;
    std::vector<Field> members;
};
using Fields = std::vector<Field>;

std::string inlineTable(const Fields& fields) {
    std::string text;
    for (const Field& field : fields) {
        text += (text.empty() ? "{ " : ", ") + field.key + " = " + field.value;
    }
    return text.empty() ? "{}" : text + " }";
}

Fields fieldsOf(const TomlEditor& plain, const std::string& table) {
    const auto& parts = plain.layout().parts;
    Fields fields;
    for (const TomlPart& part : parts) {
        const bool isPair = part.kind == TomlPart::Kind::Pair && parts[part.parent].address == table;
        const bool isSection = part.kind == TomlPart::Kind::Section && part.address == table + "set.";
        if (isPair || isSection) {
            Field field{.name = part.address.substr(table.size()), .key = isPair ? part.key : "set"};
            field.isTable = isSection || plain.text()[part.value] == '{';
            field.members = field.isTable ? fieldsOf(plain, part.address) : Fields();
            field.value = field.isTable ? inlineTable(field.members) : plain.valueOf(part);
            fields.push_back(std::move(field));
        }
    }
    return fields;
}

const Field* findField(const Fields& fields, const std::string& name) {
    const auto found = std::ranges::find(fields, name, &Field::name);
    return found == fields.end() ? nullptr : &*found;
}

// A layer, a block, a path or a rule.
struct ModelPart {
    Place place;
    Fields fields;
    std::string text = inlineTable(fields);
};

template <class Spec>
std::vector<ModelPart> elementsOf(const std::vector<Spec>& specs, const TomlEditor& plain,
                                  const std::string& list) {
    std::vector<ModelPart> elements;
    elements.reserve(specs.size());
    for (const Spec& spec : specs) {
        elements.push_back({spec.place, fieldsOf(plain, itemAddress(list, elements.size()))});
    }
    return elements;
}

// Those that the file spells out.
template <class Spec>
std::vector<Spec> withoutBlocks(std::vector<Spec> specs) {
    std::erase_if(specs, [](const Spec& spec) { return spec.block.has_value(); });
    return specs;
}

// For each new element, the old one that it was.
std::vector<std::optional<size_t>> matchElements(const std::vector<ModelPart>& old,
                                                 const std::vector<ModelPart>& now) {
    std::vector<std::optional<size_t>> origins(now.size());
    std::vector<bool> isTaken(old.size());
    for (const auto& [byPlace, byText] : {std::pair(true, true), {true, false}, {false, true}}) {
        for (size_t to = 0; to < now.size(); ++to) {
            for (size_t from = 0; from < old.size() && !origins[to]; ++from) {
                if (!isTaken[from] && (!byPlace || old[from].place == now[to].place) &&
                    (!byText || old[from].text == now[to].text)) {
                    origins[to] = from;
                    isTaken[from] = true;
                }
            }
        }
    }
    return origins;
}

class Rewriter {
public:
    Rewriter(std::string text, std::string plainBefore, std::string plainAfter)
        : user_(std::move(text)), before_(std::move(plainBefore)), after_(std::move(plainAfter)) {}

    std::string rewrite(const Model& old, const Model& wanted) {
        for (const char* table : {"", "train.", "view."}) {
            changeTable(table, fieldsOf(before_, table), fieldsOf(after_, table));
        }
        if (wanted.task) {
            changeTable("task.", fieldsOf(before_, "task."), fieldsOf(after_, "task."));
        } else {
            user_.remove("task.");
        }
        const std::vector<LayerSpec> layers = withoutBlocks(wanted.layers);
        const std::vector<PathSpec> paths = withoutBlocks(wanted.paths);
        const char* lastOfLayers = wanted.blocks.empty() ? "layer." : "block.";
        changeList("block.", old.blocks, wanted.blocks, "layer.");
        changeList("layer.", withoutBlocks(old.layers), layers, "layer.");
        changeList("path.", withoutBlocks(old.paths), paths, lastOfLayers);
        changeList("params.", old.rules, wanted.rules, paths.empty() ? lastOfLayers : "path.");
        for (const auto& [key, list] : namedLists) {
            changeList(std::string(key) + ".", old.*list, wanted.*list, lastOfLayers);
        }
        return user_.text();
    }

private:
    // Returns the comments that went with it.
    std::string removeItem(const std::string& address) {
        std::vector<std::string> comments = user_.layout().comments;
        user_.remove(address);
        const std::vector<std::string>& kept = user_.layout().comments;
        std::string lost;
        auto next = kept.begin();
        for (std::string& comment : comments) {
            if (next != kept.end() && *next == comment) {
                ++next;
            } else {
                std::erase(comment, '\r');
                lost += comment + "\n";
            }
        }
        return lost;
    }

    // The layers of an unfolded block have its place, and the first of them gets its comments.
    std::string takeBlockComments(const Place& place) {
        const auto found = std::ranges::find(blockComments_, place, &std::pair<Place, std::string>::first);
        return found == blockComments_.end() ? "" : std::exchange(found->second, {});
    }

    void changeTable(const std::string& table, const Fields& old, const Fields& now) {
        for (const Field& field : old) {
            if (findField(now, field.name) == nullptr) {
                removeField(table, field.name);
            }
        }
        std::vector<std::string> earlier;
        for (const Field& field : now) {
            const std::string address = table + field.name;
            const Field* was = findField(old, field.name);
            if (was != nullptr && was->isTable && field.isTable && was->value != field.value) {
                changeTable(address, was->members, field.members);
                if (user_.layout().firstWithin(address) == nullptr) {
                    user_.set(table, address, field.key, field.value, earlier);
                }
            } else if (was == nullptr || was->value != field.value) {
                user_.set(table, address, field.key, field.value, earlier);
            }
            earlier.push_back(address);
        }
    }

    [[nodiscard]] bool isEmptyTable(const std::string& address) const {
        const auto& parts = user_.layout().parts;
        const TomlPart* table = user_.layout().find(address);
        return table != nullptr && std::ranges::none_of(parts, [&](const TomlPart& part) {
                   return &parts[part.parent] == table ||
                          (&part != table && part.kind == TomlPart::Kind::Section &&
                           part.address.starts_with(address));
               });
    }

    // A dotted name may be written as tables within tables, which must not be left empty.
    void removeField(const std::string& table, std::string name) {
        user_.remove(table + name);
        for (size_t dot = 0; (dot = name.rfind('.', name.size() - 2)) < name.size() - 1;) {
            name.resize(dot + 1);
            if (isEmptyTable(table + name)) {
                user_.remove(table + name);
            }
        }
    }

    // The plain text leaves out a path's usual name. The user's may spell it out, and it changes with the ends.
    void dropStaleName(const std::string& path, const Fields& old, const Fields& now) {
        const auto differs = [&](const char* end) {
            return findField(old, end)->value != findField(now, end)->value;
        };
        if (findField(now, "name.") == nullptr && (differs("from.") || differs("to."))) {
            user_.remove(path + "name.");
        }
    }

    template <class Spec>
    void changeList(const std::string& list, const std::vector<Spec>& oldSpecs, const std::vector<Spec>& specs,
                    const std::string& earlierList) {
        const auto old = elementsOf(oldSpecs, before_, list);
        const auto now = elementsOf(specs, after_, list);
        const auto origins = matchElements(old, now);
        std::vector<size_t> order;
        for (size_t index = 0; index < now.size(); ++index) {
            if (const auto origin = origins[index]) {
                changeTable(itemAddress(list, *origin), old[*origin].fields, now[index].fields);
                if constexpr (std::is_same_v<Spec, PathSpec>) {
                    dropStaleName(itemAddress(list, *origin), old[*origin].fields, now[index].fields);
                }
                order.push_back(*origin);
            }
        }
        for (size_t index = old.size(); index-- > 0;) {
            if (std::ranges::count(order, index) == 0) {
                const std::string comments = removeItem(itemAddress(list, index));
                if (std::is_same_v<Spec, Recipe>) {
                    blockComments_.emplace_back(old[index].place, comments);
                }
                std::ranges::for_each(order, [index](size_t& other) { other -= other > index ? 1 : 0; });
            }
        }
        if (!std::ranges::is_sorted(order)) {
            user_.reorder(list, order);
        }
        for (size_t index = 0; index < now.size(); ++index) {
            if (!origins[index]) {
                user_.insert(list, index,
                             takeBlockComments(now[index].place) + plainSection(itemAddress(list, index)),
                             now[index].text, earlierList);
            }
        }
    }

    [[nodiscard]] std::string plainSection(const std::string& address) const {
        const size_t begin = after_.layout().find(address)->begin;
        const size_t gap = after_.text().find("\n\n", begin); // [train] always follows
        return after_.text().substr(begin, gap + 1 - begin);
    }

    TomlEditor user_;
    TomlEditor before_;
    TomlEditor after_;
    std::vector<std::pair<Place, std::string>> blockComments_;
};

// Without its byte-order mark. Unusual line ends become "\r\n".
std::string editableText(const std::string& bytes, const std::string& decoded) {
    const std::string own = bytes.substr(bytes.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    std::string bare = own;
    std::erase(bare, '\r');
    if (bare == decoded) {
        return own;
    }
    std::string text;
    for (const char letter : decoded) {
        text += letter == '\n' && bare != own ? "\r\n" : std::string(1, letter);
    }
    return text;
}

// The order of a table's keys means nothing, so keys that stay are not moved.
std::string canonicalText(Model model, const fs::path& folder) {
    for (Rule& rule : model.rules) {
        std::ranges::sort(rule.settings, {}, &Setting::path);
    }
    for (PathSpec& path : model.paths) {
        std::ranges::sort(path.pattern.options, {}, &Setting::path);
    }
    for (Recipe& block : model.blocks) {
        std::ranges::sort(block.options, {}, &Setting::path);
    }
    for (const auto& [key, list] : namedLists) {
        for (Recipe& recipe : model.*list) {
            std::ranges::sort(recipe.options, {}, &Setting::path);
        }
    }
    if (model.task) {
        std::ranges::sort(model.task->options, {}, &Setting::path);
    }
    return modelText(model, folder);
}

bool readsAs(const std::string& text, const fs::path& file, const fs::path& folder, const Model& model) {
    try {
        return canonicalText(parseModel(decodeText(text, file.string()), file), folder) ==
               canonicalText(model, folder);
    } catch (const InputError&) {
        return false;
    }
}

Model validated(const Model& wanted, const fs::path& file, const fs::path& folder) {
    const auto isLayer = [&](size_t index) { return index < wanted.layers.size(); };
    if (!std::ranges::all_of(wanted.paths,
                             [&](const PathSpec& path) { return isLayer(path.from) && isLayer(path.to); }) ||
        (wanted.view.pickedLayer && !isLayer(*wanted.view.pickedLayer))) {
        throw InputError({}, "a path or the [view] refers to a layer that is not there");
    }
    try {
        return parseModel(modelText(wanted, folder), file);
    } catch (const InputError& error) {
        throw InputError({}, error.cause()); // its place is in a text that the user never sees
    }
}

} // namespace

std::string rewriteModel(const std::string& bytes, const fs::path& file, const Model& wanted) {
    const fs::path folder = fs::absolute(file).parent_path();
    const std::string decoded = decodeText(bytes, file.string());
    const Model old = parseModel(decoded, file);
    const Model target = validated(wanted, file, folder);
    const std::string before = modelText(old, folder);
    const std::string after = modelText(target, folder);
    if (before == after) {
        return bytes;
    }
    const std::string own = editableText(bytes, decoded);
    const std::string newline = own.find("\r\n") == std::string::npos ? "\n" : "\r\n";
    const std::string added = own.ends_with('\n') ? "" : newline;
    std::string text = Rewriter(own + added, before, after).rewrite(old, wanted);
    if (text.ends_with(added)) {
        text.resize(text.size() - added.size());
    }
    if (!readsAs(text, file, folder, target)) {
        // A layout too odd to edit, such as a rule in two places. The comments survive, at the top.
        text.clear();
        for (const std::string& comment : layOutToml(decoded + "\n").comments) {
            text += comment + "\n";
        }
        text = editableText(newline, text + after);
    }
    return std::string(bytes.starts_with(byteOrderMark) ? byteOrderMark : "") + text;
}

} // namespace axon
