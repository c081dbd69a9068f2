#pragma once

#include "core/explain/ledger.hpp"
#include "core/net/peers.hpp"

#include <cmath>

// A toy algorithm that shares nothing with the real ones: logistic units, inhibition by the layer's mean
// excitation, and the delta rule into target layers. Its timing is the opposite of theirs.
namespace axon::toy {

struct DeltaLayerParams {
    static constexpr std::string_view root = "Layer";

    float gain = 8;
    float offset = 0.2F;

    void declare(Schema& schema) {
        schema.add("Gain", gain, positive, "Steepness of the logistic function");
        schema.add("Offset", offset, anyValue, "Inhibition beyond the mean excitation");
    }
};

struct DeltaPathParams {
    static constexpr std::string_view root = "Prjn";

    PathStrength strength;
    bool learn = true;
    float rate = 0.1F;

    void declare(Schema& schema) {
        schema.group("Scale", strength);
        schema.add("Learn.Learn", learn, "Whether it learns");
        schema.add("Learn.Rate", rate, notNegative, "The learning rate");
    }
};

class DeltaLayer : public Layer {
public:
    static constexpr std::string_view algorithmName = "delta";
    struct Own {
        float* arriving = nullptr;
    };

    DeltaLayer(const LayerSpec& spec, size_t index) : Layer(spec, index) {
        static constexpr UnitField<Own> fields[]{
            {&Own::arriving, {"Arriving", group::excitation, "Input for the next cycle"}}};
        store_.add(own_, fields);
    }

    [[nodiscard]] float* arriving() const { return own_.arriving; }
    [[nodiscard]] const std::array<int, 2>& slowSteps() const { return slowSteps_; }

    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override {}
    void initialise(uint64_t seed) override {
        Layer::initialise(seed);
        slowSteps_ = {};
    }
    void rest() override {}
    void beginTrial(const Clock& /*clock*/) override { fill({units_.act, own_.arriving}, 0); }
    void excite(UnitRange range, const Clock& /*clock*/) override {
        for (int unit = range.begin; unit < range.end; ++unit) {
            units_.ge[unit] = std::exchange(own_.arriving[unit], 0.0F);
        }
        pools_.measure(units_.ge, range);
    }
    void inhibit(const Clock& /*clock*/) override {
        pools_.takeExcitation();
        fill({units_.gi}, pools_.layer().geMean + params_.offset);
    }
    void activate(UnitRange range, const Clock& /*clock*/) override {
        for (int unit = range.begin; unit < range.end; ++unit) {
            const float free = 1 / (1 + std::exp(params_.gain * (units_.gi[unit] - units_.ge[unit])));
            units_.act[unit] = units_.hasExt[unit] != 0 ? units_.ext[unit] : free;
        }
        pools_.measure(units_.act, range);
        signals_.list(units_.act, range);
    }
    void finishCycle(const Clock& /*clock*/) override { pools_.takeActivity(); }
    void reach(Milestone milestone, const Clock& clock) override {
        copy(units_.act, milestone == Milestone::PlusEnd ? units_.actP : units_.actM);
        Layer::reach(milestone, clock);
    }
    void accumulate() override {
        for (int unit = 0; unit < size(); ++unit) {
            approach(units_.actAvg[unit], units_.actM[unit], 10);
        }
    }
    void slowStep(size_t interval) override { ++slowSteps_.at(interval); }
    void listSharedArrays(Exchange& exchange) override { exchange.average(store_.find("ActAvg")); }
    [[nodiscard]] bool wasWrong() const override {
        return std::any_of(units_.actDif, units_.actDif + size(),
                           [](float dif) { return std::abs(dif) > 0.5F; });
    }
    std::vector<SavedValue> savedValues() override { return {}; }
    void visit(StateVisitor& state) override {
        Layer::visit(state);
        state.value("slowSteps", slowSteps_);
    }

private:
    DeltaLayerParams params_;
    Own own_;
    std::array<int, 2> slowSteps_{};
};

class DeltaPath : public Path {
public:
    explicit DeltaPath(PathParts parts) : Path(std::move(parts)) { clearedChanges(); }

    // Rate × the sender's activity × the receiver's error.
    [[nodiscard]] float change(const Synapse& synapse) const {
        const float error =
            params_.learn && receiver().isTarget() ? receiver().units().actDif[synapse.receiver] : 0;
        return params_.rate * sender().units().actM[synapse.sender] * error;
    }

