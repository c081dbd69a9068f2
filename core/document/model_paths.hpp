#pragma once

#include <filesystem>
#include <vector>

namespace axon {

bool isSameFile(const std::filesystem::path& one, const std::filesystem::path& other);
bool isThere(const std::filesystem::path& file);
// A file in the model's folder that is neither there nor `taken`: `wanted` if possible, and otherwise one that
// is named after both.
std::filesystem::path freeFile(const std::filesystem::path& model, const std::filesystem::path& wanted,
                               const std::vector<std::filesystem::path>& taken = {});

bool isBundled(const std::filesystem::path& model);

} // namespace axon
