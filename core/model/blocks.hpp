#pragma once

#include "core/model/model.hpp"
#include "core/params/param_info.hpp"

namespace axon {

// Adds the layers and rules of the model's blocks, and returns their paths, which are to follow its own.
// Their `position` options move to the layers.
std::vector<PathSpec> expandBlocks(Model& model);
// Expands them again, after the blocks have been changed. Refuses to leave a path without its layer.
void remakeBlocks(Model& model);
// Turns what this block makes into the model's own layers, paths and rules. Earlier blocks go with it, because
// that keeps every index, and so the order of updates and the random draws.
void unfoldBlocks(Model& model, size_t last);

// Null if no kind has such a parameter of its own.
const ParamInfo* findKindParam(std::string_view path);

} // namespace axon
