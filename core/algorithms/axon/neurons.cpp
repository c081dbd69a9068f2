#include "core/algorithms/axon/neurons.hpp"

namespace axon::spiking {
namespace {

constexpr UnitField<Neurons> neuronFields[]{
    {&Neurons::spike, {"Spike", group::activity, "1 in the cycle of a spike", 0, 1}},
    {&Neurons::isi, {"ISI", group::activity, "Cycles since the last spike; -1 before the first"}},
    {&Neurons::isiAvg,
     {"ISIAvg", group::activity, "Average interval between spikes; negative until there are two"}},
    {&Neurons::actInt, {"ActInt", group::activity, "Act averaged over tens of cycles", 0, 1}},
    {&Neurons::actPrv, {"ActPrv", group::phases, "AvgM at the end of the last trial", 0, 1}},
    {&Neurons::actSt1, {"ActSt1", group::phases, "AvgSLrn early in the minus phase", 0, 1}},
    {&Neurons::actSt2, {"ActSt2", group::phases, "AvgSLrn later in the minus phase", 0, 1}},
    {&Neurons::geM, {"GeM", group::phases, "Ge averaged over the minus phase"}},
    {&Neurons::giM, {"GiM", group::phases, "GiSyn averaged over the minus phase"}},
    {&Neurons::vmDend,
     {"VmDend", group::membrane, "Potential of the dendrite, which gates NMDA and GABA-B", 0, 1}},
    {&Neurons::geRaw,
     {"GeRaw", group::excitation, "Excitation as it arrives; it is used up within the cycle, so this reads 0"}},
    {&Neurons::geSyn, {"GeSyn", group::excitation, "Fast synaptic excitation (AMPA)"}},
    {&Neurons::nmda, {"NMDA", group::excitation, "Glutamate bound to NMDA receptors"}},
    {&Neurons::nmdaSyn, {"NMDASyn", group::excitation, "NMDA input from paths of its own; 0 without them"}},
    {&Neurons::gnmda,
     {"Gnmda", group::excitation, "NMDA conductance, as far as the dendrite's potential unblocks it"}},
    {&Neurons::geNoise, {"GeNoise", group::excitation, "Excitation from background noise"}},
    {&Neurons::geNoiseP,
     {"GeNoiseP", group::excitation, "Counts down to the next excitatory background spike", 0, 1}},
    {&Neurons::attn, {"Attn", group::excitation, "Attention, which scales synaptic input", 0, 1}},
    {&Neurons::giRaw,
     {"GiRaw", group::inhibition, "Inhibition as it arrives; it is used up within the cycle, so this reads 0"}},
    {&Neurons::giNoise, {"GiNoise", group::inhibition, "Inhibition from background noise"}},
    {&Neurons::giNoiseP,
     {"GiNoiseP", group::inhibition, "Counts down to the next inhibitory background spike", 0, 1}},
    {&Neurons::gabaB, {"GABAB", group::potassium, "Activation of GABA-B receptors"}},
    {&Neurons::gabaBx, {"GABABx", group::potassium, "The slow drive of GABA-B by inhibition"}},
    {&Neurons::ggabaB,
     {"GgabaB", group::potassium, "GABA-B conductance, which is largest in a quiet dendrite"}},
    {&Neurons::avgMLrn, {"AvgMLrn", group::learning, "AvgM as learning uses it", 0, 1}},
    {&Neurons::rLrate, {"RLrate", group::learning, "The unit's own factor on the learning rate", 0, 1}},
    {&Neurons::trgAvg, {"TrgAvg", group::longTerm, "Target activity, relative to the pool's mean", 0, 2}},
    {&Neurons::dTrgAvg, {"DTrgAvg", group::longTerm, "Pending change of TrgAvg"}},
    {&Neurons::avgPct, {"AvgPct", group::longTerm, "ActAvg relative to the pool's mean"}},
    {&Neurons::avgDif, {"AvgDif", group::longTerm, "AvgPct minus TrgAvg, which drives synaptic scaling"}},
    {&Neurons::passiveVm, {"passiveVm"}},
    {&Neurons::gabaBDrive, {"gabaBDrive"}},
};

} // namespace

Neurons::Neurons(const XcalUnits& common, UnitStore& store) : XcalUnits(common) {
    store.add(*this, neuronFields);
}

} // namespace axon::spiking
