#pragma once

#include "core/analysis/matrix.hpp"

namespace axon {

// The distance between two clusters: of their nearest members, their farthest, or the mean of all pairs.
enum class Linkage { Min, Max, Average };

// Items are the nodes 0 to n − 1, and the k-th merge makes node n + k.
struct ClusterTree {
    struct Merge {
        size_t first = 0;
        size_t second = 0;
        double distance = 0;
    };

    std::vector<Merge> merges;
    std::vector<size_t> leafOrder; // in which no branches cross
};

// Agglomerative clustering of a symmetric matrix of distances.
ClusterTree cluster(Matrix distances, Linkage linkage);

} // namespace axon
