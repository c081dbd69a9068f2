#pragma once

#include "core/model/model.hpp"

namespace axon {

// The text of a model file that reads back as the same model. The patterns are named relative to `folder` if
// they lie within it, and otherwise by their whole path.
std::string modelText(const Model& model, const std::filesystem::path& folder = {});

} // namespace axon
