#include "core/formats/text.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/signatures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

namespace axon {
namespace {

using namespace std::string_view_literals;

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    unsigned rest = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(leads.at(rest) | code >> (6 * rest));
    while (rest-- > 0) {
        text += static_cast<char>(0x80U | (code >> (6 * rest) & 0x3FU));
    }
}

// The length of the UTF-8 character with which `bytes` begin, or 0 if it is malformed.
size_t utf8Length(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (lead < 0x80) {
        return 1;
    }
    const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length ||
        !std::ranges::all_of(bytes.substr(1, length - 1), continuesCharacter)) {
        return 0;
    }
    const auto second = static_cast<unsigned char>(bytes[1]);
    const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    const bool noCharacter = (lead == 0xED && second >= 0xA0) || (lead == 0xF4 && second >= 0x90);
    return overlong || noCharacter ? 0 : length;
}

// Of the characters beyond ASCII.
struct Utf8Census {
    size_t valid = 0;
    size_t malformed = 0;
};

Utf8Census countUtf8(std::string_view bytes) {
    Utf8Census census;
    while (!bytes.empty()) {
        const size_t length = utf8Length(bytes);
        census.valid += length > 1 ? 1 : 0;
        census.malformed += length == 0 ? 1 : 0;
        bytes.remove_prefix(std::max<size_t>(length, 1));
    }
    return census;
}

// `keepUtf8` is for a UTF-8 file into which a few bytes of Windows-1252 have strayed.
std::string fromWindows1252(std::string_view bytes, bool keepUtf8) {
    // From 0x80 to 0x9F; all else is as in Unicode.
    constexpr std::u16string_view differing = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(differing.size() == 32);
    std::string text;
    while (!bytes.empty()) {
        const size_t kept = keepUtf8 ? utf8Length(bytes) : 0;
        if (const auto code = static_cast<unsigned char>(bytes[0]); kept == 0) {
            appendUtf8(text, code >= 0x80 && code < 0xA0 ? differing[code - 0x80] : code);
        }
        text += bytes.substr(0, kept);
        bytes.remove_prefix(std::max<size_t>(kept, 1));
    }
    return text;
}

// Western languages hardly ever have several accented letters in a row; other scripts have little else.
bool seemsWestern(std::string_view bytes) {
    const auto isAccented = [](unsigned char byte, int firstAccented) { return byte >= firstAccented; };
    return std::search_n(bytes.begin(), bytes.end(), 4, 0x80, isAccented) == bytes.end();
}

std::string fromUtf16(std::string_view bytes, bool bigEndian, const std::string& file) {
    const auto unitAt = [&](size_t at) -> char32_t {
        if (at + 1 >= bytes.size()) {
            throw InputError({file}, "this UTF-16 text ends in the middle of a character");
        }
        const char32_t first = static_cast<unsigned char>(bytes[at]);
        const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
        return bigEndian ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    for (size_t at = 0; at < bytes.size(); at += 2) {
        char32_t code = unitAt(at);
        if ((code & 0xFC00U) == 0xD800 && (unitAt(at + 2) & 0xFC00U) == 0xDC00) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unitAt(at) & 0x3FFU));
        } else if ((code & 0xF800U) == 0xD800) {
            code = 0xFFFD;
        }
        appendUtf8(text, code);
    }
    return text;
}

// UTF-16 with no byte-order mark shows in the zero half of its ASCII characters.
bool hasZerosAt(std::string_view bytes, size_t parity) {
    bytes = bytes.substr(0, 256);
    std::array<size_t, 2> zeros{};
    for (size_t at = 0; at < bytes.size(); ++at) {
        zeros.at(at % 2) += bytes[at] == 0 ? 1 : 0;
    }
    return zeros.at(parity) > bytes.size() / 4 && zeros.at(1 - parity) <= bytes.size() / 32;
}

