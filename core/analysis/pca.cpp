#include "core/analysis/pca.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>

namespace axon {

Pca principalComponents(const Matrix& observations, size_t scoredComponents) {
    const auto rows = static_cast<Eigen::Index>(observations.rows);
    const auto columns = static_cast<Eigen::Index>(observations.columns);
    const Eigen::Index count = std::min(rows, columns);
    Pca pca{.scores = Matrix::zeros(observations.rows, std::min<size_t>(scoredComponents, count))};
    if (count == 0) {
        return pca;
    }
    Eigen::MatrixXd centred =
        Eigen::Map<const Eigen::MatrixXf>(observations.values.data(), columns, rows).transpose().cast<double>();
    centred.rowwise() -= centred.colwise().mean();

    // The products of the rows have the same eigenvalues as those of the columns, so the smaller matrix serves.
    const bool byRows = rows < columns;
    const Eigen::MatrixXd tall = byRows ? Eigen::MatrixXd(centred.transpose()) : centred;
    const Eigen::MatrixXd products = tall.transpose() * tall;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(
        products, pca.scores.columns > 0 ? Eigen::ComputeEigenvectors : Eigen::EigenvaluesOnly);

    for (Eigen::Index component = 0; component < count; ++component) {
        const Eigen::Index index = count - 1 - component;
        const double squares = std::max(solver.eigenvalues()[index], 0.0);
        pca.variances.push_back(squares / static_cast<double>(rows));
        if (static_cast<size_t>(component) >= pca.scores.columns) {
            continue;
        }
        Eigen::VectorXd scores = solver.eigenvectors().col(index);
        scores = byRows ? Eigen::VectorXd(scores * std::sqrt(squares)) : Eigen::VectorXd(centred * scores);
        const double sign = scores.maxCoeff() >= -scores.minCoeff() ? 1 : -1;
        for (Eigen::Index row = 0; row < rows; ++row) {
            pca.scores.at(row, component) = static_cast<float>(sign * scores[row]);
        }
    }
    return pca;
}

} // namespace axon
