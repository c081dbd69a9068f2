#pragma once

#include "views/lessons/notebook.hpp"

namespace axon::views {

// A student's work on a lesson, as it stood at one moment.
struct Report {
    Lesson lesson;
    QString student;
    std::vector<Answer> answers; // for each claim
    QString conclusions;
    QString settings;
    std::vector<Exhibit> exhibits; // they stand at their steps
    std::vector<Exhibit> plots;    // and these at the end
};

// As PDF, atomically. Throws if the file cannot be written.
void writeReport(const Report& report, const std::filesystem::path& file);

} // namespace axon::views
