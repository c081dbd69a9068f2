#pragma once

#include "core/model/model.hpp"

#include <string_view>

namespace axon {

// Both check the file's own structure. Parameters, patterns and the algorithm are checked when it is built.
Model readModel(const std::filesystem::path& file);
// `file` names the text in messages, and data files are found beside it.
Model parseModel(std::string_view text, const std::filesystem::path& file);

} // namespace axon
