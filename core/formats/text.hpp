#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace axon {

// The size of a file that can be read. Refuses a missing file, a folder, a device and more than `mostBytes`.
uint64_t checkReadable(const std::filesystem::path& file, uint64_t mostBytes);

// A text file as UTF-8 with "\n" line ends and no byte-order mark, whether it was saved as UTF-8, UTF-16 or
// Windows-1252, and whether gzipped or not. Refuses what is not text, and warns of what seems to be in another
// code page.
std::string readText(const std::filesystem::path& file, uint64_t mostBytes, Warnings* warnings = nullptr);
// The same for bytes that are already read; `file` names them in messages.
std::string decodeText(std::string bytes, const std::string& file, Warnings* warnings = nullptr);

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
