#pragma once

#include "core/net/path.hpp"

namespace axon {

// Gives each path the weights that the model sets by hand, if it does. Throws an InputError if they do not fit.
void setHandWeights(const std::vector<std::unique_ptr<Path>>& paths);

} // namespace axon
