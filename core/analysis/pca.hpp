#pragma once

#include "core/analysis/matrix.hpp"

namespace axon {

// Principal components of rows of observations. The covariance is divided by n, as emergent's is.
struct Pca {
    std::vector<double>
        variances; // the eigenvalues, largest first: as many as rows or columns, whichever are fewer
    Matrix scores; // each row's place along the first components; the largest in a column is positive
};

Pca principalComponents(const Matrix& observations, size_t scoredComponents);

} // namespace axon
