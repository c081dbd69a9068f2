#pragma once

#include "core/model/model.hpp"

namespace axon {

// The bytes of a model file, changed so that they read as `wanted`. Only what differs is touched: comments,
// order, spelling and line ends stay. Layers, paths and rules are recognised by their `place`, or else by what
// they hold. Throws an InputError if no file can hold `wanted`.
std::string rewriteModel(const std::string& bytes, const std::filesystem::path& file, const Model& wanted);

} // namespace axon
