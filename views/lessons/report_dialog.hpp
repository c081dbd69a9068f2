#pragma once

#include "views/lessons/report.hpp"

class QWidget;

namespace axon::views {

class Session;

// Asks for the student's name and for a file, and saves the report as it stands now. Returns at once.
void offerReport(const Lesson& lesson, Notebook& notebook, Session& session, QWidget& window);

} // namespace axon::views
