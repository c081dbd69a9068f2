#pragma once

#include "core/model/setup.hpp"

#include <QString>

namespace axon::views {

class Document;

using Paths = std::vector<std::filesystem::path>;

// Files to take in together: all of them, or none.
struct FileChange {
    std::filesystem::path model;                   // empty for the open one
    std::optional<std::filesystem::path> weights;  // an empty path goes back to the model's own
    std::optional<std::filesystem::path> patterns; // likewise
    Paths sheets;                                  // beside those in use
    std::vector<std::string> chosenSets;           // among those of `sheets`
    bool dropsSheets = false;
    bool partialWeights = false; // take what fits of `weights`
};

// The slow part: the rules of the change's sheets, its table, and the warnings of both. `ownPatterns` is the
// model's own table, if that has yet to be read.
Setup readChange(const FileChange& change, const std::filesystem::path& ownPatterns,
                 const std::string& encoding);
// On an InputError the document is as it was.
void applyChange(const FileChange& change, const Setup& read, Document& document);

// What was done, for the message log.
QString describe(const FileChange& change);

} // namespace axon::views
