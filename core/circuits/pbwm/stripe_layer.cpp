#include "core/circuits/pbwm/stripe_layer.hpp"

#include <fmt/core.h>

namespace axon::circuits {
namespace {

using Gates = StripeLayer::Gates;

constexpr UnitField<Gates> gateFields[]{
    {&Gates::actG, {"ActG", group::circuits, "Activity at the last gating decision", 0, 1}},
    {&Gates::act,
     {"GateAct", group::circuits, "Thalamic activity at the stripe's last decision if it gated, else 0", 0, 1}},
    {&Gates::now, {"GateNow", group::circuits, "1 in the cycle of a gating decision", 0, 1}},
    {&Gates::count,
     {"GateCnt", group::circuits, "0 if the stripe has just gated, n if held for n updates, below 0 if empty"}},
};

} // namespace

StripeLayer::StripeLayer(const LayerSpec& spec, size_t index) : RateLayer(spec, index) {
    if (!spec.shape.hasPools) {
        throw InputError(spec.place, fmt::format("{} is a {}, whose pools are its stripes: write its shape as "
                                                 "[stripes y, stripes x, y, x]",
                                                 spec.name, spec.kind));
    }
    store_.add(gates_, gateFields);
    params_.act.init.decay = 0;
}

int StripeLayer::gatingStripe(int stripe, const Shape& ganglia) const {
    const int columns = spec().shape.poolColumns;
    return stripe / columns * ganglia.poolColumns + stripe % columns +
           (isOutput() ? ganglia.poolColumns - columns : 0);
}

void StripeLayer::setStripe(float* values, int stripe, float value) const {
    std::fill(values + unitsOf(stripe).begin, values + unitsOf(stripe).end, value);
}

void StripeLayer::setGate(int stripe, float act, bool now) {
    setStripe(gates_.act, stripe, act);
    setStripe(gates_.now, stripe, now ? 1 : 0);
    if (const UnitRange own = unitsOf(stripe); now) {
        std::copy(neurons_.act + own.begin, neurons_.act + own.end, gates_.actG + own.begin);
    }
}

void StripeLayer::initialise(uint64_t seed) {
    RateLayer::initialise(seed);
    fill({gates_.count}, -1);
}

} // namespace axon::circuits
