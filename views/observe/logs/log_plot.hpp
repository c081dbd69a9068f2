#pragma once

#include "views/charts/plot.hpp"
#include "views/observe/logs/log_stack.hpp"

namespace axon::views {

// Of the first rows; none if the log lacks either column.
std::vector<QPointF> pointsOf(const Log& log, size_t rows, std::string_view x, std::string_view y);

// Columns against another: lines where x rises, and otherwise dots. With one column each of the latest parts
// has its own colour; with more, each column has, and all parts but the last are faint.
Plot plotOf(const std::vector<LogPart>& parts, const QString& x, const QStringList& columns);

} // namespace axon::views
