#include "core/net/assembly.hpp"

#include "core/formats/memory_guard.hpp"
#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"
#include "core/params/era_hints.hpp"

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

// `make` tells the kinds of layers from those of paths.
template <class Maker>
Maker makerOf(const std::string& name, const Place& place, const NetworkSpec& spec, Maker Kind::*make) {
    std::vector<std::string> names;
    std::string otherAlgorithms;
    for (const Kind& kind : spec.kinds) {
        const bool fits = kind.algorithm == spec.algorithm->name;
        if (kind.*make == nullptr) {
            continue;
        }
        if (kind.name == name && fits) {
            return kind.*make;
        }
        if (kind.name == name) {
            otherAlgorithms += (otherAlgorithms.empty() ? "" : " or ") + inQuotes(kind.algorithm);
        }
        names.emplace_back(kind.name);
    }
    throw InputError(place, otherAlgorithms.empty()
                                ? fmt::format("unknown kind {}{}", inQuotes(name), suggestion(name, names))
                                : fmt::format("the kind {} needs algorithm = {}{}", name, otherAlgorithms,
                                              foreignKindHint(spec.algorithm->name, name)));
}

} // namespace

double checkMemory(const NetworkSpec& spec) {
    const auto bytesPerUnit = static_cast<double>(spec.algorithm->bytesPerUnit);
    constexpr double bytesPerUnitOfPath = 40;
    const auto available = static_cast<double>(physicalMemoryBytes());
    double needed = 0;
    const auto require = [&](double bytes, const Place& place, const std::string& what) {
        needed += bytes;
        if (available > 0 && needed > available) {
            throw InputError(
                place,
                fmt::format("with {} the network needs {:.1f} GB of memory, and this program may use {:.1f} GB",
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
        const auto make = layer.kind.empty() ? spec.algorithm->makeLayer
                                             : makerOf(layer.kind, layer.place, spec, &Kind::makeLayer);
        layers.push_back(withinMemory(layer.place, "build the layer " + layer.name,
                                      [&] { return make(layer, layers.size()); }));
    }
    for (const auto& layer : layers) {
        layer->join(layers, spec.schedule);
    }
    return layers;
}

std::vector<std::unique_ptr<Path>> buildPaths(const NetworkSpec& spec,
                                              const std::vector<std::unique_ptr<Layer>>& layers) {
    std::vector<std::unique_ptr<Path>> paths;
    for (const PathSpec& path : spec.paths) {
        const auto make = path.kind.empty() ? spec.algorithm->makePath
                                            : makerOf(path.kind, path.place, spec, &Kind::makePath);
        paths.push_back(withinMemory(path.place, "build the path " + path.name, [&] {
            return make(
                {path, paths.size(), layers[path.from].get(), layers[path.to].get(), patternOf(path, spec)});
        }));
        layers[path.to]->addIncoming(*paths.back());
    }
    return paths;
}

} // namespace axon
