#include "core/analysis/clustering.hpp"

#include <algorithm>
#include <numeric>

namespace axon {
namespace {

std::vector<size_t> orderLeaves(const std::vector<ClusterTree::Merge>& merges, size_t items) {
    std::vector<size_t> order;
    for (std::vector<size_t> waiting(items > 0 ? 1 : 0, items + merges.size() - 1); !waiting.empty();) {
        const size_t node = waiting.back();
        waiting.pop_back();
        if (node < items) {
            order.push_back(node);
        } else {
            waiting.insert(waiting.end(), {merges[node - items].second, merges[node - items].first});
        }
    }
    return order;
}

} // namespace

ClusterTree cluster(Matrix distances, Linkage linkage) {
    const size_t items = distances.rows;
    // A cluster keeps the row of its first member.
    std::vector<size_t> rows(items);
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<size_t> nodes = rows;
    std::vector<float> sizes(items, 1);

    ClusterTree tree;
    while (rows.size() > 1) {
        size_t kept = rows[0];
        size_t joined = rows[1];
        for (size_t i = 0; i < rows.size(); ++i) {
            for (size_t j = i + 1; j < rows.size(); ++j) {
                if (distances.at(rows[i], rows[j]) < distances.at(kept, joined)) {
                    kept = rows[i];
                    joined = rows[j];
                }
            }
        }
        tree.merges.push_back({nodes[kept], nodes[joined], distances.at(kept, joined)});
        std::erase(rows, joined);
        for (const size_t other : rows) {
            const float a = distances.at(kept, other);
            const float b = distances.at(joined, other);
            const float mean = (sizes[kept] * a + sizes[joined] * b) / (sizes[kept] + sizes[joined]);
            const float extreme = linkage == Linkage::Min ? std::min(a, b) : std::max(a, b);
            distances.at(kept, other) = distances.at(other, kept) =
                linkage == Linkage::Average ? mean : extreme;
        }
        sizes[kept] += sizes[joined];
        nodes[kept] = items + tree.merges.size() - 1;
    }
    tree.leafOrder = orderLeaves(tree.merges, items);
    return tree;
}

} // namespace axon
