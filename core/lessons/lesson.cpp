#include "core/lessons/lesson.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/markdown.hpp"
#include "core/model/library.hpp"

#include <fmt/core.h>

#include <map>

namespace axon {
namespace {

namespace fs = std::filesystem;

fs::path modelFileAt(const fs::path& place) {
    std::error_code ignored;
    return (fs::is_directory(place, ignored) ? place / "model.toml" : place).lexically_normal();
}

} // namespace

Lesson parseLesson(std::string_view text, const fs::path& file) {
    Lesson lesson{.file = file};
    // Text that was pasted from a page has no-break spaces, which look like any other.
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    std::string plain;
    for (const char letter : text) {
        plain += letter;
        if (plain.ends_with(noBreakSpace)) {
            plain.pop_back();
            plain.back() = ' ';
        }
    }
    readMarkdown(plain, lesson);
    if (lesson.title.empty()) {
        throw InputError({file.string(), 1}, "a lesson starts with its title, as in \"# How a neuron fires\"");
    }
    std::map<std::string, int> counts;
    for (Claim& claim : lesson.claims) {
        claim.earlierAlike = counts[claim.heading()]++;
    }
    return lesson;
}

std::optional<Lesson> lessonOf(const Model& model) {
    for (const fs::path& home : {model.file, model.twin.empty() ? model.file : modelFileAt(model.twin)}) {
        const fs::path file = home.parent_path() / "lesson.md";
        if (std::error_code ignored; fs::exists(file, ignored)) {
            Lesson lesson = parseLesson(readText(file, limits::lessonBytes), file);
            lesson.model = home;
            return lesson;
        }
    }
    return std::nullopt;
}

fs::path twinFileOf(const Model& model) {
    if (model.twin.empty()) {
        throw InputError({model.file.string()}, "the model has no twin in the other algorithm");
    }
    fs::path file = modelFileAt(model.twin);
    if (std::error_code ignored; fs::is_regular_file(file, ignored)) {
        return file;
    }
    // A copy of a bundled model's folder has left its twin behind.
    for (const BundledModel& bundled : bundledModels()) {
        if (bundled.name == model.twin.filename()) {
            return bundled.file;
        }
    }
    throw InputError({model.file.string()}, fmt::format("its twin {} is not there", file.string()));
}

} // namespace axon
