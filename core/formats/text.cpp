#include "core/formats/text.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/signatures.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <memory>

namespace axon {
namespace {

using namespace std::string_view_literals;

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

struct ConvertedText {
    std::string text;
    bool isWhole = true; // otherwise `text` ends before the first character that is not valid, or has no equal
};

ConvertedText convert(std::string_view bytes, const std::string& from, const std::string& to,
                      const std::string& file) {
    const auto nameOf = [](const std::string& encoding) {
        return encoding.empty() ? "UTF-8" : encoding.c_str();
    };
    // A suffix such as //IGNORE would drop characters in silence.
    const bool hasSuffix = (from + to).find('/') != std::string::npos;
    iconv_t converter = iconv_open(nameOf(to), hasSuffix ? "no such encoding" : nameOf(from));
    if (reinterpret_cast<intptr_t>(converter) == -1) {
        throw InputError({file},
                         fmt::format("unknown encoding {}; names are those of iconv, such as UTF-16 and "
                                     "windows-1252",
                                     inQuotes(from + to)));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
    ConvertedText result;
    result.text.reserve(bytes.size());
    std::array<char, 1U << 14U> piece{};
    char* in = const_cast<char*>(bytes.data());
    for (size_t left = bytes.size(); left > 0 && result.isWhole;) {
        char* out = piece.data();
        size_t room = piece.size();
        result.isWhole = iconv(converter, &in, &left, &out, &room) == 0 || errno == E2BIG;
        result.text.append(piece.data(), out);
    }
    return result;
}

int lineAfter(std::string_view text) {
    return static_cast<int>(std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'))) + 1;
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

std::string readText(const std::filesystem::path& file, uint64_t mostBytes, const std::string& encoding) {
    return withinMemory({file.string()}, "read this file",
                        [&] { return decodeText(readUnzipped(file, mostBytes), file.string(), encoding); });
}

std::string toUtf8(std::string_view bytes, const std::string& file, const std::string& encoding) {
    ConvertedText converted = convert(bytes, encoding, {}, file);
    const size_t zero = converted.text.find('\0');
    if (!converted.isWhole || zero != std::string::npos) {
        throw InputError(
            {file, lineAfter(std::string_view(converted.text).substr(0, zero))},
            fmt::format("this is not {} text{}. Save the file as UTF-8; for a table, you can instead "
                        "name its encoding with --encoding, or as encoding in the model",
                        encoding.empty() ? "UTF-8" : encoding,
                        zero == std::string::npos ? "" : ": it holds a zero byte"));
    }
    return std::move(converted.text);
}

std::string fromUtf8(std::string_view text, const std::string& file, const std::string& encoding) {
    ConvertedText converted = convert(text, {}, encoding, file);
    if (!converted.isWhole) {
        throw InputError({file}, fmt::format("the encoding {} lacks a character of this text", encoding));
    }
    return std::move(converted.text);
}

std::string decodeText(std::string_view bytes, const std::string& file, const std::string& encoding) {
    refuseKnownBinary(bytes, file);
    std::string text = toUtf8(bytes, file, encoding);
    size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with("\xEF\xBB\xBF")) {
        marks += 3;
    }
    text.erase(0, marks);
    if (text.ends_with('\x1A')) { // the end-of-file mark of DOS
        text.pop_back();
    }
    unifyLineEnds(text);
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
