#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace axon {

struct BundledModel {
    std::string name;
    std::string description;
    std::filesystem::path file;
};

// Where the bundled models lie.
std::filesystem::path modelsFolder();
// Sorted by name.
std::vector<BundledModel> bundledModels();

// The model file meant by a bundled model's name, a file, or a folder that holds `model.toml`.
std::filesystem::path findModel(const std::string& nameOrPath);

} // namespace axon
