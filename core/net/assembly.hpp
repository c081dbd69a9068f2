#pragma once

#include "core/net/network.hpp"

namespace axon {

// The bytes that the network will need. Throws an InputError if this program may not use so many.
double checkMemory(const NetworkSpec& spec);

// Checks the memory before it allocates any.
std::vector<std::unique_ptr<Layer>> buildLayers(const NetworkSpec& spec);
std::vector<std::unique_ptr<Path>> buildPaths(const NetworkSpec& spec,
                                              const std::vector<std::unique_ptr<Layer>>& layers);

} // namespace axon
