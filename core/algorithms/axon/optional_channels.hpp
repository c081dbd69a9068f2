#pragma once

#include "core/algorithms/axon/channel_kernels.hpp"

namespace axon::spiking {

// A layer's VGCC, A-type, mAHP and sAHP channels and its CaSpk averages. Until one is switched on, their
// variables are neither computed nor copied.
class OptionalChannels {
public:
    // Keeps the references.
    OptionalChannels(const LayerParams& params, const Neurons& neurons, UnitStore& store, int size);
    OptionalChannels(const OptionalChannels&) = delete;
    OptionalChannels& operator=(const OptionalChannels&) = delete;

    [[nodiscard]] bool areUsed() const { return areUsed_; }
    void initialise() { areUsed_ = false; }
    void paramsChanged();

    // These four only while they are used.
    void decay(const DecayParams& shares) const;
    void excite(UnitRange range) const;
    void activate(UnitRange range) const;
    void endTrial() const;

    // Before the layer's variables are visited.
    void visit(StateVisitor& state);

private:
    [[nodiscard]] bool averagesSpikes() const { return params_.learn.caSpk.on || params_.act.sahp.gbar > 0; }
    void shrink(std::initializer_list<float*> variables, float share) const;

    const LayerParams& params_;
    const Neurons& neurons_;
    const ChannelKernels& kernels_ = channelKernels();
    int size_;
    ChannelState state_;
    bool areUsed_ = false; // once any has been on in this run
};

} // namespace axon::spiking
