#include "core/algorithms/axon/spiking.hpp"

#include "core/algorithms/axon/spiking_path.hpp"

namespace axon::spiking {

const Algorithm& algorithm() {
    static const Algorithm axon{
        .name = "axon",
        .minusCycles = 150,
        .plusCycles = 50,
        .spikes = true,
        .hasModulatoryPaths = true,
        .scopeVariables = {"Vm", "VmDend", "Ge", "Gi"},
        .slowInterval = {.path = "Network.SlowInterval",
                         .type = ParamInfo::Type::Integer,
                         .defaultValue = "100",
                         .range = {.min = 1},
                         .unit = "trials",
                         .meaning =
                             "Time between slow steps: structural weights, synaptic scaling and adaptation"},
        .bytesPerSynapse = 4 * sizeof(float),
        .decayPath = "Layer.Act.Decay.",
        .needsOldEmergent = true,
        .schedule = [](int minus, int plus) { return Schedule::withSnapshots(minus, plus, 74, 99); },
        .makeLayer = [](const LayerSpec& spec, size_t index) -> std::unique_ptr<Layer> {
            return std::make_unique<SpikingLayer>(spec, index);
        },
        .makePath = [](PathParts parts) -> std::unique_ptr<Path> {
            return std::make_unique<SpikingPath>(std::move(parts));
        },
        .params = describeAll<LayerParams, PathParams, PathLesion, QuarterScales>,
    };
    return axon;
}

} // namespace axon::spiking
