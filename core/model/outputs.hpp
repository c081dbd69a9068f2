#pragma once

#include "core/model/setup.hpp"

namespace axon {

// `Other` is a picture, a report or a table of results.
enum class OutputKind { Weights, Checkpoint, Sweep, Autosave, Model, Notes, Sheet, Other };

// The model file and its twin, lesson, tables, sheets and weights. Weights that were given in place of the
// model's are left out, so that training can go on in one file.
std::vector<std::filesystem::path> filesReadBy(const Setup& setup);

// Throws an InputError if the file is one of the inputs, or holds something of another kind.
void checkOutput(const std::filesystem::path& file, OutputKind kind,
                 const std::vector<std::filesystem::path>& inputs);

} // namespace axon
