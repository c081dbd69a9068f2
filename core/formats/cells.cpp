#include "core/formats/cells.hpp"

#include <algorithm>

namespace axon {
namespace {

// A sign alone does not count: "-0.5" is a number, and "+A" a usual name for a trial.
bool looksLikeFormula(std::string_view text) {
    const auto first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) {
        return false;
    }
    const bool hasSign = text[first] == '+' || text[first] == '-';
    return text[first] == '=' || text[first] == '@' ||
           (hasSign && text.find_first_of("(|!") != std::string_view::npos);
}

std::string quotedCell(std::string_view text) {
    std::string cell = "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

} // namespace

std::string onOneLine(std::string_view text) {
    std::string line(text);
    std::replace_if(
        line.begin(), line.end(), [](unsigned char byte) { return byte < ' ' || byte == '\x7f'; }, ' ');
    return line;
}

std::string textCell(std::string_view text, char separator) {
    std::string cell = onOneLine(text);
    if (looksLikeFormula(cell)) {
        cell.insert(0, 1, '\'');
    }
    // Readers take an opening quote as the start of a cell that runs on, over tabs and lines, to the next one.
    // In many countries a spreadsheet splits a CSV file at semicolons.
    const bool wouldSplit =
        separator != '\t' && cell.find_first_of(std::string{separator, ';', '"'}) != std::string::npos;
    return wouldSplit || cell.starts_with('"') ? quotedCell(cell) : cell;
}

} // namespace axon
