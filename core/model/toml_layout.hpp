#pragma once

#include <string>
#include <string_view>
#include <vector>

// Where each part of a TOML text lies, which toml++ knows only in part: it forgets comments, commas and how a
// key was spelled. For this folder's sources only, and for texts that toml++ has accepted.
namespace axon {

struct TomlPart {
    enum class Kind { Section, Pair, Item };

    Kind kind = Kind::Section;
    // The same however the keys are dotted, quoted or nested, with a dot after each: "params.2.set.Layer.Off."
    std::string address;
    std::string key;   // of a pair, as it is spelled
    size_t parent = 0; // the section, inline table or list that holds a pair or an item
    size_t begin = 0;
    size_t value = 0; // where the value begins, or a section's first line after its header
    size_t end = 0;   // of the value, or of a section's last line that holds a pair
};

// In the order of the text, which must end with a line end. The first is the section without a header.
struct TomlLayout {
    std::vector<TomlPart> parts;
    std::vector<std::string> comments;

    // Null if there is none.
    [[nodiscard]] const TomlPart* find(std::string_view address) const;
    // The first part at or below the address.
    [[nodiscard]] const TomlPart* firstWithin(std::string_view address) const;
};

TomlLayout layOutToml(std::string_view text);

} // namespace axon
