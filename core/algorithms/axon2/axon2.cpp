#include "core/algorithms/axon2/axon2.hpp"

#include "core/algorithms/axon2/kinase_path.hpp"

namespace axon::axon2 {
namespace {

constexpr std::string_view starterRules = R"(
[[params]]
select = "Layer"
description = "Inhibition decides how many units are active."
[params.set]
"Layer.Inhib.Layer.Gi" = 1.05
"Layer.Inhib.Layer.FB" = 0.5
"Layer.Inhib.ActAvg.Nominal" = 0.06

[[params]]
select = ".Input"
description = "An input must get through its own inhibition."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.9
"Layer.Inhib.ActAvg.Nominal" = 0.15

[[params]]
select = ".Target"
description = "An output's units must be able to fire at a high rate together, even if half are on."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.5
"Layer.Inhib.ActAvg.Nominal" = 0.24
"Layer.Acts.Spikes.Tr" = 1
"Layer.Acts.Clamp.Ge" = 1.3

[[params]]
select = "Path"
description = "A small task can be learned quickly."
set = { "Path.Learn.LRate.Base" = 0.1 }

[[params]]
select = ".Back"
description = "Feedback brings the errors, but must be weaker than the input."
set = { "Path.PathScale.Rel" = 0.3 }
)";

constexpr Lever levers[]{
    {".Hidden", "Layer.Inhib.Layer.Gi", 1.15},
    {".Hidden", "Layer.Inhib.Layer.Gi", 1.6},
    {".Hidden", "Layer.Inhib.Layer.Gi", 0.8},
    {".Hidden", "Layer.Inhib.Layer.On", 0, 1},
    {".Hidden", "Layer.Inhib.Layer.FB", 2},
    {".Back", "Path.PathScale.Rel", 0.25},
    {".Forward", "Path.PathScale.Abs", 2},
    {".Forward", "Path.PathScale.Abs", 0.25},
    {"Path", "Path.Learn.LRate.Base", 0.3},
    {"Path", "Path.Learn.DWt.SubMean", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.RescaleOn", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.SynScaleRate", 4},
    {".Hidden", "Layer.Inhib.ActAvg.AdaptGi", 0, 1},
    {"Path", "Path.SWts.Adapt.On", 0, 1},
    {"Path", "Path.SWts.Adapt.LRate", 0.1},
    {"Path", "Path.SWts.Init.SPct", 0, 1},
};

ParamInfo interval(const char* path, const char* updates, const char* meaning) {
    return {.path = path,
            .type = ParamInfo::Type::Integer,
            .defaultValue = updates,
            .range = {.min = 1},
            .unit = "trials",
            .meaning = meaning};
}

} // namespace

const Algorithm& algorithm() {
    static const Algorithm axon2{
        .name = KinaseLayer::algorithmName,
        .title = "Axon 2 (Spiking, Today's Equations with More Biology)",
        .starterRules = starterRules,
        .minusCycles = 150,
        .plusCycles = 50,
        .timing = {.sending = Timing::Sending::SameCycle,
                   .update = Timing::Update::AfterTrial,
                   .takesPause = true,
                   .slowIntervals = {interval(
                                         "Network.SlowInterval", "100",
                                         "Time between slow steps: structural weights and synaptic scaling"),
                                     interval("Network.AdaptGiInterval", "1000",
                                              "Time between steps of adapting inhibition")}},
        .spikes = true,
        .hasModulatoryPaths = true,
        .scopeVariables = {"Vm", "VmDend", "Ge", "Gi"},
        .thresholdPath = "Layer.Acts.Spikes.Thr",
        .bytesPerUnit = 650,
        .bytesPerSynapse = 4 * sizeof(float),
        .decayPath = "Layer.Acts.Decay.",
        .health = {"Layer.Inhib.ActAvg.Nominal"},
        .levers = levers,
        .schedule = [](int minus, int plus) { return Schedule::withSnapshots(minus, plus, 49, 99); },
        .makeLayer = makeLayerOf<KinaseLayer>,
        .makePath = makePathOf<KinasePath>,
        .params = describeAll<LayerParams, PathParams, UnderPath<PathLesion>, UnderPath<QuarterScales>>,
        .explainer = &explainer(),
        .channelCurves = channelCurves,
    };
    return axon2;
}

} // namespace axon::axon2
