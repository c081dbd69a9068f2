#include "core/algorithms/leabra/leabra.hpp"

#include "core/algorithms/leabra/rate_path.hpp"

namespace axon::leabra {
const Algorithm& algorithm() {
    static const Algorithm rateCode{
        .name = "leabra",
        .minusCycles = 75,
        .plusCycles = 25,
        .scopeVariables = {"Act", "Vm", "Ge", "Gi"},
        .slowInterval = {.path = "Network.WtBalInterval",
                         .type = ParamInfo::Type::Integer,
                         .defaultValue = "10",
                         .range = {.min = 1},
                         .unit = "trials",
                         .meaning = "Time between steps of weight balance"},
        .bytesPerSynapse = 3 * sizeof(float),
        .decayPath = "Layer.Act.Init.Decay",
        .schedule = Schedule::withQuarters,
        .makeLayer = [](const LayerSpec& spec, size_t index) -> std::unique_ptr<Layer> {
            return std::make_unique<RateLayer>(spec, index);
        },
        .makePath = [](PathParts parts) -> std::unique_ptr<Path> {
            return std::make_unique<RatePath>(std::move(parts));
        },
        .params = describeAll<LayerParams, PathParams, PathLesion, QuarterScales>,
    };
    return rateCode;
}

} // namespace axon::leabra
