#include "core/lessons/lesson.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/markdown.hpp"
#include "core/lessons/twins.hpp"

#include <map>

namespace axon {

namespace fs = std::filesystem;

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
    std::vector<fs::path> homes = namedTwinFiles(model);
    homes.insert(homes.begin(), model.file);
    for (const fs::path& home : homes) {
        const fs::path file = home.parent_path() / "lesson.md";
        if (std::error_code ignored; fs::exists(file, ignored)) {
            Lesson lesson = parseLesson(readText(file, limits::lessonBytes), file);
            lesson.model = home;
            return lesson;
        }
    }
    return std::nullopt;
}

} // namespace axon
