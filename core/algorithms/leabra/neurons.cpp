#include "core/algorithms/leabra/neurons.hpp"

namespace axon::leabra {
namespace {

constexpr UnitField<Neurons> fields[]{
    {&Neurons::actLrn,
     {"ActLrn", group::activity, "Activity as it would be without adaptation; learning follows it", 0, 1}},
    {&Neurons::actSent, {"ActSent", group::activity, "Activity as it was last sent", 0, 1}},
    {&Neurons::noise, {"Noise", group::activity, "The unit's present draw of noise"}},
    {&Neurons::spike, {"Spike", group::activity, "Always 0: a rate-code unit has no spikes", 0, 1}},
    {&Neurons::isi, {"ISI", group::activity, "Always -1: a rate-code unit has no spikes"}},
    {&Neurons::isiAvg, {"ISIAvg", group::activity, "Always -1: a rate-code unit has no spikes"}},
    {&Neurons::actQ0, {"ActQ0", group::phases, "ActP of the last trial", 0, 1}},
    {&Neurons::actQ1, {"ActQ1", group::phases, "Activity at the end of the first quarter", 0, 1}},
    {&Neurons::actQ2, {"ActQ2", group::phases, "Activity at the end of the second quarter", 0, 1}},
    {&Neurons::geRaw, {"GeRaw", group::excitation, "The senders' weighted activity, which Ge follows"}},
    {&Neurons::giRaw,
     {"GiRaw", group::inhibition, "The inhibitory senders' weighted activity, which GiSyn follows"}},
    {&Neurons::avgL, {"AvgL", group::learning, "The floating threshold of Hebbian learning"}},
    {&Neurons::avgLLrn, {"AvgLLrn", group::learning, "The unit's amount of Hebbian learning"}},
    {&Neurons::unsent, {"unsent"}},
};

} // namespace

Neurons::Neurons(const XcalUnits& common, UnitStore& store) : XcalUnits(common) {
    store.add(*this, fields);
}

} // namespace axon::leabra
