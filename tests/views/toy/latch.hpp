#pragma once

#include "core/circuits/definition.hpp"
#include "core/circuits/gating.hpp"
#include "tests/views/toy/delta.hpp"

// A toy circuit on the toy algorithm. It decides as a spiking thalamus does: whenever its activity crosses a
// threshold, or else at the end of the trial.
namespace axon::toy {

class LatchLayer : public DeltaLayer, public gating::GatingLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        float ramp = 0.25F;
        float threshold = 0.9F;

        void declare(Schema& schema) {
            schema.add("Latch.Ramp", ramp, anyValue, "Excitation that the first unit gains in each cycle");
            schema.add("Latch.Thr", threshold, anyValue, "Its activity at which the latch opens");
        }
    };

    using DeltaLayer::DeltaLayer;

    [[nodiscard]] float rampNow() const { return own_.ramp * static_cast<float>(state_.cycle); }

    void bindParams(BoundParams& bound) override {
        DeltaLayer::bindParams(bound);
        Schema::bind(own_, bound);
    }
    void beginTrial(const Clock& clock) override {
        DeltaLayer::beginTrial(clock);
        state_ = {};
    }
    void excite(UnitRange range, const Clock& clock) override {
        state_.cycle = clock.cycle;
        arriving()[0] += rampNow();
        DeltaLayer::excite(range, clock);
    }
    void finishCycle(const Clock& clock) override {
        DeltaLayer::finishCycle(clock);
        if (state_.decidedAt < 0 && units_.act[0] >= own_.threshold) {
            state_ = {clock.cycle, clock.cycle, units_.act[0]};
        }
    }
    void reach(Milestone milestone, const Clock& clock) override {
        DeltaLayer::reach(milestone, clock);
        state_.decidedAt =
            milestone == Milestone::PlusEnd && state_.decidedAt < 0 ? clock.cycle : state_.decidedAt;
    }
    void listEvents(std::vector<Event>& events) const override {
        if (hasJustDecided() && state_.opening > 0) {
            events.push_back({.name = "Latch", .layer = index()});
        }
    }
    void visit(StateVisitor& state) override {
        DeltaLayer::visit(state);
        state.value("latch", state_);
    }

    [[nodiscard]] bool hasJustDecided() const override { return state_.decidedAt == state_.cycle; }
    [[nodiscard]] gating::Loop loop(const Schedule& /*schedule*/) const override {
        const UnitRef first{index(), 0};
        return {
            .ganglia = {.name = name(), .signal = "Act", .rows = 1, .columns = 1, .threshold = own_.threshold},
            .stripes = {{.name = "Latch 1", .thalamus = first, .units = {first}}},
            .stateOf = [this](int /*stripe*/) {
                return gating::StripeState{
                    .thalamus = units_.act[0], .decided = units_.act[0], .gateAct = state_.opening};
            }};
    }

private:
    struct State {
        int cycle = 0;
        int decidedAt = -1;
        float opening = 0;
    };

    Params own_;
    State state_;
};

class LatchFollower : public explaining::CircuitFollower {
public:
    LatchFollower(const LatchLayer& layer, int unit) : layer_(layer), unit_(unit) {}

    double shapeInput(explaining::Ledger& excitation, double delivered, double gain) override {
        const double ramp = unit_ == 0 ? layer_.rampNow() : 0;
        excitation.book({"Ramp", gain * ramp, "It grows through the trial", Term::Tone::Excitatory});
        return delivered + ramp;
    }

private:
    const LatchLayer& layer_;
    int unit_;
};

inline CircuitDefinition defineLatch() {
    const auto makeBlock = [](Block& block) {
        block.addLayer("Latch", "LatchLayer", Shape::flat(1, block.options().integer("units", {.min = 2})));
    };
    return {
        .kinds = {layerKind<LatchLayer, LatchLayer::Params>("LatchLayer", "Opens once a trial",
                                                            Kind::Role::Gates)},
        .blocks = {{{"latch", "A layer that opens once a trial", {{"units", "6", "Its size"}}}, makeBlock}},
        .events = {"Latch"},
        .hasFixedJob = [](const Layer& layer) { return dynamic_cast<const LatchLayer*>(&layer) != nullptr; },
        .followUnit = [](const Layer& layer, int unit,
                         const Clock& /*clock*/) -> CircuitDefinition::UnitFollower {
            const auto* latch = dynamic_cast<const LatchLayer*>(&layer);
            return latch == nullptr ? nullptr : std::make_unique<LatchFollower>(*latch, unit);
        }};
}

} // namespace axon::toy
