#include "core/formats/toml.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/formats/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace axon {
namespace {

// toml++ recurses once for each part of a dotted key, with no limit of its own.
void checkNesting(std::string_view text, const std::string& file) {
    size_t brackets = 0;
    size_t dots = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (opensQuoted(letter)) {
            at = endOfQuoted(text, at);
        } else if (letter == '[' || letter == '{') {
            ++brackets;
        } else if ((letter == ']' || letter == '}') && brackets > 0) {
            --brackets;
        } else if (letter == '.') {
            ++dots;
        } else if (letter == '\n' || letter == ',' || letter == '=') {
            dots = 0;
        }
        if (std::max(brackets, dots) > limits::nesting) {
            throw InputError({file, 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'))},
                             fmt::format("nested more than {} deep, which is the limit", limits::nesting));
        }
    }
}

// Text that is copied from a web page has no-break spaces, which TOML allows only in strings and comments.
std::string withPlainSpaces(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00A0";
    std::string plain;
    for (size_t at = 0; at < text.size();) {
        const bool isNoBreak = text.substr(at).starts_with(noBreakSpace);
        const size_t length = isNoBreak               ? noBreakSpace.size()
                              : opensQuoted(text[at]) ? endOfQuoted(text, at) + 1 - at
                                                      : 1;
        plain += isNoBreak ? " " : text.substr(at, length);
        at += length;
    }
    return plain;
}

std::string_view lineOf(std::string_view text, int line) {
    for (; line > 1 && text.find('\n') != std::string_view::npos; --line) {
        text.remove_prefix(text.find('\n') + 1);
    }
    return text.substr(0, text.find('\n'));
}

// The usual reasons why a line that looks right is not TOML.
std::string_view hintFor(std::string_view line, std::string_view fault) {
    const auto holds = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    if (std::ranges::any_of(std::array{"“", "”", "„", "‘", "’"}, holds)) {
        return "; use straight quotes (\"), not curly ones";
    }
    if (holds("\\") && fault.find("escape") != std::string_view::npos) {
        return "; write / between folders";
    }
    for (size_t at = 1; at + 1 < line.size(); ++at) {
        if (line[at] == ',' && parseInteger(line.substr(at - 1, 1)) && parseInteger(line.substr(at + 1, 1)) &&
            !holds("[")) {
            return "; write decimals with a point, as in 0.5";
        }
    }
    return "";
}

} // namespace

toml::table parseToml(std::string_view text, const std::string& file) {
    checkNesting(text, file);
    try {
        return withinMemory({file}, "read this file", [&]() -> toml::table {
            return toml::parse(withPlainSpaces(text), std::string_view(file));
        });
    } catch (const toml::parse_error& error) {
        Place place = placeOf(error.source());
        place.file = file;
        std::string fault(error.description());
        if (constexpr std::string_view opening = "Error while parsing "; fault.starts_with(opening)) {
            fault.replace(0, opening.size(), "bad ");
        }
        throw InputError(place,
                         fmt::format("not valid TOML: {}{}", fault, hintFor(lineOf(text, place.line), fault)));
    }
}

Place placeOf(const toml::source_region& source) {
    return {source.path ? *source.path : "", static_cast<int>(source.begin.line),
            static_cast<int>(source.begin.column)};
}

bool opensQuoted(char letter) {
    return letter == '"' || letter == '\'' || letter == '#';
}

size_t endOfQuoted(std::string_view text, size_t at) {
    if (text[at] == '#') {
        return std::min(text.find('\n', at), text.size()) - 1;
    }
    const char quote = text[at];
    const std::string triple(3, quote);
    const std::string closing = text.substr(at).starts_with(triple) ? triple : std::string(1, quote);
    for (at += closing.size(); at < text.size(); at += quote == '"' && text[at] == '\\' ? 2 : 1) {
        if (text.substr(at).starts_with(closing)) {
            return closing == triple ? std::min(text.find_first_not_of(quote, at), text.size()) - 1 : at;
        }
    }
    return text.size();
}

} // namespace axon
