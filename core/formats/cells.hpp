#pragma once

#include <string>
#include <string_view>

namespace axon {

// With a space for each control character, so that users' text can neither end a cell or a line nor command
// the terminal.
std::string onOneLine(std::string_view text);

// Puts an apostrophe before a text that a spreadsheet would run as a formula, and takes it away again.
std::string guardFormula(std::string_view text);
std::string_view unguardFormula(std::string_view text);

// In double quotes, with its own doubled.
std::string quotedCell(std::string_view text);

// Users' text as one cell of a table, which no spreadsheet computes.
std::string textCell(std::string_view text, char separator = '\t');

} // namespace axon
