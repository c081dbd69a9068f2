#include "core/model/outputs.hpp"

#include "core/formats/signatures.hpp"
#include "core/formats/text.hpp"
#include "core/model/controls.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

namespace fs = std::filesystem;

// In the order of OutputKind.
constexpr std::array<std::string_view, 8> kindNames{"weights",           "a checkpoint",  "the runs of a sweep",
                                                    "autosaved edits",   "a model",       "a lesson or notes",
                                                    "a parameter sheet", "something else"};

OutputKind contentOf(const fs::path& file) {
    const std::string start = startOfFile(file);
    switch (kindOfArchive(start)) {
    case ArchiveKind::Checkpoint:
        return OutputKind::Checkpoint;
    case ArchiveKind::Sweep:
        return OutputKind::Sweep;
    case ArchiveKind::Autosave:
        return OutputKind::Autosave;
    case ArchiveKind::None:
        break;
    }
    if (beginsLikeWeights(start)) {
        return OutputKind::Weights;
    }
    const std::string extension = lowerCase(file.extension().string());
    if (extension == ".md" || extension == ".params") {
        return extension == ".md" ? OutputKind::Notes : OutputKind::Sheet;
    }
    return extension == ".toml" ? OutputKind::Model : OutputKind::Other;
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
    if (const OutputKind held = contentOf(file); held != kind && file_size(file, absent) > 0) {
        const bool isKnown = held != OutputKind::Other;
        throw InputError({file.string()},
                         fmt::format("will not write over this file, which {} {}; choose another name",
                                     isKnown ? "holds" : "does not hold",
                                     kindNames.at(static_cast<size_t>(isKnown ? held : kind))));
    }
}

} // namespace axon
