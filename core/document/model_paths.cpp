#include "core/document/model_paths.hpp"

#include "core/editing/named_files.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"

#include <algorithm>

namespace axon {

namespace fs = std::filesystem;

bool isSameFile(const fs::path& one, const fs::path& other) {
    std::error_code ignored;
    return fs::equivalent(one, other, ignored);
}

bool isThere(const fs::path& file) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(file, ignored));
}

fs::path freeFile(const fs::path& model, const fs::path& wanted, const std::vector<fs::path>& taken) {
    const auto isTaken = [&](const fs::path& file) {
        return isThere(file) || std::ranges::any_of(taken, [&](const fs::path& other) {
                   return other.lexically_normal() == file.lexically_normal();
               });
    };
    const std::string name = wanted.filename().string();
    const size_t dot = std::min(name.find('.', 1), name.size());
    const std::string prefix = model.stem().string() + "-";
    const std::string stem = (name.starts_with(prefix) ? "" : prefix) + name.substr(0, dot);
    fs::path file = liesWithin(wanted, model.parent_path()) ? wanted : model.parent_path() / name;
    for (int number = 1; isTaken(file); ++number) {
        file.replace_filename(stem + (number == 1 ? "" : "-" + std::to_string(number)) + name.substr(dot));
    }
    return file;
}

bool isBundled(const fs::path& model) {
    return std::ranges::any_of(bundledModels(),
                               [&](const BundledModel& bundled) { return isSameFile(bundled.file, model); });
}

} // namespace axon
