#pragma once

#include "core/analysis/matrix.hpp"

namespace axon {

enum class Metric { Correlation, Cosine, Euclidean };

// Every row against every other. Correlation and cosine are 0 where a row is flat or empty; Euclidean is a
// distance.
Matrix compareRows(const Matrix& rows, Metric metric);
// As distances, whatever the metric: 1 minus a correlation or cosine.
Matrix distancesBetweenRows(const Matrix& rows, Metric metric);
// Representational similarity: the correlation of two such matrices above their diagonals. NaN if one is flat.
double correlateComparisons(const Matrix& one, const Matrix& other);

// For each unit, a row with its activity-weighted mean of each source element: Σ(act·source) / Σ source over
// the trials, as in emergent. Sources below the threshold are skipped.
Matrix receptiveFields(const Matrix& activity, const Matrix& sources, float threshold = 0.01F);

} // namespace axon
