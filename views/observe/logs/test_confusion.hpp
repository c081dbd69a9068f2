#pragma once

#include "core/sim/test_answers.hpp"
#include "views/charts/figure.hpp"

// Both are for answers that have classes.
namespace axon::views {

QString accuracyText(const TestAnswers& answers);
// A row for each class that was a target, and a column for each answer. `names` has one for each unit.
std::shared_ptr<const Figure> confusionFigure(const TestAnswers& answers, const QStringList& names);

} // namespace axon::views
