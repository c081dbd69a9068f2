#pragma once

#include "core/circuits/deep/deep_layer.hpp"

namespace axon::circuits {

struct ContextState {
    float* ge = nullptr;
};

// A path that carries nothing during cycles, and is read once, at the end of the burst period.
class ContextSource {
public:
    virtual ~ContextSource() = default;

    // A sender counts only above it.
    [[nodiscard]] virtual float threshold() const = 0;
    virtual void addContext(float* ge) const = 0;
};

// The corticothalamic layer: for a whole trial it is excited by what the last one ended with.
template <class Base>
class CTLayer : public Base {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        Quarters period = plusPhaseOnly;
        float gain = DeepForm<Base>::contextGain;

        void declare(Schema& schema);
    };

    CTLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const Params& context() const { return own_; }

    [[nodiscard]] ElementTags tags() const override { return this->tagsAs("CT"); }
    void bindParams(BoundParams& bound) override;
    void rest() override;
    void excite(UnitRange range, const Clock& clock) override;
    void follow(Milestone milestone, const Clock& clock) override;

private:
    Params own_;
    ContextState context_;
};

// It learns from what its sender did in the last trial, against the receiver's present error.
template <class Base>
class ContextPath : public Base, public ContextSource {
public:
    explicit ContextPath(PathParts parts);

    // By sender: what learning takes for its activity.
    [[nodiscard]] const float* earlierActivity() const;

    [[nodiscard]] ElementTags tags() const override;
    [[nodiscard]] bool deliversEachCycle() const override { return false; }
    [[nodiscard]] bool arrivesLater() const override { return true; }
    void deliver(UnitRange /*range*/, const Clock& /*clock*/) override {}
    [[nodiscard]] float threshold() const override { return DeepForm<Base>::leastSent(this->from_); }
    void addContext(float* ge) const override;
    void accumulate(const LrateFactors& factors) override;
};

extern template class CTLayer<DeepRateLayer>;
extern template class CTLayer<spiking::SpikingLayer>;
extern template class ContextPath<leabra::RatePath>;
extern template class ContextPath<spiking::SpikingPath>;

} // namespace axon::circuits
