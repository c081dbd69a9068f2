#include "core/circuits/pbwm/mod_layer.hpp"

namespace axon::circuits {
namespace {

constexpr UnitField<ModLayer::Drive> modulatedFields[]{
    {&ModLayer::Drive::geDa, {"GeDA", group::circuits, "What dopamine adds to GeRaw"}},
    {&ModLayer::Drive::input, {"input"}},
};

} // namespace

void ModLayer::Params::declare(Schema& schema) {
    schema.add("DaMod.On", on, "Whether dopamine changes the layer's activity");
    schema.add("DaMod.ModGain", changesGain, "Whether it changes XX1.Gain; otherwise it scales the excitation");
    schema.add("DaMod.Minus", minus, anyValue, "Strength of dopamine in the minus phase");
    schema.add("DaMod.Plus", plus, anyValue, "Strength of dopamine in the plus phase");
    schema.add("DaMod.NegGain", negativeGain, anyValue, "With ModGain, scales the effect of a dip");
    schema.add("DaMod.PosGain", positiveGain, anyValue, "With ModGain, scales the effect of a burst");
}

ModLayer::ModLayer(const LayerSpec& spec, size_t index) : RateLayer(spec, index) {
    store_.add(drive_, modulatedFields);
}

void ModLayer::bindParams(BoundParams& bound) {
    RateLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

float ModLayer::modulation(const Clock& clock) const {
    return own_.on ? modulators().da * (clock.plusPhase ? own_.plus : own_.minus) : 0;
}

void ModLayer::excite(UnitRange range, const Clock& clock) {
    const float share = own_.changesGain ? 0 : modulation(clock);
    for (int unit = range.begin; unit < range.end; ++unit) {
        drive_.geDa[unit] = share * neurons_.geRaw[unit];
        drive_.input[unit] = neurons_.geRaw[unit] + drive_.geDa[unit];
    }
    exciteWith(drive_.input, range, clock);
}

void ModLayer::activate(UnitRange range, const Clock& clock) {
    leabra::ActParams act = params_.act;
    if (const float dopamine = modulation(clock); own_.changesGain && dopamine != 0) {
        // The curve needs a gain above 0, however deep the dip.
        constexpr float leastFactor = 0.001F;
        act.xx1.gain *=
            std::max(1 + dopamine * (dopamine < 0 ? own_.negativeGain : own_.positiveGain), leastFactor);
        act.xx1.derive();
    }
    gatherInhibition(range);
    updateActivity(act, range, clock);
    announceActivity(range);
}

} // namespace axon::circuits