std::string toUtf8(std::string bytes, const std::string& file, Warnings* warnings) {
    if (bytes.starts_with("\xFF\xFE") || hasZerosAt(bytes, 1)) {
        return fromUtf16(bytes, false, file);
    }
    if (bytes.starts_with("\xFE\xFF") || hasZerosAt(bytes, 0)) {
        return fromUtf16(bytes, true, file);
    }
    const Utf8Census census = countUtf8(bytes);
    if (census.malformed == 0) {
        return bytes;
    }
    const bool mostlyUtf8 = bytes.starts_with("\xEF\xBB\xBF") || census.valid >= census.malformed;
    if (warnings != nullptr && (mostlyUtf8 || !seemsWestern(bytes))) {
        warnings->push_back({{file},
                             "some text is not UTF-8 and was read as Windows-1252; if names look wrong, "
                             "save the file as UTF-8"});
    }
    return fromWindows1252(bytes, mostlyUtf8);
}

// Takes "\r\n", "\r" and the "\r\r\n" of a file that was converted twice.
void unifyLineEnds(std::string& text) {
    size_t kept = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n")) {
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
        }
    }
    text.resize(kept);
}

} // namespace

uint64_t checkReadable(const std::filesystem::path& file, uint64_t mostBytes) {
    const Place place{file.string()};
    std::error_code error;
    const auto status = std::filesystem::status(file, error);
    if (status.type() == std::filesystem::file_type::not_found) {
        throw InputError(place, "there is no such file");
    }
    if (is_directory(status)) {
        throw InputError(place, "this is a folder, not a file");
    }
    if (!error && !is_regular_file(status)) {
        throw InputError(place, "this is a device or a pipe, not a file");
    }
    const uint64_t size = error ? 0 : file_size(file, error);
    if (!error && !std::ifstream(file)) {
        error.assign(errno, std::generic_category());
    }
    if (error) {
        throw InputError(place, "cannot read this file: " + error.message());
    }
    if (size > mostBytes) {
        throw InputError(place, fmt::format("this file is too large: {}, where the limit is {}",
                                            formatBytes(size), formatBytes(mostBytes)));
    }
    return size;
}

std::string readText(const std::filesystem::path& file, uint64_t mostBytes, Warnings* warnings) {
    return withinMemory({file.string()}, "read this file",
                        [&] { return decodeText(readUnzipped(file, mostBytes), file.string(), warnings); });
}

std::string decodeText(std::string bytes, const std::string& file, Warnings* warnings) {
    refuseKnownBinary(bytes, file);
    std::string text = toUtf8(std::move(bytes), file, warnings);
    size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with("\xEF\xBB\xBF")) {
        marks += 3;
    }
    text.erase(0, marks);
    if (text.ends_with('\x1A')) { // the end-of-file mark of DOS
        text.pop_back();
    }
    unifyLineEnds(text);
    if (const auto zero = std::ranges::find(text, '\0'); zero != text.end()) {
        const auto line = static_cast<int>(std::count(text.begin(), zero, '\n')) + 1;
        throw InputError({file, line}, "this is not a text file: it holds a zero byte");
    }
    return text;
}

std::string_view trimmed(std::string_view text) {
    for (size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" "sv, "\t"sv, "\u00A0"sv}) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const bool accented = at > 0 && text[at - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
        if (accented || (byte >= 'A' && byte <= 'Z')) {
            lower[at] = static_cast<char>(byte + 0x20);
        }
    }
    return lower;
}

bool equalIgnoringCase(std::string_view left, std::string_view right) {
    return left.size() == right.size() && lowerCase(left) == lowerCase(right);
}

std::string inQuotes(std::string_view text) {
    size_t length = std::min<size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && continuesCharacter(text[length])) {
        --length;
    }
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, length < text.size() ? "..." : "");
}

bool matchesPattern(std::string_view text, std::string_view pattern) {
    const size_t first = pattern.find('*');
    if (first == std::string_view::npos) {
        return text == pattern;
    }
    const size_t last = pattern.rfind('*');
    size_t at = first;
    for (size_t begin = first + 1, end = 0; begin <= last && at != std::string_view::npos; begin = end + 1) {
        end = pattern.find('*', begin);
        at = text.find(pattern.substr(begin, end - begin), at);
        at += at == std::string_view::npos ? 0 : end - begin;
    }
    return at <= text.size() && text.starts_with(pattern.substr(0, first)) &&
           text.substr(at).ends_with(pattern.substr(last + 1));
}

} // namespace axon
