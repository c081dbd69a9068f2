#include "core/algorithms/spikes/structure_params.hpp"

namespace axon::spiking {

void InitialWeights::declare(Schema& schema) {
    schema.add("Mean", mean, anyValue, "Mean of the initial weights").needsInit();
    schema.add("Var", var, anyValue, "Initial weights lie within this of their mean").needsInit();
    schema.add("SPct", sPct, anyValue, "Share of the initial spread that goes into the structural weight")
        .needsInit();
    schema.add("Sym", sym, "Whether weights start equal to those that run the other way").needsInit();
}

void StructuralWeightParams::declare(Schema& schema, std::string_view rateName) {
    schema.group("Init", init);
    schema.add("Adapt.On", adapt.on, "Whether structural weights slowly take over what was learned");
    schema.add(rateName, adapt.lrate, anyValue, "Learning rate of the structural weights");
    schema.add("Adapt.SigGain", adapt.sigGain, positive,
               "Contrast of the effective weight against the linear one; 1 is none");
}

void StructuralWeightParams::declareLimits(Schema& schema) {
    schema.add("Limit.Min", limit.min, anyValue, "Lowest structural weight");
    schema.add("Limit.Max", limit.max, anyValue, "Highest structural weight");
}

void LearningRate::declare(Schema& schema) {
    schema.add("Base", base, notNegative, "Learning rate");
    schema.add("Sched", sched, notNegative, "Multiplies the rate, until the model's lrate_schedule takes over");
    schema.add("Mod", mod, notNegative, "Multiplies the rate, unless the model has an lrate_modulation");
}

} // namespace axon::spiking
