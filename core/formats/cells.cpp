#include "core/formats/cells.hpp"

#include "core/formats/numbers.hpp"

#include <algorithm>

namespace axon {
namespace {

constexpr size_t npos = std::string_view::npos;

// Where the "=", "+", "-" or "@" stands that the text begins with, after any spaces and apostrophes.
size_t formulaMarkAt(std::string_view text) {
    const size_t first = text.find_first_not_of("' \t\r\n");
    return first != npos && std::string_view("=+-@").find(text[first]) != npos ? first : npos;
}

// With no digit, a word names no cell.
bool isWords(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char byte) {
        return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == ' ' || byte == '_' ||
               byte >= 0x80;
    });
}

// "-0.5" is a number, and "+food" a usual name for a trial, which other programs would keep the apostrophe of.
bool needsGuard(std::string_view text) {
    const size_t mark = formulaMarkAt(text);
    if (mark == npos) {
        return false;
    }
    const std::string_view rest = text.substr(mark + 1);
    const bool hasSign = text[mark] == '+' || text[mark] == '-';
    const bool isHarmless = hasSign && (isWords(rest) || parseDouble(rest));
    return !isHarmless || text.starts_with('\'');
}

} // namespace

std::string onOneLine(std::string_view text) {
    std::string line(text);
    std::replace_if(
        line.begin(), line.end(), [](unsigned char byte) { return byte < ' ' || byte == '\x7f'; }, ' ');
    return line;
}

std::string guardFormula(std::string_view text) {
    return (needsGuard(text) ? "'" : "") + std::string(text);
}

std::string_view unguardFormula(std::string_view text) {
    return text.starts_with('\'') && formulaMarkAt(text) != npos ? text.substr(1) : text;
}

std::string quotedCell(std::string_view text) {
    std::string cell = "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

std::string textCell(std::string_view text, char separator) {
    const std::string cell = guardFormula(onOneLine(text));
    // Readers take an opening quote as the start of a cell that runs on, over tabs and lines, to the next one.
    // In many countries a spreadsheet splits a CSV file at semicolons.
    const bool wouldSplit =
        separator != '\t' && cell.find_first_of(std::string{separator, ';', '"'}) != std::string::npos;
    return wouldSplit || cell.starts_with('"') ? quotedCell(cell) : cell;
}

} // namespace axon
