#pragma once

#include "core/model/model.hpp"

namespace axon {

// The source's controls, less those that would no longer do what they say. `twin` has its rules already.
std::vector<Recipe> controlsForAxon2(const Model& source, const Model& twin, Warnings& notes);

} // namespace axon
