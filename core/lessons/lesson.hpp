#pragma once

#include "core/lessons/claim.hpp"
#include "core/model/model.hpp"

namespace axon {

// A lesson.md, read and made safe to show.
struct Lesson {
    // Text, and then the claim that follows it, if one does.
    struct Passage {
        // All of the author's text in it is escaped. Its links are "do:N", an index into `links`, and its
        // pictures are files in the lesson's folder, named relative to it.
        std::string html;
        std::optional<size_t> claim;
    };
    // What is under one "##" heading. The first is what comes before any, and has the lesson's title.
    struct Step {
        std::string title;
        std::vector<Passage> passages;
        std::string workspace; // one of `workspaceNames`, or empty
    };

    std::filesystem::path file;
    std::filesystem::path model; // the one that it starts in
    std::string title;
    std::vector<Step> steps;
    std::vector<Script> links;
    std::vector<Claim> claims;
};

// The lesson beside a model, or else the one beside a twin; nothing if none has one. Throws an InputError
// with the line of a fault in it.
std::optional<Lesson> lessonOf(const Model& model);
Lesson parseLesson(std::string_view text, const std::filesystem::path& file);

} // namespace axon
