#pragma once

#include "core/lessons/action.hpp"

#include <QString>

namespace axon::views {

// What it will do, as a command in plain text: "Set Leak to 0.5".
QString inWords(const Action& action);
// A line for each action.
QString inWords(const Script& script);

} // namespace axon::views
