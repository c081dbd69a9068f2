#pragma once

#include "core/net/path.hpp"

namespace axon {

// A kind's learning rule in place of its algorithm's, with what it has recorded of the last trial. The
// algorithm takes its changes through the usual further steps.
class OwnRule {
public:
    virtual ~OwnRule() = default;

    [[nodiscard]] virtual float change(const Synapse& synapse, float lwt) const = 0;
    // The same for a sender's synapses onto a range. Both arrays are by slot.
    virtual void workOut(const Wiring& wiring, int sender, UnitRange receivers, const float* lwt,
                         float* changes) const = 0;
    // Whether the changes already fade as a weight nears 0 or 1.
    [[nodiscard]] virtual bool boundsItself() const = 0;
};

// `Rule` is final, so that its `change` is compiled into the loop.
template <class Rule>
class RowByRow : public OwnRule {
public:
    void workOut(const Wiring& wiring, int sender, UnitRange receivers, const float* lwt,
                 float* changes) const override {
        wiring.forEachSynapse(sender, receivers, [&](size_t slot, int receiver) {
            changes[slot] = static_cast<const Rule&>(*this).change({slot, sender, receiver}, lwt[slot]);
        });
    }
};

} // namespace axon
