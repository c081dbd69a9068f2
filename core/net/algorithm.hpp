#pragma once

#include "core/net/path.hpp"

#include <memory>

namespace axon {

// What sets an algorithm apart, as the rest of the program needs to know it.
struct Algorithm {
    std::string_view name;
    int minusCycles = 0; // the defaults
    int plusCycles = 0;
    bool spikes = false;
    bool hasModulatoryPaths = false;
    std::vector<std::string> scopeVariables;
    ParamInfo slowInterval; // the network's parameter for the number of weight updates between slow steps
    size_t bytesPerSynapse = 0;
    std::string_view decayPath;    // how the paths begin of the parameters for decay between trials
    bool needsOldEmergent = false; // today's emergent no longer has its equations

    Schedule (*schedule)(int minusCycles, int plusCycles) = nullptr;
    std::unique_ptr<Layer> (*makeLayer)(const LayerSpec& spec, size_t index) = nullptr;
    std::unique_ptr<Path> (*makePath)(PathParts parts) = nullptr;
    // Every parameter of its layers and paths.
    std::vector<const ParamInfo*> (*params)() = nullptr;
};

template <class... Params>
std::vector<const ParamInfo*> describeAll() {
    std::vector<const ParamInfo*> all;
    for (const std::vector<ParamInfo>* infos :
         std::initializer_list<const std::vector<ParamInfo>*>{&Schema::describe<Params>()...}) {
        for (const ParamInfo& info : *infos) {
            all.push_back(&info);
        }
    }
    return all;
}

} // namespace axon
