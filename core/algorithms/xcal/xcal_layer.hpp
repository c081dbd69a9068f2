#pragma once

#include "core/algorithms/xcal/fffb.hpp"
#include "core/net/layer.hpp"

// What Leabra and Axon share: FFFB inhibition, three adaptation channels, and the averages of the XCAL rule.
namespace axon {

struct XcalUnits : Units {
    float* giSelf = nullptr;
    float* gknaFast = nullptr;
    float* gknaMed = nullptr;
    float* gknaSlow = nullptr;
    float* avgSS = nullptr;
    float* avgS = nullptr;
    float* avgM = nullptr;
    float* avgSLrn = nullptr;
};

// Circuits that serve both algorithms ask it for what the two keep in different places.
class XcalLayer : public Layer {
public:
    // Between trials, Act moves this share of the way to its resting value.
    struct ActDecay {
        float share = 0;
        float rest = 0;
    };

    XcalLayer(const LayerSpec& spec, size_t index);
    // For another layer of the same network.
    static const XcalLayer& of(const Layer& layer) { return dynamic_cast<const XcalLayer&>(layer); }

    [[nodiscard]] const XcalUnits& xcalUnits() const { return xcalUnits_; }
    [[nodiscard]] const FffbPools& fffb() const { return fffb_; }

    // By unit: the activity that was recorded in the last trial, and at the end of this one's first quarter.
    [[nodiscard]] virtual const float* lastTrial() const = 0;
    [[nodiscard]] virtual const float* firstQuarter() const = 0;
    // By unit: what it would record, were the milestone reached now.
    [[nodiscard]] virtual const float* recordedAt(Milestone milestone) const = 0;
    [[nodiscard]] virtual ActDecay actDecay() const = 0;
    // The share of its units that its paths take to be active.
    [[nodiscard]] virtual float expectedActivity() const = 0;

    void initialise(uint64_t seed) override;

protected:
    void visitPools(StateVisitor& state) override { fffb_.visit(state); }

    XcalUnits xcalUnits_{units_};
    FffbPools fffb_{pools_};
};

} // namespace axon
