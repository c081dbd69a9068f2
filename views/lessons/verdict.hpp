#pragma once

#include "core/lessons/checking.hpp"
#include "views/lessons/notebook.hpp"

class QPalette;

// The outcome of a claim in words, the same in the pane and in the report.
namespace axon::views {

// `seed` is the first that was used.
void recordFinding(Answer& answer, const Claim& claim, const Finding& finding, uint64_t seed);
// For a checked answer. All text in it is escaped.
QString verdictHtml(const Claim& claim, const Answer& answer, const QPalette& palette);

} // namespace axon::views
