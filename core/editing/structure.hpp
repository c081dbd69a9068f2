#pragma once

#include "core/editing/table_edits.hpp"
#include "core/model/model.hpp"

// Edits of layers and paths that keep a model consistent. They throw an InputError if the result could not be
// built, and may then have made part of the change: work on a copy. To change or remove what a block makes,
// they unfold the block.
namespace axon {

// Refuses what reading the model's file, wiring its network or making its task would.
void checkModel(const Model& model);

// It goes after the model's own layers. If it is not hidden and there is no task, it gets a pattern column, in
// a new table if there is none.
void addLayer(Model& model, SharedTable& patterns, const LayerSpec& layer);
// Path names, "#Name" selectors, links, the task and the pattern column follow a new name, and the column a new
// shape or type.
void changeLayer(Model& model, SharedTable& patterns, size_t index, const LayerSpec& layer);
// With its paths, its column and the rules that name them.
void removeLayer(Model& model, SharedTable& patterns, size_t index);

// Adds, renames, reshapes and drops the columns of any other table, as those three do for `patterns`. Layers
// are matched by name, and a renamed one by index.
void refitTable(SharedTable& table, const Model& before, const Model& after);

// A path without a name is named after its ends.
void addPath(Model& model, PathSpec path);
void changePath(Model& model, size_t index, PathSpec path);
void removePath(Model& model, size_t index);
// The back path between the same layers, with the mirror image of its pattern.
PathSpec backPathOf(const PathSpec& path);

// Without an index it adds one.
void setBlock(Model& model, SharedTable& patterns, std::optional<size_t> index, Recipe block);
// With the paths to and from its layers, and the rules that name them.
void removeBlock(Model& model, size_t index);
// A task takes the place of the patterns.
void setTask(Model& model, SharedTable& patterns, std::optional<Recipe> task);

// How many layers and paths no block makes. They come first.
size_t ownLayerCount(const Model& model);
size_t ownPathCount(const Model& model);

std::string defaultPathName(const Model& model, const PathSpec& path);
// `stem`, with a number after it if a layer or path has that name.
std::string freeName(const Model& model, const std::string& stem);

} // namespace axon
