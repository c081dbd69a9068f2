#include "core/algorithms/axon/optional_channels.hpp"

#include "core/net/kernels.hpp"

#include <algorithm>

namespace axon::spiking {
namespace {

constexpr UnitField<ChannelState> channelFields[]{
    {&ChannelState::gvgcc, {"Gvgcc", group::channels, "Conductance of L-type calcium channels, a part of Ge"}},
    {&ChannelState::vgccM,
     {"VgccM", group::channels, "Their fast gate, which opens as the dendrite is depolarised", 0, 1}},
    {&ChannelState::vgccH, {"VgccH", group::channels, "Their slow gate, which then closes", 0, 1}},
    {&ChannelState::vgccCa, {"VgccCa", group::channels, "The calcium that they let in"}},
    {&ChannelState::gak, {"Gak", group::channels, "Conductance of A-type potassium channels, a part of Gk"}},
    {&ChannelState::mahpN, {"MahpN", group::channels, "The gate of M-type potassium channels", 0, 1}},
    {&ChannelState::gmahp, {"Gmahp", group::channels, "Their conductance, a part of Gk"}},
    {&ChannelState::sahpCa, {"SahpCa", group::channels, "CaSpkD averaged over trials", 0, 1}},
    {&ChannelState::sahpN,
     {"SahpN", group::channels, "The gate of the potassium channels that SahpCa opens", 0, 1}},
    {&ChannelState::gsahp, {"Gsahp", group::channels, "Their conductance, a part of Gk"}},
    {&ChannelState::caSpkM, {"CaSpkM", group::channels, "Calcium from spikes, the quickest of three averages"}},
    {&ChannelState::caSpkP, {"CaSpkP", group::channels, "The average of CaSpkM", 0, 1}},
    {&ChannelState::caSpkD, {"CaSpkD", group::channels, "The average of CaSpkP", 0, 1}},
};

} // namespace

OptionalChannels::OptionalChannels(const LayerParams& params, const Neurons& neurons, UnitStore& store,
                                   int size)
    : params_(params), neurons_(neurons), size_(size) {
    store.add(state_, channelFields, &areUsed_);
}

void OptionalChannels::shrink(std::initializer_list<float*> variables, float share) const {
    for (float* values : variables) {
        netKernels().relax(values, {0, size_}, share, 0);
    }
}

void OptionalChannels::paramsChanged() {
    const ActParams& act = params_.act;
    areUsed_ = areUsed_ || act.vgcc.gbar > 0 || act.aType.gbar > 0 || act.mahp.gbar > 0 || averagesSpikes();
    if (areUsed_) {
        shrink({state_.gvgcc, state_.vgccCa}, act.vgcc.gbar > 0 ? 0 : 1);
        shrink({state_.gak}, act.aType.gbar > 0 ? 0 : 1);
        shrink({state_.gmahp}, act.mahp.gbar > 0 ? 0 : 1);
    }
}

void OptionalChannels::decay(const DecayParams& shares) const {
    shrink({state_.gvgcc, state_.vgccM, state_.vgccH, state_.vgccCa, state_.gak}, shares.glong);
    shrink({state_.mahpN, state_.gmahp, state_.sahpCa, state_.sahpN, state_.gsahp}, shares.ahp);
}

void OptionalChannels::excite(UnitRange range) const {
    if (params_.act.vgcc.gbar > 0) {
        kernels_.openCalcium(params_.act, neurons_, state_, range);
    }
}

void OptionalChannels::activate(UnitRange range) const {
    kernels_.openPotassium(params_.act, neurons_, state_, range);
    if (averagesSpikes()) {
        kernels_.averageSpikes(params_.learn.caSpk, neurons_.spike, state_, range);
    }
}

void OptionalChannels::endTrial() const {
    const SahpParams& sahp = params_.act.sahp;
    for (int unit = 0; sahp.gbar > 0 && unit < size_; ++unit) {
        state_.sahpN[unit] = sahp.gate(state_.sahpCa[unit]);
        state_.sahpCa[unit] += (state_.caSpkD[unit] - state_.sahpCa[unit]) / sahp.caTau;
    }
}

void OptionalChannels::visit(StateVisitor& state) {
    const bool wereUsed = areUsed_;
    state.value("usesChannels", areUsed_);
    if (wereUsed && !areUsed_) {
        for (const auto& field : channelFields) {
            std::fill_n(state_.*field.member, size_, 0.0F);
        }
    }
}

} // namespace axon::spiking
