#include "core/lessons/markdown_limits.hpp"

#include "core/formats/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

constexpr size_t stepKibibytes = 128;
constexpr size_t stepParts = 10'000;
constexpr size_t stepClaims = 100;
constexpr size_t linesInARow = 10'000;

void checkStep(size_t count, size_t limit, std::string_view what, const Place& place) {
    if (count > limit) {
        throw InputError(
            place, fmt::format("a step may hold {} {} at most; begin another with a ## heading", limit, what));
    }
}

// The columns that indentation and the marks of quotations and lists take at the start of the line.
size_t marginOf(std::string_view line) {
    size_t columns = 0;
    for (size_t at = 0; at < line.size(); ++at, ++columns) {
        const size_t end = std::min(line.find_first_not_of("0123456789", at), line.size() - 1);
        const std::string_view marks = end > at ? ".)" : "-+*";
        const std::string_view next = line.substr(end + 1, 1);
        if (marks.find(line[end]) != std::string_view::npos && (next == " " || next == "\t")) {
            columns += end - at;
            at = end;
        } else if (line[at] == '\t') {
            columns += 3;
        } else if (line[at] != ' ' && line[at] != '>') {
            break;
        }
    }
    return columns;
}

} // namespace

void StepBudget::addText(size_t bytes, const Place& place) {
    bytes_ += bytes;
    checkStep((bytes_ + 1023) / 1024, stepKibibytes, "KiB of text", place);
}

void StepBudget::addPart(const Place& place) {
    checkStep(++parts_, stepParts, "paragraphs, cells, links and other parts", place);
}

void StepBudget::addClaim(const Place& place) {
    checkStep(++claims_, stepClaims, "claims", place);
}

InputError nestingError(const Place& place) {
    return {place,
            fmt::format("quotations, lists, emphasis and links are nested deeper than the limit of {} levels",
                        limits::nesting)};
}

void checkLines(std::string_view text, Place place) {
    constexpr size_t widestMargin = 16 * limits::nesting;
    size_t inARow = 0;
    place.line = 1;
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of("\r\n", begin), text.size());
        const std::string_view line = text.substr(begin, end - begin);
        end += text.substr(end, 2) == "\r\n" ? 1 : 0;
        const bool isBlank = line.find_first_not_of(" \t") == std::string_view::npos;
        if (!isBlank && marginOf(line) > widestMargin) {
            throw nestingError(place);
        }
        inARow = isBlank || line.starts_with("## ") ? 0 : inARow + 1;
        if (inARow > linesInARow) {
            throw InputError(place,
                             fmt::format("a lesson may have {} lines at most without an empty one or a ## "
                                         "heading between them",
                                         linesInARow));
        }
        ++place.line;
    }
}

} // namespace axon
