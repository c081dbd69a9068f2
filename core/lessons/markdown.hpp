#pragma once

#include "core/lessons/lesson.hpp"

namespace axon {

// Fills in the title, steps, links and claims of a lesson whose `file` is set. Throws an InputError.
void readMarkdown(std::string_view text, Lesson& lesson);

} // namespace axon
