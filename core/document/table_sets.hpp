#pragma once

#include "core/document/contents.hpp"
#include "core/editing/import_table.hpp"

// Edits that give a model new tables. Each table gets a file name that is free, so that saving leaves the
// former files as they are. They throw an InputError, and may then have made part of the change.
namespace axon {

inline constexpr const char* heldOutName = "HeldOut";

// Refuses a model that would not train on imported patterns.
void checkTakesImport(const Model& model);
// Its layers are resized and labelled, and the held-out rows become the test `heldOutName`, in place of an
// earlier one.
void takeImport(Model model, const ImportedTable& imported, Contents& contents, Extras& extras);

// `every` is in epochs.
void addTestSet(Model model, const std::string& name, int every, SharedTable table, Contents& contents);
// The same for these rising rows of the patterns in use, which training then no longer has.
void holdOutRows(Model model, const std::string& name, int every, const std::vector<size_t>& rows,
                 Contents& contents, Extras& extras);

// After an edit that changes the network, its weights files may fit only in part.
void noteOutgrownWeights(const Model& before, const Model& after, Contents& contents, Extras& extras);

} // namespace axon
