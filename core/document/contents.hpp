#pragma once

#include "core/editing/named_files.hpp"
#include "core/model/setup.hpp"

namespace axon {

// By the names that the model has for their files.
using NamedTables = std::map<std::string, SharedTable>;

// The editable state of a document, which undo restores.
struct Contents {
    std::string bytes;                     // of the model file
    std::shared_ptr<const Table> patterns; // the model's own; null if it has none, or they were never read
    // A table that is used in their place, and becomes the model's own when it is edited or saved.
    std::shared_ptr<const Table> loadedPatterns;
    std::filesystem::path loadedFile;
    NamedTables otherTables;         // of stages, tests and controls, as far as they could be read
    bool hasOutgrownWeights = false; // the network was edited since the model's weights files fitted it

    bool operator==(const Contents&) const = default;
};

// Options, sheets and controls that override the model's file, until it is saved.
struct Extras {
    SetupRequest request; // its model, patterns and seed are not used
    std::vector<Rule> sheetRules;
    // The table that a control has chosen; null unless it is another than the model's own.
    std::shared_ptr<const Table> chosenPatterns;
    std::filesystem::path chosenFile;
};

Model modelIn(const Contents& contents, const std::filesystem::path& file);
// The model's own patterns and its other tables.
NamedTables tablesOf(const Model& model, const Contents& contents);
// Takes those that the model names.
void setTables(Contents& contents, const Model& model, const NamedTables& tables);
// By their values.
bool areAlike(const SharedTable& one, const SharedTable& other);
// The table keeps its source text, so that saving can preserve its layout.
SharedTable readForEditing(const std::filesystem::path& file, const Model& model, Warnings& warnings);

// Drops the settings of controls that the model has lost or that no longer take them, and reads the chosen
// table if it is another. Throws an InputError if that cannot be read.
void followControls(const Model& model, const Contents& contents, Extras& extras);
// The file that the controls choose, be it the model's own; empty if they choose none.
std::filesystem::path chosenFileOf(const Model& model, const std::vector<std::string>& controls);
// The name of the control that made the rule; empty if none did.
std::string controlBehind(const Rule& rule);

const std::shared_ptr<const Table>& patternsInUse(const Contents& contents, const Extras& extras);

// Rules act in rising rank: the base ones, then each of `sets` in turn, then other sets, then controls and
// single settings.
ptrdiff_t rankOf(const Rule& rule, const std::vector<std::string>& sets);

// The rules come in the order of the command line. Chosen sets that no rule belongs to are left out.
Setup setupOf(const Model& model, const Contents& contents, const Extras& extras);

// Lets a half-built model run: layers that have no column yet get no input, and a warning.
void allowMissingPatterns(Setup& setup);
// Gives the set-up each table of its model that can be read, with its source.
void readTables(Setup& setup);
// `loadSetup` with `readTables`, and with `allowMissingPatterns` for the model's own patterns.
Setup loadForEditing(const SetupRequest& request);

} // namespace axon
