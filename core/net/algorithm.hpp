#pragma once

#include "core/net/path.hpp"

#include <functional>
#include <memory>

namespace axon {

namespace explaining {
class Explainer;
} // namespace explaining
struct ChannelCurve;

// One unit's variables by name, at some cycle; 0 for one that it lacks.
using UnitValues = std::function<double(std::string_view)>;

// When an algorithm does its work.
struct Timing {
    // A path reads its weights as the next cycle begins, or at the end of the cycle in which its senders fire.
    enum class Sending { NextCycle, SameCycle };
    // Before every trial, the first too, or once for each that has ended. That one waits until the next trial,
    // test or save needs it, so that the trial can still be replayed.
    enum class Update { BeforeNextTrial, AfterTrial };

    Sending sending = Sending::NextCycle;
    Update update = Update::BeforeNextTrial;
    // Whether a trial may begin with a pause. The last trial's update then comes at the pause's end.
    bool takesPause = false;
    // The network's parameters for the number of updates between slow steps. `slowStep` gets an index of these.
    std::vector<ParamInfo> slowIntervals;
};

// A change that Find the Cause tries. The new value is `times` the present one, plus `plus`.
struct Lever {
    std::string_view selector;
    std::string_view path;
    double times = 0;
    double plus = 0;
};

// What sets an algorithm apart, as the rest of the program needs to know it.
struct Algorithm {
    // What Health reads. Each may be empty.
    struct HealthValues {
        std::string_view expectedActivity; // these two are parameters
        std::string_view driveTarget;
        std::string_view drive; // the key of a layer's saved value
    };

    std::string_view name;         // in model files
    std::string_view title;        // "Axon (Spiking)"
    std::string_view starterRules; // the [[params]] with which a new model's three layers learn
    int minusCycles = 0;           // the defaults
    int plusCycles = 0;
    Timing timing;
    bool spikes = false;
    bool hasModulatoryPaths = false;
    std::vector<std::string> scopeVariables;
    std::string_view thresholdPath; // the parameter for the potential at which a unit fires, if there is one
    size_t bytesPerUnit = 300;
    size_t bytesPerSynapse = 0;
    std::string_view decayPath;    // how the paths begin of the parameters for decay between trials
    bool needsOldEmergent = false; // today's emergent no longer has its equations
    HealthValues health;
    std::span<const Lever> levers;

    Schedule (*schedule)(int minusCycles, int plusCycles) = nullptr;
    std::unique_ptr<Layer> (*makeLayer)(const LayerSpec& spec, size_t index) = nullptr;
    std::unique_ptr<Path> (*makePath)(PathParts parts) = nullptr;
    // Every parameter of its layers and paths.
    std::vector<const ParamInfo*> (*params)() = nullptr;
    // For the Inspector and the Channels panel. Either may be null.
    const explaining::Explainer* explainer = nullptr;
    std::vector<ChannelCurve> (*channelCurves)(const Layer& layer, const UnitValues& unit) = nullptr;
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

template <class Made>
std::unique_ptr<Layer> makeLayerOf(const LayerSpec& spec, size_t index) {
    return std::make_unique<Made>(spec, index);
}

template <class Made>
std::unique_ptr<Path> makePathOf(PathParts parts) {
    return std::make_unique<Made>(std::move(parts));
}

} // namespace axon
