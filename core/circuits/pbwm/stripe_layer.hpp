#pragma once

#include "core/algorithms/leabra/rate_layer.hpp"

namespace axon::circuits {

// A layer whose pools are stripes, each gated by the basal ganglia. A stripe's variables are held by each of
// its units, so they are drawn, traced and rewound like any other.
class StripeLayer : public leabra::RateLayer {
public:
    struct Gates {
        float* act = nullptr;
        float* now = nullptr;
        float* count = nullptr;
        float* actG = nullptr;
    };

    StripeLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] int stripeCount() const { return spec().shape.poolCount(); }
    [[nodiscard]] UnitRange unitsOf(int stripe) const { return pools_.unitsOf(stripe); }
    [[nodiscard]] const Gates& gates() const { return gates_; }
    [[nodiscard]] float gateAct(int stripe) const { return gates_.act[unitsOf(stripe).begin]; }
    [[nodiscard]] bool gateNow(int stripe) const { return gates_.now[unitsOf(stripe).begin] != 0; }
    [[nodiscard]] int gateCount(int stripe) const {
        return static_cast<int>(gates_.count[unitsOf(stripe).begin]);
    }
    // The stripe of the basal ganglia, which have this shape, that one of its own listens to.
    [[nodiscard]] int gatingStripe(int stripe, const Shape& ganglia) const;
    // Output stripes listen to the last columns of the basal ganglia, and all others to the first.
    [[nodiscard]] virtual bool isOutput() const { return false; }

    void setGate(int stripe, float act, bool now);
    void initialise(uint64_t seed) override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }

protected:
    void setGateCount(int stripe, int count) { setStripe(gates_.count, stripe, static_cast<float>(count)); }
    // One update older: further from 0, on its own side.
    void age(int stripe) { setGateCount(stripe, gateCount(stripe) + (gateCount(stripe) < 0 ? -1 : 1)); }

private:
    void setStripe(float* values, int stripe, float value) const;

    Gates gates_;
};

} // namespace axon::circuits
