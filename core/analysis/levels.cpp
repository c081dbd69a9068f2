#include "core/analysis/levels.hpp"

#include <algorithm>

namespace axon {
namespace {

// For each layer, those that must lie on a lower level.
using Below = std::vector<std::vector<size_t>>;

bool restsOn(const Below& below, size_t upper, size_t lower) {
    std::vector<bool> seen(below.size());
    std::vector<size_t> pending{upper};
    while (!pending.empty()) {
        const size_t layer = pending.back();
        pending.pop_back();
        if (layer == lower) {
            return true;
        }
        if (!seen[layer]) {
            seen[layer] = true;
            pending.insert(pending.end(), below[layer].begin(), below[layer].end());
        }
    }
    return false;
}

// Forward paths order the layers first, then back paths. One that would close a loop or lift an input is
// ignored.
Below orderFromPaths(const Model& model) {
    Below below(model.layers.size());
    for (const PathType type : {PathType::Forward, PathType::Back}) {
        for (const PathSpec& path : model.paths) {
            const size_t lower = type == PathType::Forward ? path.from : path.to;
            const size_t upper = type == PathType::Forward ? path.to : path.from;
            if (path.type == type && model.layers[upper].type != LayerType::Input &&
                !restsOn(below, lower, upper)) {
                below[upper].push_back(lower);
            }
        }
    }
    return below;
}

std::vector<size_t> longestChains(const Below& below) {
    std::vector<size_t> level(below.size());
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t upper = 0; upper < below.size(); ++upper) {
            for (const size_t lower : below[upper]) {
                changed = changed || level[upper] <= level[lower];
                level[upper] = std::max(level[upper], level[lower] + 1);
            }
        }
    }
    return level;
}

// A layer with only sideways paths, such as a pool of interneurons, stands beside its partner.
void placeBesidePartners(const Model& model, const Below& below, std::vector<size_t>& level) {
    std::vector<bool> placed(level.size());
    for (size_t layer = 0; layer < level.size(); ++layer) {
        placed[layer] = placed[layer] || !below[layer].empty() || model.layers[layer].type == LayerType::Input;
        for (const size_t lower : below[layer]) {
            placed[lower] = true;
        }
    }
    for (const PathSpec& path : model.paths) {
        if (placed[path.from] != placed[path.to]) {
            level[placed[path.from] ? path.to : path.from] = level[placed[path.from] ? path.from : path.to];
            placed[path.from] = placed[path.to] = true;
        }
    }
}

void sortBySenders(const Below& below, std::vector<std::vector<size_t>>& levels) {
    std::vector<double> position(below.size());
    for (std::vector<size_t>& members : levels) {
        for (const size_t layer : members) {
            for (const size_t lower : below[layer]) {
                position[layer] += position[lower] / static_cast<double>(below[layer].size());
            }
        }
        std::stable_sort(members.begin(), members.end(),
                         [&](size_t left, size_t right) { return position[left] < position[right]; });
        for (size_t rank = 0; rank < members.size(); ++rank) {
            position[members[rank]] = static_cast<double>(rank) - static_cast<double>(members.size() - 1) / 2;
        }
    }
}

} // namespace

std::vector<std::vector<size_t>> levelsOf(const Model& model) {
    const Below below = orderFromPaths(model);
    std::vector<size_t> level = longestChains(below);
    placeBesidePartners(model, below, level);

    std::vector<std::vector<size_t>> levels;
    for (size_t layer = 0; layer < level.size(); ++layer) {
        levels.resize(std::max(levels.size(), level[layer] + 1));
        levels[level[layer]].push_back(layer);
    }
    sortBySenders(below, levels);
    return levels;
}

} // namespace axon
