#pragma once

#include "core/net/network.hpp"

namespace axon {

// Refuses a network that the machine's memory cannot hold, before any of it is allocated.
std::vector<std::unique_ptr<Layer>> buildLayers(const NetworkSpec& spec);
std::vector<std::unique_ptr<Path>> buildPaths(const NetworkSpec& spec,
                                              const std::vector<std::unique_ptr<Layer>>& layers);

} // namespace axon
