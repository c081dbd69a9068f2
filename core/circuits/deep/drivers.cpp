#include "core/circuits/deep/drivers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::circuits {

void refuseSelfDrive(const Layer& pulvinar, std::string_view path, const LayerNames& drivers) {
    if (std::ranges::count(drivers, pulvinar.name()) > 0) {
        refuseLink(pulvinar, path, fmt::format("names {} itself, which cannot drive itself", pulvinar.name()));
    }
}

const Layer& twinDriver(const Layer& pulvinar, std::string_view path, const LayerNames& drivers) {
    refuseSelfDrive(pulvinar, path, drivers);
    const Layer& layer = linkedLayer(pulvinar, path, drivers);
    if (layer.size() != pulvinar.size()) {
        refuseLink(pulvinar, path,
                   fmt::format("names {}, which has {} units where {} has {}", layer.name(), layer.size(),
                               pulvinar.name(), pulvinar.size()));
    }
    return layer;
}

std::string predictionWarning(const Layer& pulvinar, std::string_view path, const LayerNames& drivers,
                              const Schedule& schedule) {
    if (drivers.empty()) {
        return fmt::format("{} has nothing to predict until {} names a layer", pulvinar.name(), path);
    }
    return schedule.plusCycles > 0
               ? ""
               : fmt::format("{} cannot learn to predict while plus_cycles is 0", pulvinar.name());
}

} // namespace axon::circuits
