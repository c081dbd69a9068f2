#pragma once

#include "views/session/session.hpp"
#include "views/session/unit_labels.hpp"
#include "views/session/unit_marks.hpp"

namespace axon::views {

// Each pinned unit has a number and a colour, the same in the scope and in the network.
int pinColor(size_t pin);
// The series colour that is nearest to the picked unit's outline.
inline constexpr int pickedColor = 2;

bool isPinned(const Watch& watch, UnitRef unit);
// Tells the user if no more units can be pinned.
void setPinned(Session& session, UnitRef unit, bool pinned);
std::vector<UnitMarks> pinMarks(const Model& model, const Watch& watch);

} // namespace axon::views
