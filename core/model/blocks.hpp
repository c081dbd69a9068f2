#pragma once

#include "core/model/model.hpp"

namespace axon {

// Adds the layers and rules of the model's blocks, and returns their paths, which are to follow its own.
std::vector<PathSpec> expandBlocks(Model& model);

} // namespace axon
