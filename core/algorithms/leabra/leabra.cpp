#include "core/algorithms/leabra/leabra.hpp"

#include "core/algorithms/leabra/rate_path.hpp"

namespace axon::leabra {
namespace {

constexpr std::string_view starterRules = R"(
[[params]]
select = "Layer"
description = "Inhibition decides how many units are active."
set = { "Layer.Inhib.Layer.Gi" = 1.8 }

[[params]]
select = ".Target"
description = "A quarter of the output must be on, so it gets less inhibition."
set = { "Layer.Inhib.Layer.Gi" = 1.4 }

[[params]]
select = ".Back"
description = "Feedback must be weaker than the input."
set = { "Prjn.WtScale.Rel" = 0.2 }
)";

// What the original authors advise against hogging and silence.
constexpr Lever levers[]{
    {".Hidden", "Layer.Inhib.Layer.Gi", 1.25}, {".Hidden", "Layer.Inhib.Layer.Gi", 2},
    {".Hidden", "Layer.Inhib.Layer.Gi", 0.7},  {".Hidden", "Layer.Inhib.Layer.On", 0, 1},
    {".Back", "Prjn.WtScale.Rel", 0.25},       {".Forward", "Prjn.WtScale.Abs", 2},
    {".Forward", "Prjn.WtScale.Abs", 0.25},    {"Prjn", "Prjn.Learn.Lrate", 0.3},
    {".Hidden", "Layer.Learn.AvgL.Gain", 1.5}, {".Hidden", "Layer.Learn.AvgL.LrnMax", 2},
    {"Prjn", "Prjn.Learn.XCal.SetLLrn", 0, 0}, {"Prjn", "Prjn.Learn.WtBal.On", 0, 1},
    {"Prjn", "Prjn.Learn.Momentum.On", 0, 1},  {"Prjn", "Prjn.Learn.Norm.On", 0, 1},
};

} // namespace

const Algorithm& algorithm() {
    static const Algorithm rateCode{
        .name = RateLayer::algorithmName,
        .title = "Leabra (Firing Rates, the Quickest, as in the Textbook)",
        .starterRules = starterRules,
        .minusCycles = 75,
        .plusCycles = 25,
        .timing = {.slowIntervals = {{.path = "Network.WtBalInterval",
                                      .type = ParamInfo::Type::Integer,
                                      .defaultValue = "10",
                                      .range = {.min = 1},
                                      .unit = "trials",
                                      .meaning = "Time between steps of weight balance"}}},
        .scopeVariables = {"Act", "Vm", "Ge", "Gi"},
        .thresholdPath = "Layer.Act.XX1.Thr",
        .bytesPerSynapse = 3 * sizeof(float),
        .decayPath = "Layer.Act.Init.Decay",
        .health = {"Layer.Inhib.ActAvg.Init"},
        .levers = levers,
        .schedule = Schedule::withQuarters,
        .makeLayer = makeLayerOf<RateLayer>,
        .makePath = makePathOf<RatePath>,
        .params = describeAll<LayerParams, PathParams, PathLesion, QuarterScales>,
        .explainer = &explainer(),
    };
    return rateCode;
}

} // namespace axon::leabra
