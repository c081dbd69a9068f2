#pragma once

#include "core/circuits/deep/deep_layer.hpp"
#include "core/circuits/links.hpp"

namespace axon::circuits {

struct BurstState {
    float* now = nullptr;
    float* previous = nullptr;
};

// The present. In the burst period its strongest activity becomes Burst, for the deep layers.
template <class Base>
class SuperLayer : public Base {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        Quarters period = plusPhaseOnly;
        float relativeThreshold = 0.1F;
        float absoluteThreshold = 0.1F;

        void declare(Schema& schema);
    };

    SuperLayer(const LayerSpec& spec, size_t index);

    void bindParams(BoundParams& bound) override;
    void rest() override;
    void beginTrial(const Clock& clock) override;
    void finishCycle(const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

private:
    Params own_;
    BurstState burst_;
};

extern template class SuperLayer<DeepRateLayer>;
extern template class SuperLayer<spiking::SpikingLayer>;

// In Leabra, the activity of a thalamic layer's pools can also scale that of its own.
class AttentiveSuperLayer : public SuperLayer<DeepRateLayer>, public LinkedLayer {
public:
    struct Attention {
        static constexpr std::string_view root = "Layer";

        bool on = false;
        float least = 0.8F;
        LayerNames source;

        void declare(Schema& schema);
    };

    using SuperLayer::SuperLayer;

    // Null while attention is off.
    [[nodiscard]] const Layer* attentionSource() const { return source_; }
    // What the pool's activity is multiplied by in the next cycle.
    [[nodiscard]] float attentionTo(int pool) const;

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }
    void activate(UnitRange range, const Clock& clock) override;
    void listLinks(std::vector<LayerLink>& links) const override;

private:
    [[nodiscard]] const Layer* findSource() const;
    void attend(UnitRange range) const;

    Attention attention_;
    const Layer* source_ = nullptr;
};

} // namespace axon::circuits
