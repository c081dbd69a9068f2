#include "core/model/toml_layout.hpp"

#include "core/formats/text.hpp"
#include "core/formats/toml.hpp"

#include <algorithm>
#include <map>

namespace axon {
namespace {

using PartKind = TomlPart::Kind;

class Scanner {
public:
    explicit Scanner(std::string_view text) : text_(text) {}

    TomlLayout scan() {
        size_t section = add({});
        for (skipGaps(); at_ < text_.size(); skipGaps()) {
            if (peek() == '[') {
                section = readHeader();
            } else {
                readPair(section);
            }
            layout_.parts[section].end = lineEnd();
        }
        return std::move(layout_);
    }

private:
    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
    [[nodiscard]] size_t lineEnd() const { return std::min(text_.find('\n', at_), text_.size() - 1) + 1; }
    [[nodiscard]] bool atOneOf(std::string_view letters) const {
        return at_ >= text_.size() || letters.find(peek()) != std::string_view::npos;
    }

    size_t add(TomlPart part) {
        layout_.parts.push_back(std::move(part));
        return layout_.parts.size() - 1;
    }

    // Outside strings, the two bytes of a no-break space can be nothing else.
    void skipGaps() {
        while (at_ < text_.size() && atOneOf(" \t\r\n,#\xC2\xA0")) {
            const size_t last = peek() == '#' ? endOfQuoted(text_, at_) : at_;
            if (peek() == '#') {
                layout_.comments.emplace_back(text_.substr(at_, last + 1 - at_));
            }
            at_ = last + 1;
        }
    }

    std::vector<std::string> readKey() {
        std::vector<std::string> names(1);
        while (!atOneOf("=]")) {
            if (peek() == '.') {
                names.emplace_back();
            } else if (opensQuoted(peek())) {
                const size_t last = endOfQuoted(text_, at_);
                names.back() += trimmed(text_.substr(at_ + 1, last - at_ - 1));
                at_ = last;
            } else if (!atOneOf(" \t\xC2\xA0")) {
                names.back() += peek();
            }
            ++at_;
        }
        return names;
    }

    size_t readHeader() {
        TomlPart part{.begin = at_};
        const bool isListed = text_.substr(at_).starts_with("[[");
        at_ += isListed ? 2 : 1;
        const auto names = readKey();
        for (const std::string& name : names) {
            part.address += name + ".";
            if (isListed && &name == &names.back()) {
                ++counts_[part.address];
            }
            if (const auto count = counts_.find(part.address); count != counts_.end()) {
                part.address += std::to_string(count->second - 1) + ".";
            }
        }
        at_ += isListed ? 2 : 1;
        part.value = lineEnd();
        return add(std::move(part));
    }

    void readPair(size_t parent) {
        TomlPart part{
            .kind = PartKind::Pair, .address = layout_.parts[parent].address, .parent = parent, .begin = at_};
        for (const std::string& name : readKey()) {
            part.address += name + ".";
        }
        part.key = trimmed(text_.substr(part.begin, at_++ - part.begin));
        skipGaps();
        readValue(add(std::move(part)));
    }

    void readValue(size_t index) {
        layout_.parts[index].value = at_;
        if (atOneOf("[{")) {
            readMembers(index);
        } else if (opensQuoted(peek())) {
            at_ = endOfQuoted(text_, at_) + 1;
        } else {
            do {
                ++at_;
            } while (!atOneOf(" \t\r\n,#]}\xC2"));
        }
        layout_.parts[index].end = at_;
    }

    void readMembers(size_t parent) {
        const bool isTable = peek() == '{';
        ++at_;
        int count = 0;
        for (skipGaps(); !atOneOf("]}"); skipGaps()) {
            if (isTable) {
                readPair(parent);
            } else {
                const std::string address = layout_.parts[parent].address + std::to_string(count++) + ".";
                readValue(add({.kind = PartKind::Item, .address = address, .parent = parent, .begin = at_}));
            }
        }
        ++at_;
    }

    std::string_view text_;
    size_t at_ = 0;
    TomlLayout layout_;
    std::map<std::string, int> counts_; // of each [[list]] so far
};

} // namespace

const TomlPart* TomlLayout::find(std::string_view address) const {
    const auto found = std::ranges::find(parts, address, &TomlPart::address);
    return found == parts.end() ? nullptr : &*found;
}

const TomlPart* TomlLayout::firstWithin(std::string_view address) const {
    const auto found =
        std::ranges::find_if(parts, [&](const TomlPart& part) { return part.address.starts_with(address); });
    return found == parts.end() ? nullptr : &*found;
}

TomlLayout layOutToml(std::string_view text) {
    return Scanner(text).scan();
}

} // namespace axon
