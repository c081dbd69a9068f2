#pragma once

#include "core/editing/table_edits.hpp"
#include "core/model/model.hpp"

// The tables and weights that a model names, in [train], its stages, its tests and its controls.
namespace axon {

enum class FileRole { Patterns, Weights };

// A file's name as the model has it, in lexically normal form. It holds wherever the model is saved.
std::string nameInModel(const Model& model, const std::filesystem::path& file);
// Each once, with that of [train] first.
std::vector<std::string> namedFiles(const Model& model, FileRole role);
void renameFile(Model& model, FileRole role, const std::string& from, const std::string& to);
// Makes it the file that the model uses when it is opened: in [train], and in a control's first choice if that
// names one. Patterns take the place of a task.
void startWithFile(Model& model, FileRole role, const std::string& name);

// Symbolic links are followed.
bool liesWithin(const std::filesystem::path& file, const std::filesystem::path& folder);

// Without its source, and without the columns that the model does not use. Null stays null.
SharedTable usedPartOf(const SharedTable& table, const Model& model);

} // namespace axon
