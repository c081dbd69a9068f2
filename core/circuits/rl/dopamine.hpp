#pragma once

#include "core/circuits/gating.hpp"
#include "core/circuits/rl/broadcast.hpp"
#include "core/circuits/rl/signal_layer.hpp"

#include <cmath>

namespace axon::circuits {

struct DopamineEventParams {
    static constexpr std::string_view root = "Layer";

    float threshold = 0.005F;

    void declare(Schema& schema);
};

// "Burst" or "Dip".
Event dopamineEvent(size_t layer, const gating::Dopamine& account);

// Adds the broadcast, the columns DA and AbsDA, and at most one Burst or Dip a trial.
template <class Base>
class Dopaminergic : public Broadcasting<Base, Modulator::DA>, public gating::DopamineSource {
    using Sender = Broadcasting<Base, Modulator::DA>;

public:
    using Sender::Sender;

    void bindParams(BoundParams& bound) override {
        Sender::bindParams(bound);
        Schema::bind(eventParams_, bound);
    }
    void initialise(uint64_t seed) override {
        Sender::initialise(seed);
        settledCycles_ = 0;
    }
    void beginTrial(const Clock& clock) override {
        Sender::beginTrial(clock);
        settledCycles_ = 0;
    }
    void broadcast(const Clock& clock) override {
        Sender::broadcast(clock);
        settledCycles_ += hasSettled() ? 1 : 0;
    }
    void listEvents(std::vector<Event>& events) const override {
        if (settledCycles_ == 1 && std::abs(this->level()) > eventParams_.threshold) {
            events.push_back(dopamineEvent(this->index(), dopamine()));
        }
    }
    void listMeasures(std::vector<Measure>& measures) const override {
        measures.insert(measures.end(), {{"DA", this->level()}, {"AbsDA", std::abs(this->level())}});
    }
    void visit(StateVisitor& state) override {
        Sender::visit(state);
        state.value("settledCycles", settledCycles_);
    }

protected:
    // Whether the trial's signal has arrived. If it builds up to the very end, call `settle` then instead.
    [[nodiscard]] virtual bool hasSettled() const { return false; }
    void settle() { settledCycles_ = 1; }

    DopamineEventParams eventParams_;

private:
    int settledCycles_ = 0;
};

// Dopamine as the task gives it.
class ClampDaLayer : public Dopaminergic<SignalLayer> {
public:
    ClampDaLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] gating::Dopamine dopamine() const override;

private:
    [[nodiscard]] bool hasSettled() const override { return neurons_.hasExt[0] != 0; }
};

} // namespace axon::circuits
