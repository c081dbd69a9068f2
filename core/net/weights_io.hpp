#pragma once

#include "core/net/network.hpp"

#include <filesystem>

namespace axon {

// Refuses a file that does not fit the network, which then is as it was. If `partial`, takes what fits, and
// warns of the rest.
void loadWeights(Network& network, const std::filesystem::path& file, bool partial, Warnings& warnings);
// For the version of emergent that has the network's algorithm, or else for emergent 1.
void saveWeights(const Network& network, const std::filesystem::path& file, bool oldEmergent = false);

} // namespace axon
