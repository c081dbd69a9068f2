#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace axon {

// The size of a file that can be read. Refuses a missing file, a folder, a device and more than `mostBytes`.
uint64_t checkReadable(const std::filesystem::path& file, uint64_t mostBytes);

// An encoding has one of iconv's names, or is empty for UTF-8. `file` is for messages. These two change nothing
// else, and refuse what is not valid or cannot be written.
std::string toUtf8(std::string_view bytes, const std::string& file, const std::string& encoding);
std::string fromUtf8(std::string_view text, const std::string& file, const std::string& encoding);

// A text file, gzipped or not, as UTF-8 with "\n" line ends and no byte-order mark. Refuses what is not text.
std::string readText(const std::filesystem::path& file, uint64_t mostBytes, const std::string& encoding = {});
// The same for bytes that are already read.
std::string decodeText(std::string_view bytes, const std::string& file, const std::string& encoding = {});

// Without the spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);
// Both know the letters of ASCII and Latin-1.
std::string lowerCase(std::string_view text);
bool equalIgnoringCase(std::string_view left, std::string_view right);

// Whether the text fits a pattern in which "*" stands for any letters.
bool matchesPattern(std::string_view text, std::string_view pattern);

// A user's text for a message: in quotes, on one line, and cut short if it is long.
std::string inQuotes(std::string_view text);

} // namespace axon
