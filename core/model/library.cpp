#include "core/model/library.hpp"

#include "core/formats/platform.hpp"
#include "core/model/model_file.hpp"

#include <algorithm>
#include <cstdlib>

namespace axon {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view modelFileName = "model.toml";

// A bundled model goes by its folder's name, so finding one reads no file.
std::vector<std::string> bundledNames(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder, ignored)) {
        if (exists(entry.path() / modelFileName, ignored)) {
            names.push_back(entry.path().filename().string());
        }
    }
    std::ranges::sort(names);
    return names;
}

std::string descriptionOf(const fs::path& file) {
    try {
        return readModel(file).description;
    } catch (const InputError& error) {
        return std::string("Cannot be read: ") + error.what();
    }
}

} // namespace

fs::path modelsFolder() {
    if (const char* chosen = std::getenv("AXON_MODELS_DIR"); chosen != nullptr && *chosen != '\0') {
        return chosen;
    }
    const fs::path installed = installedDataFolder() / "axon-workbench" / "models";
    std::error_code ignored;
    return is_directory(installed, ignored) ? installed : fs::path(AXON_SOURCE_MODELS_FOLDER);
}

std::vector<BundledModel> bundledModels() {
    const fs::path folder = modelsFolder();
    std::vector<BundledModel> models;
    for (const std::string& name : bundledNames(folder)) {
        const fs::path file = folder / name / modelFileName;
        models.push_back({name, descriptionOf(file), file});
    }
    return models;
}

fs::path findModel(const std::string& nameOrPath) {
    fs::path path = nameOrPath;
    std::error_code ignored;
    const bool isFolder = is_directory(path, ignored);
    if (isFolder && exists(path / modelFileName, ignored)) {
        return path / modelFileName;
    }
    if (!isFolder && status(path, ignored).type() != fs::file_type::not_found) {
        return path;
    }
    const fs::path folder = modelsFolder();
    const auto names = bundledNames(folder);
    if (std::ranges::binary_search(names, nameOrPath)) {
        return folder / nameOrPath / modelFileName;
    }
    if (isFolder) {
        throw InputError({nameOrPath}, "this folder holds no model.toml");
    }
    if (path.has_parent_path() || path.has_extension()) {
        throw InputError({nameOrPath}, "there is no such file or folder");
    }
    throw InputError({nameOrPath},
                     "there is no bundled model, file or folder of this name" + suggestion(nameOrPath, names));
}

} // namespace axon
