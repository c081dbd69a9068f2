#include "core/algorithms/axon/spiking.hpp"

#include "core/algorithms/axon/spiking_path.hpp"

namespace axon::spiking {
namespace {

constexpr std::string_view starterRules = R"(
[[params]]
select = "Layer"
description = "Inhibition decides how many units are active."
[params.set]
"Layer.Inhib.Layer.Gi" = 1.1
"Layer.Inhib.Layer.Bg" = 0.3
"Layer.Inhib.ActAvg.Init" = 0.06

[[params]]
select = ".Input"
description = "An input must get through its own inhibition."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.9
"Layer.Inhib.ActAvg.Init" = 0.15

[[params]]
select = ".Target"
description = "An output's units must be able to fire at a high rate together."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.9
"Layer.Inhib.ActAvg.Init" = 0.24
"Layer.Act.Spike.Tr" = 1

[[params]]
select = "Prjn"
description = "A small task can be learned quickly."
set = { "Prjn.Learn.Lrate.Base" = 0.2 }

[[params]]
select = ".Back"
description = "Feedback must be weaker than the input."
set = { "Prjn.PrjnScale.Rel" = 0.3 }
)";

// What the original authors advise against hogging and silence.
constexpr Lever levers[]{
    {".Hidden", "Layer.Inhib.Layer.Gi", 1.25},
    {".Hidden", "Layer.Inhib.Layer.Gi", 2},
    {".Hidden", "Layer.Inhib.Layer.Gi", 0.7},
    {".Hidden", "Layer.Inhib.Layer.On", 0, 1},
    {".Back", "Prjn.PrjnScale.Rel", 0.25},
    {".Forward", "Prjn.PrjnScale.Abs", 2},
    {".Forward", "Prjn.PrjnScale.Abs", 0.25},
    {".Input", "Layer.Act.Clamp.Ge", 0.1},
    {"Prjn", "Prjn.Learn.Lrate.Base", 0.3},
    {"Prjn", "Prjn.Learn.XCal.SubMean", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.On", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.SynScaleRate", 4},
    {".Hidden", "Layer.Inhib.ActAvg.AdaptGi", 0, 1},
    {"Prjn", "Prjn.SWt.Adapt.On", 0, 1},
    {"Prjn", "Prjn.SWt.Adapt.Lrate", 0.1},
    {"Prjn", "Prjn.SWt.Adapt.DreamVar", 0, 0.01},
    {"Prjn", "Prjn.SWt.Init.SPct", 0, 1},
};

} // namespace

const Algorithm& algorithm() {
    static const Algorithm axon{
        .name = SpikingLayer::algorithmName,
        .title = "Classic Axon (Spiking, Earlier and Simpler Equations)",
        .starterRules = starterRules,
        .minusCycles = 150,
        .plusCycles = 50,
        .timing = {.slowIntervals =
                       {{.path = "Network.SlowInterval",
                         .type = ParamInfo::Type::Integer,
                         .defaultValue = "100",
                         .range = {.min = 1},
                         .unit = "trials",
                         .meaning =
                             "Time between slow steps: structural weights, synaptic scaling and adaptation"}}},
        .spikes = true,
        .hasModulatoryPaths = true,
        .scopeVariables = {"Vm", "VmDend", "Ge", "Gi"},
        .thresholdPath = "Layer.Act.Spike.Thr",
        .bytesPerSynapse = 4 * sizeof(float),
        .decayPath = "Layer.Act.Decay.",
        .needsOldEmergent = true,
        .health = {"Layer.Inhib.ActAvg.Init", "Layer.Act.GTarg.GeMax", "AvgMaxGeM"},
        .levers = levers,
        .schedule = [](int minus, int plus) { return Schedule::withSnapshots(minus, plus, 74, 99); },
        .makeLayer = makeLayerOf<SpikingLayer>,
        .makePath = makePathOf<SpikingPath>,
        .params = describeAll<LayerParams, PathParams, PathLesion, QuarterScales>,
        .explainer = &explainer(),
        .channelCurves = channelCurves,
    };
    return axon;
}

} // namespace axon::spiking
