#pragma once

#include "core/model/toml_layout.hpp"

namespace axon {

// Changes a TOML text in place, in the style that it finds there. Addresses are those of `TomlPart`. For this
// folder's sources only.
class TomlEditor {
public:
    // The text must end with a line end, and new lines end as its first one does.
    explicit TomlEditor(std::string text);

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] const TomlLayout& layout() const { return layout_; }
    [[nodiscard]] std::string valueOf(const TomlPart& part) const;

    // Gives a key of `table` a value. A new key goes after the last of `earlier` that is there.
    void set(const std::string& table, const std::string& address, const std::string& key,
             const std::string& value, const std::vector<std::string>& earlier);
    // With all that is below it, and a section with the comments right above its header.
    void remove(const std::string& address);

    // For lists of tables. Item `order[i]` becomes item i.
    void reorder(const std::string& list, const std::vector<size_t>& order);
    // Takes whichever form suits the list. The first sections of a list go after the list `earlierList`.
    void insert(const std::string& list, size_t index, const std::string& asSection,
                const std::string& asInline, const std::string& earlierList);

private:
    struct Span {
        size_t begin = 0;
        size_t end = 0;
    };

    void replace(Span span, const std::string& text);
    [[nodiscard]] std::string withLineEnds(std::string_view text) const;
    [[nodiscard]] size_t lineBegin(size_t at) const;
    [[nodiscard]] size_t lineEnd(size_t at) const;
    [[nodiscard]] std::string indentOf(const TomlPart& part) const;
    [[nodiscard]] bool startsLine(const TomlPart& part) const;
    // A section with its comments and the sections below it; anything else as it is.
    [[nodiscard]] Span spanOf(const TomlPart& part) const;
    [[nodiscard]] const TomlPart& holderOf(const std::string& table) const;
    [[nodiscard]] const TomlPart* memberOf(const TomlPart& holder, const std::string& address) const;
    void addMember(const TomlPart& holder, const TomlPart* neighbour, bool after, const std::string& member);
    void removeMember(const TomlPart& part);

    std::string text_;
    std::string newline_;
    TomlLayout layout_;
};

std::string itemAddress(const std::string& list, size_t index);

} // namespace axon
