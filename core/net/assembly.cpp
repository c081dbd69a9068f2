#include "core/net/assembly.hpp"

#include "core/formats/platform.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

Pattern patternOf(const PathSpec& path, const NetworkSpec& spec) {
    PatternSpec pattern = path.pattern;
    if (pattern.place.file.empty()) {
        pattern.place = path.place;
    }
    return makePattern(pattern,
                       {spec.layers[path.from].shape, spec.layers[path.to].shape, path.from == path.to});
}

} // namespace

double checkMemory(const NetworkSpec& spec) {
    constexpr double bytesPerUnit = 300;
    constexpr double bytesPerUnitOfPath = 40;
    const auto available = static_cast<double>(physicalMemoryBytes());
    double needed = 0;
    const auto require = [&](double bytes, const Place& place, const std::string& what) {
        needed += bytes;
        if (available > 0 && needed > available) {
            throw InputError(
                place,
                fmt::format("with {} the network needs {:.1f} GB of memory, and this machine has {:.1f} GB",
                            what, needed / 1e9, available / 1e9));
        }
    };
    for (const LayerSpec& layer : spec.layers) {
        require(bytesPerUnit * layer.shape.size(), layer.place,
                fmt::format("the {} units of {}", layer.shape.size(), layer.name));
    }
    for (const PathSpec& path : spec.paths) {
        const Pattern pattern = patternOf(path, spec);
        const double senders = spec.layers[path.from].shape.size();
        const double slots = static_cast<double>(pattern.synapses) + senders * (maxLanes - 1);
        require(slots * static_cast<double>(spec.algorithm->bytesPerSynapse) +
                    static_cast<double>(pattern.bytes) +
                    bytesPerUnitOfPath * (senders + spec.layers[path.to].shape.size()),
                path.place, fmt::format("the {} synapses of {}", pattern.synapses, path.name));
    }
    return needed;
}

std::vector<std::unique_ptr<Layer>> buildLayers(const NetworkSpec& spec) {
    checkMemory(spec);
    std::vector<std::unique_ptr<Layer>> layers;
    for (const LayerSpec& layer : spec.layers) {
        layers.push_back(spec.algorithm->makeLayer(layer, layers.size()));
    }
    return layers;
}

std::vector<std::unique_ptr<Path>> buildPaths(const NetworkSpec& spec,
                                              const std::vector<std::unique_ptr<Layer>>& layers) {
    std::vector<std::unique_ptr<Path>> paths;
    for (const PathSpec& path : spec.paths) {
        if (path.type == PathType::Modulatory) {
            throw InputError(path.place,
                             fmt::format("{} is modulatory, which this version cannot run", path.name));
        }
        paths.push_back(spec.algorithm->makePath(
            {path, paths.size(), layers[path.from].get(), layers[path.to].get(), patternOf(path, spec)}));
        layers[path.to]->addIncoming(*paths.back());
    }
    return paths;
}

} // namespace axon
