#include "core/model/outputs.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/text.hpp"
#include "core/model/controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace axon {
namespace {

namespace fs = std::filesystem;

// In the order of OutputKind.
constexpr std::array<std::string_view, 5> kindNames{"weights", "a checkpoint", "the runs of a sweep", "a model",
                                                    "something else"};

std::string startOf(const fs::path& file) {
    try {
        return std::string(GzipReader(file, std::numeric_limits<uint64_t>::max()).next());
    } catch (const InputError&) {
        return {};
    }
}

std::string_view contentOf(const fs::path& file) {
    const auto nameOf = [](OutputKind kind) { return kindNames.at(static_cast<size_t>(kind)); };
    const std::string start = startOf(file);
    for (const auto& [heading, name] : {std::pair("axon-checkpoint ", nameOf(OutputKind::Checkpoint)),
                                        {"axon-sweep ", nameOf(OutputKind::Sweep)},
                                        {"axon-autosave ", "autosaved edits"}}) {
        if (start.starts_with(heading) && start.find('\0') != std::string::npos) {
            return name;
        }
    }
    const size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
    if (first != std::string::npos && start[first] == '{' && start.find("\"Layers\"") != std::string::npos) {
        return nameOf(OutputKind::Weights);
    }
    const std::string extension = lowerCase(file.extension().string());
    if (extension == ".md" || extension == ".params") {
        return extension == ".md" ? "a lesson or notes" : "a parameter sheet";
    }
    return nameOf(extension == ".toml" ? OutputKind::Model : OutputKind::Other);
}

} // namespace

std::vector<fs::path> filesReadBy(const Setup& setup) {
    const Model& model = setup.model;
    std::vector<fs::path> files = sideFiles(model);
    files.insert(files.end(),
                 {model.file, model.twin, model.file.parent_path() / "lesson.md", model.train.patterns});
    if (setup.patterns) {
        files.emplace_back(setup.patterns->file);
    }
    for (const Rule& rule : setup.rules) {
        if (rule.skipUnknownPaths && std::ranges::count(files, fs::path(rule.place.file)) == 0) {
            files.emplace_back(rule.place.file);
        }
    }
    std::erase(files, fs::path());
    return files;
}

void checkOutput(const fs::path& file, OutputKind kind, const std::vector<fs::path>& inputs) {
    std::error_code absent;
    if (!is_regular_file(file, absent)) {
        return;
    }
    if (std::ranges::any_of(inputs, [&](const fs::path& input) { return equivalent(input, file, absent); })) {
        throw InputError({file.string()}, "will not write over this file, which the model reads");
    }
    const std::string_view wanted = kindNames.at(static_cast<size_t>(kind));
    if (const std::string_view held = contentOf(file); held != wanted && file_size(file, absent) > 0) {
        throw InputError({file.string()},
                         fmt::format("will not write over this file, which {} {}; choose another name",
                                     held == kindNames.back() ? "does not hold" : "holds",
                                     held == kindNames.back() ? wanted : held));
    }
}

} // namespace axon
