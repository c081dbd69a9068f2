#include "core/net/hand_weights.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

using Rows = std::vector<std::vector<float>>;

void checkSize(const Path& path) {
    const Rows& rows = path.spec().weights;
    const auto fits = [&](const std::vector<float>& row) { return std::ssize(row) == path.sender().size(); };
    if (std::ssize(rows) != path.receiver().size() || !std::ranges::all_of(rows, fits)) {
        throw InputError(
            path.spec().place,
            fmt::format("the weights of {} must be {} rows, one for each unit of {}, of {} numbers",
                        path.spec().name, path.receiver().size(), path.receiver().name(),
                        path.sender().size()));
    }
}

const Path& reverseOf(const Path& path) {
    for (const Path* other : path.sender().incoming()) {
        if (&other->sender() == &path.receiver() && !other->spec().weights.empty()) {
            return *other;
        }
    }
    throw InputError(path.spec().place,
                     fmt::format("{} takes the reverse path's weights, and no path from {} to {} sets any",
                                 path.spec().name, path.receiver().name(), path.sender().name()));
}

void setWeights(Path& path) {
    const bool isReversed = path.spec().takesReverseWeights;
    const Path& source = isReversed ? reverseOf(path) : path;
    checkSize(source);
    const Rows& rows = source.spec().weights;
    for (int receiver = 0; receiver < path.receiver().size(); ++receiver) {
        for (int sender = 0; sender < path.sender().size(); ++sender) {
            const float weight = isReversed ? rows[sender][receiver] : rows[receiver][sender];
            if (const auto slot = path.wiring().find(sender, receiver)) {
                path.loadSynapse(*slot, weight, weight > 0 ? std::optional(weight) : std::nullopt);
            } else if (weight != 0) {
                throw InputError(
                    path.spec().place,
                    fmt::format("{} has no synapse from unit {} to unit {}, so its weight must be 0",
                                path.spec().name, sender, receiver));
            }
        }
    }
    path.finishLoading();
}

} // namespace

void setHandWeights(const std::vector<std::unique_ptr<Path>>& paths) {
    for (const auto& path : paths) {
        if (path->spec().takesReverseWeights || !path->spec().weights.empty()) {
            setWeights(*path);
        }
    }
}

} // namespace axon
