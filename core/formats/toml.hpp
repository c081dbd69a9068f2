#pragma once

#include "core/formats/error.hpp"

#include <toml++/toml.h>

// TOML for the readers of models and sheets.
namespace axon {

// Throws an InputError with the place of the fault.
toml::table parseToml(std::string_view text, const std::string& file);
Place placeOf(const toml::source_region& source);

bool opensQuoted(char letter);
// The index of the last character of the string or comment that starts at `at`.
size_t endOfQuoted(std::string_view text, size_t at);

} // namespace axon
