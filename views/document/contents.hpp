#pragma once

#include "core/model/setup.hpp"

namespace axon::views {

// All that undo brings back.
struct Contents {
    std::string bytes;                     // of the model file
    std::shared_ptr<const Table> patterns; // the model's own; null if it has none, or they were never read
    // A table that is used in their place, and is no part of the model.
    std::shared_ptr<const Table> loadedPatterns;
    std::filesystem::path loadedFile;

    [[nodiscard]] const std::shared_ptr<const Table>& patternsInUse() const {
        return loadedPatterns ? loadedPatterns : patterns;
    }
    bool operator==(const Contents&) const = default;
};

// What lies on top of the model, and is never saved with it.
struct Extras {
    SetupRequest request; // its model, patterns and seed are not used
    std::vector<Rule> sheetRules;
};

// Rules act in rising rank: the base ones, then each of `sets` in turn, then other sets, then single settings.
ptrdiff_t rankOf(const Rule& rule, const std::vector<std::string>& sets);

// The rules come in the order of the command line. Chosen sets that no rule belongs to are left out.
Setup setupOf(const Model& model, const Contents& contents, const Extras& extras);

// Lets a half-built model run: layers that have no column yet get no input, and a warning.
void excuseMissingPatterns(Setup& setup);
// `loadSetup` with that excuse, for the model's own patterns.
Setup loadForEditing(const SetupRequest& request);

} // namespace axon::views
