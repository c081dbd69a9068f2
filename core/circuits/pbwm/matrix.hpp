#pragma once

#include "core/circuits/pbwm/stripe_layer.hpp"
#include "core/circuits/rl/broadcast.hpp"
#include "core/circuits/rl/dopamine_path.hpp"

namespace axon::circuits {

// The striatum's Go or NoGo cells. Dopamine changes what they learn, and not their activity.
class MatrixLayer : public StripeLayer, public gating::StriatalLayer, public ModulatedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";
        enum class Receptor : int { D1, D2 };

        Receptor receptor = Receptor::D1;
        int maintenanceColumns = 0;
        float burstGain = 1;
        float dipGain = 1;
        float achInhibition = 0.3F;
        float patchShunt = 0.2F;
        bool shuntsAch = true;
        Quarters learningQuarters = Quarters::of({1, 3});

        void declare(Schema& schema);
    };
    struct Cells {
        float* da = nullptr;
        float* daLrn = nullptr;
        float* ach = nullptr;
        float* giAch = nullptr;
        float* shunt = nullptr;
    };

    MatrixLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] bool isGo() const override { return own_.receptor == Params::Receptor::D1; }
    [[nodiscard]] bool uses(Modulator modulator) const override { return modulator != Modulator::SE; }
    [[nodiscard]] const Cells& cells() const { return cells_; }
    [[nodiscard]] Quarters learningQuarters() const { return own_.learningQuarters; }
    // The DALrn that its units will take from the last broadcast.
    [[nodiscard]] float learningDopamine() const override { return dose(1).daLrn; }

    void bindParams(BoundParams& bound) override;
    void activate(UnitRange range, const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

private:
    // What a unit takes of the layer's modulators.
    struct Dose {
        float da = 0;
        float daLrn = 0;
        float ach = 0;
    };

    [[nodiscard]] Dose dose(float shunt) const;

    Params own_;
    Cells cells_;
};

// Remembers which synapses took part in a decision, until dopamine says how it turned out.
class MatrixTracePath : public DopaminePath {
public:
    struct Params {
        static constexpr std::string_view root = "Prjn";

        float notGatedRate = 0.7F;
        float noGoBurstRate = 0.1F;
        float achDecay = 0;
        float decay = 1;
        bool derivative = true;

        void declare(Schema& schema);
    };

    explicit MatrixTracePath(PathParts parts);

    using DopaminePath::learn;
    [[nodiscard]] RuleTerms terms(const Synapse& synapse) const override;
    [[nodiscard]] std::vector<const VariableInfo*> variables() const override;
    [[nodiscard]] float value(std::string_view variable, const Synapse& synapse) const override;
    [[nodiscard]] bool hasTraces() const override { return true; }
    [[nodiscard]] Trace trace(const Synapse& synapse) const override {
        return {trace_[synapse.slot], newTrace_[synapse.slot]};
    }
    [[nodiscard]] bool laysTracesAfter(int quarter) const override {
        return matrix_.learningQuarters().has(quarter);
    }

    void bindParams(BoundParams& bound) override;
    void initialise(uint64_t seed) override;
    void visit(StateVisitor& state, StateScope scope) override;

private:
    void afterChange(const Synapse& synapse) override;

    const MatrixLayer& matrix_;
    Params own_;
    FloatArray newTrace_;
    FloatArray trace_;
};

} // namespace axon::circuits
