#include "core/algorithms/axon/layer_params.hpp"

#include <algorithm>
#include <cmath>

namespace axon::spiking {

void PoolInhibitionParams::declare(Schema& schema) {
    FffbParams::declare(schema);
    schema.add("Bg", floor, anyValue, "Least inhibition, before Gi multiplies it");
    schema.add("FFEx", ffEx, anyValue, "Extra feedforward inhibition for strong excitation");
    schema.add("FFEx0", ffEx0, anyValue, "Excitation at which FFEx sets in");
}

void InhibitionSmoothing::declare(Schema& schema) {
    schema.tau("AvgTau", avgTau, "Time constant of the mean activity that feedback inhibition follows");
    schema.add("GiSynThr", giSynThr, anyValue, "Synaptic inhibition counts only above this");
}

void ExpectedActivity::declare(Schema& schema) {
    schema.add("Init", init, notNegative,
               "Expected share of active units; it scales the paths out of the layer");
    schema.add("AdaptGi", adaptGi, "Whether inhibition slowly adapts, to bring mean activity to Targ");
    schema.add("Targ", targ, positive, "Mean minus-phase activity that adapting inhibition aims for");
    schema.add("HiTol", hiTol, anyValue, "Share by which activity may exceed Targ before inhibition rises");
    schema.add("LoTol", loTol, anyValue,
               "Share by which activity may fall short of Targ before inhibition falls");
    schema.add("AdaptRate", adaptRate, anyValue, "Size of each step of adapting inhibition");
    schema.add("InhTau", inhTau, anyValue, "No effect; accepted so that emergent's parameters carry over");
}

void TopoParams::declare(Schema& schema) {
    schema.add("On", on, "Whether neighbouring pools inhibit each other; in a 2D layer it needs Inhib.Self.On");
    schema.add("Width", width, {.min = 1, .max = 1000}, "Radius of the neighbourhood").in("pools");
    schema.add("Sigma", sigma, positive, "Width of the neighbourhood's Gaussian, as a share of Width");
    schema.add("Wrap", wrap, "Whether the neighbourhood wraps round the layer's edges");
    schema.add("Gi", gi, anyValue, "Strength of inhibition from the neighbourhood");
    schema.add("FF", ff, anyValue, "Weight of the neighbours' excitation");
    schema.add("FB", fb, anyValue, "Weight of the neighbours' activity");
    schema.add("FF0", ff0, anyValue, "Excitation below which neighbours give no feedforward inhibition");
}

void InhibParams::declare(Schema& schema) {
    schema.group("Layer", layer);
    schema.group("Pool", pool);
    schema.group("Inhib", inhib);
    schema.group("Self", self);
    schema.group("ActAvg", actAvg);
    schema.group("Topo", topo);
}

void LearningAverages::declare(Schema& schema) {
    schema.add("SpikeG", spikeG, anyValue, "What a spike counts for in the averages that drive learning");
    schema.tau("SSTau", ssTau, "Time constant of AvgSS, which follows spikes");
    schema.tau("STau", sTau, "Time constant of AvgS, which follows AvgSS");
    schema.tau("MTau", mTau, "Time constant of AvgM, which follows AvgS");
    schema.add("LrnM", lrnM, anyValue, "Share of AvgM in AvgSLrn");
    schema.add("MinLrn", minLrn, anyValue, "A unit whose AvgS and AvgM are both below this does not learn");
    schema.add("Init", init, anyValue, "Starting value of the averages").needsInit();
}

void ReceiverRateParams::declare(Schema& schema) {
    schema.add("On", on, "Whether units whose activity changed more between the phases learn faster");
    schema.add("ActThr", actThr, notNegative, "Activity that a unit needs to learn faster than Min");
    schema.add("ActDifThr", actDifThr, anyValue, "Change that a unit needs to learn faster than Min");
    schema.add("Min", min, anyValue, "Learning-rate factor of the other units");
}

float ReceiverRateParams::factor(float avgS, float avgM) const {
    if (!on) {
        return 1;
    }
    const float larger = std::max(avgS, avgM);
    const float change = std::abs(avgS - avgM);
    return larger > actThr && change >= actDifThr ? change / larger : min;
}

void NeuronLearnParams::declare(Schema& schema) {
    schema.group("ActAvg", actAvg);
    schema.group("TrgAvgAct", trgAvgAct);
    schema.group("RLrate", rLrate);
    schema.group("CaSpk", caSpk);
}

void LayerParams::declare(Schema& schema) {
    schema.group("Act", act);
    schema.group("Inhib", inhib);
    schema.group("Learn", learn);
}

void LayerParams::check() const {
    act.check();
    learn.trgAvgAct.trgRange.check("Layer.Learn.TrgAvgAct.TrgRange");
}

} // namespace axon::spiking
