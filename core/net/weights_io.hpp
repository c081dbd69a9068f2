#pragma once

#include "core/net/network.hpp"

#include <filesystem>

namespace axon {

// Overwrites what the file holds, and warns of what does not fit. After an InputError part of it may be loaded.
void loadWeights(Network& network, const std::filesystem::path& file, Warnings& warnings);
void saveWeights(const Network& network, const std::filesystem::path& file);

} // namespace axon
