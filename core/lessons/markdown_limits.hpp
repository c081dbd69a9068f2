#pragma once

#include "core/formats/error.hpp"

#include <string_view>

// Past these, md4c or Qt's layout would take time with the square of the text. docs/file-formats.md states
// them.
namespace axon {

// Counts what one step of a lesson holds. Each throws an InputError past its limit.
class StepBudget {
public:
    void addText(size_t bytes, const Place& place);
    // A paragraph, cell, link or the like, or a line of a claim.
    void addPart(const Place& place);
    void addClaim(const Place& place);

private:
    size_t bytes_ = 0;
    size_t parts_ = 0;
    size_t claims_ = 0;
};

InputError nestingError(const Place& place);
// For what md4c would be slow over before it reports anything. Throws an InputError.
void checkLines(std::string_view text, Place place);

} // namespace axon
