#include "core/analysis/similarity.hpp"

#include <Eigen/Core>

#include <algorithm>

namespace axon {
namespace {

// With a column for each row.
Eigen::MatrixXd transposed(const Matrix& matrix) {
    return Eigen::Map<const Eigen::MatrixXf>(matrix.values.data(), static_cast<Eigen::Index>(matrix.columns),
                                             static_cast<Eigen::Index>(matrix.rows))
        .cast<double>();
}

Matrix fromTransposed(const Eigen::MatrixXd& matrix) {
    return {static_cast<size_t>(matrix.cols()),
            static_cast<size_t>(matrix.rows()),
            {matrix.data(), matrix.data() + matrix.size()}};
}

} // namespace

Matrix compareRows(const Matrix& rows, Metric metric) {
    Eigen::MatrixXd items = transposed(rows);
    for (Eigen::Index item = 0; item < items.cols() && metric != Metric::Euclidean; ++item) {
        auto values = items.col(item);
        if (metric == Metric::Correlation) {
            values.array() -= values.mean();
        }
        constexpr double flat = 1e-12;
        values *= values.norm() > flat ? 1 / values.norm() : 0;
    }
    Eigen::MatrixXd products = items.transpose() * items;
    if (metric == Metric::Euclidean) {
        const Eigen::VectorXd squares = products.diagonal();
        for (Eigen::Index column = 0; column < products.cols(); ++column) {
            products.col(column) =
                (squares.array() + squares[column] - 2 * products.col(column).array()).max(0.0).sqrt();
        }
    }
    return fromTransposed(products);
}

Matrix distancesBetweenRows(const Matrix& rows, Metric metric) {
    Matrix distances = compareRows(rows, metric);
    for (float& value : distances.values) {
        value = metric == Metric::Euclidean ? value : std::max(1 - value, 0.0F);
    }
    return distances;
}

double correlateComparisons(const Matrix& one, const Matrix& other) {
    Matrix pairs;
    for (const Matrix* comparison : {&one, &other}) {
        std::vector<float> above;
        for (size_t row = 0; row < comparison->rows; ++row) {
            const auto rest = comparison->row(row).subspan(row + 1);
            above.insert(above.end(), rest.begin(), rest.end());
        }
        pairs.append(above);
    }
    if (one.rows != other.rows || pairs.columns == 0) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    const Matrix correlations = compareRows(pairs, Metric::Correlation);
    return correlations.at(0, 0) * correlations.at(1, 1) > 0 ? correlations.at(0, 1)
                                                             : std::numeric_limits<double>::quiet_NaN();
}

Matrix receptiveFields(const Matrix& activity, const Matrix& sources, float threshold) {
    Eigen::MatrixXd weights = transposed(sources);
    weights = (weights.array() < threshold).select(0.0, weights);
    for (Eigen::Index source = 0; source < weights.rows(); ++source) {
        const double sum = weights.row(source).sum();
        weights.row(source) *= sum > 0 ? 1 / sum : 0;
    }
    return fromTransposed(weights * transposed(activity).transpose());
}

} // namespace axon
