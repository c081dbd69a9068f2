#pragma once

#include "core/formats/error.hpp"

#include <filesystem>
#include <string>
#include <string_view>

namespace axon::cli {

// Writes to standard output at once. False if the reader has gone, as `head` does; other failures throw.
bool writeOutput(std::string_view text);

// From then on, into a file. What it held stays until there is something to write.
void sendOutputTo(const std::filesystem::path& file);

// One line on standard error.
void report(std::string_view message);
void reportWarnings(const Warnings& warnings);

} // namespace axon::cli