    [[nodiscard]] const PathStrength& strength() const override { return params_.strength; }
    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void paramsChanged() override { scale_ = strengthNow().abs * share(); }
    void drawWeights(Share share, uint64_t seed) override {
        const UnitRange range = share.of(receiver().size());
        drawUniforms(range, seed, wt_.data());
        forEach(range, [&](const Synapse& at) { lwt_[at.slot] = wt_[at.slot] = 0.6F * (wt_[at.slot] - 0.5F); });
    }
    void deliver(UnitRange range, const Clock& /*clock*/) override {
        netKernels().deliver(wiring_, weights(), sender().sending(), scale_, range,
                             dynamic_cast<DeltaLayer&>(receiver()).arriving());
    }
    void accumulate(const LrateFactors& /*factors*/) override {
        forEach(receiver().allUnits(), [&](const Synapse& at) { changes_[at.slot] = change(at); });
    }
    void listSharedArrays(Exchange& exchange, const LrateFactors& /*factors*/) override {
        exchange.sum(changes_.span());
    }
    void update(Share share, const Clock& /*clock*/, const LrateFactors& /*factors*/) override {
        forEach(share.of(receiver().size()),
                [&](const Synapse& at) { lwt_[at.slot] = wt_[at.slot] += changes_[at.slot]; });
    }
    void finishUpdate() override { clearedChanges(); }
    [[nodiscard]] Range weightRange() const override { return anyValue; }
    void finishLoading() override { std::ranges::copy(wt_.span(), lwt_.data()); }

private:
    std::vector<float*> mirroredArrays() override { return {}; }
    void forEach(UnitRange range, const std::function<void(const Synapse&)>& use) const {
        for (int from = 0; from < sender().size(); ++from) {
            wiring_.forEachSynapse(from, range, [&](size_t slot, int to) { use({slot, from, to}); });
        }
    }

    DeltaPathParams params_;
};

class DeltaFollower : public explaining::UnitFollower {
public:
    DeltaFollower(const Layer& layer, int unit, const Clock& clock)
        : layer_(layer), unit_(unit), now_(layer, unit, Input::Excitatory, 0, clock), next_(now_),
          none_(layer, unit, Input::Inhibitory, 0, clock) {
        next_.leftOver = layer.variableNamed("Arriving")[unit];
    }

    void follow(const Progress& /*progress*/) override {
        now_ = next_;
        shapeInput(now_, now_.total(), 1);
        finishCycle(now_, none_);
        next_.scale(0);
        for (auto& [path, entries] : next_.accounts) {
            for (auto& entry : entries) {
                entry.amount = path->scale() * entry.weight * path->sender().units().act[entry.sender];
            }
        }
    }
    [[nodiscard]] std::vector<Term> excitation() const override { return now_.terms(); }
    [[nodiscard]] std::vector<Term> inhibition() const override {
        return {{"Mean excitation and offset", layer_.units().gi[unit_], "", Term::Tone::Inhibitory}};
    }

private:
    const Layer& layer_;
    int unit_;
    explaining::Ledger now_;
    explaining::Ledger next_;
    explaining::Ledger none_;
};

class DeltaExplainer : public explaining::Explainer {
public:
    [[nodiscard]] std::unique_ptr<explaining::UnitFollower> follower(const Layer& layer, int unit,
                                                                     const Clock& clock) const override {
        return std::make_unique<DeltaFollower>(layer, unit, clock);
    }
    [[nodiscard]] explaining::UnitPortrait portrait(const Layer& /*layer*/, const UnitValues& unit,
                                                    const Progress& /*progress*/) const override {
        return {.state = "The logistic function gives " + explaining::brief(unit("Act")),
                .ignoresInput = true,
                .hasMembrane = false};
    }
    [[nodiscard]] std::vector<LearningCurve> curves(const Path& /*path*/, const UnitValues& /*sender*/,
                                                    const UnitValues& /*receiver*/) const override {
        return {};
    }
    [[nodiscard]] explaining::WeightChange change(const Path& path, const Synapse& synapse,
                                                  const explaining::Rates& /*rates*/) const override {
        const double change = dynamic_cast<const DeltaPath&>(path).change(synapse);
        const double after = path.weights()[synapse.slot] + change;
        return {{explaining::step("Delta rule", change, "")}, {}, after, after, "By the delta rule,"};
    }
    [[nodiscard]] explaining::ScaleOrigin scaleOrigin(const Path& path, const Clock& /*clock*/) const override {
        return {path.scale(), "nothing"};
    }
};

inline const Algorithm& delta() {
    const auto interval = [](const char* path, const char* trials) {
        return ParamInfo{
            .path = path, .type = ParamInfo::Type::Integer, .defaultValue = trials, .range = {.min = 1}};
    };
    static const DeltaExplainer explainer;
    static const Algorithm algorithm{
        .name = DeltaLayer::algorithmName,
        .title = "Delta (Toy)",
        .starterRules = "\n[[params]]\nselect = \".Back\"\nset = { \"Prjn.Scale.Rel\" = 0 }\n",
        .minusCycles = 6,
        .plusCycles = 2,
        .timing = {.sending = Timing::Sending::SameCycle,
                   .update = Timing::Update::AfterTrial,
                   .slowIntervals = {interval("Network.Often", "2"), interval("Network.Seldom", "5")}},
        .scopeVariables = {"Act", "Arriving"},
        .bytesPerSynapse = 3 * sizeof(float),
        .decayPath = "Layer.Decay",
        .schedule = [](int minus, int plus) { return Schedule::withSnapshots(minus, plus, minus, minus); },
        .makeLayer = makeLayerOf<DeltaLayer>,
        .makePath = makePathOf<DeltaPath>,
        .params = describeAll<DeltaLayerParams, DeltaPathParams, PathLesion, QuarterScales>,
        .explainer = &explainer};
    return algorithm;
}

} // namespace axon::toy
