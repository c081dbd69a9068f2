#include "core/net/units.hpp"

namespace axon {
namespace {

constexpr UnitField<Units> fields[]{
    {&Units::act, {"Act", group::activity, "Firing rate, as a share of the highest rate", 0, 1}},
    {&Units::actDel, {"ActDel", group::activity, "Change of Act in the last cycle"}},
    {&Units::ext, {"Ext", group::activity, "Input from outside the network", 0, 1}},
    {&Units::targ, {"Targ", group::activity, "The activity that is asked of the unit", 0, 1}},
    {&Units::actM,
     {"ActM", group::phases, "Activity at the end of the minus phase: the network's guess", 0, 1}},
    {&Units::actP, {"ActP", group::phases, "Activity at the end of the plus phase: the outcome", 0, 1}},
    {&Units::actDif, {"ActDif", group::phases, "ActP minus ActM: the unit's share of the error", -1, 1}},
    {&Units::actAvg,
     {"ActAvg", group::longTerm, "Activity averaged over many trials; high in a hog unit", 0, 1}},
    {&Units::vm, {"Vm", group::membrane, "Membrane potential of the soma; 0 is -100 mV and 1 is 0 mV", 0, 1}},
    {&Units::inet, {"Inet", group::membrane, "Net current into the soma"}},
    {&Units::ge, {"Ge", group::excitation, "Total excitatory conductance"}},
    {&Units::gi, {"Gi", group::inhibition, "Total inhibitory conductance: pooled, own and synaptic"}},
    {&Units::giSyn, {"GiSyn", group::inhibition, "Inhibition that comes through inhibitory paths"}},
    {&Units::gk, {"Gk", group::potassium, "Total potassium conductance"}},
    {&Units::lesioned, {"Lesioned", group::longTerm, "1 in a unit that a lesion has silenced", 0, 1}},
    {&Units::hasExt, {"hasExt"}},
    {&Units::hasTarg, {"hasTarg"}},
    {&Units::unscored, {"unscored"}},
};

} // namespace

void Units::allocate(UnitStore& store) {
    store.add(*this, fields);
}

} // namespace axon
