#pragma once

#include "core/circuits/rl/dopamine.hpp"
#include "core/circuits/rl/dopamine_path.hpp"

// Dopamine as the reward less its prediction (Rescorla and Wagner, 1972).
namespace axon::circuits {

class RWPredLayer : public FormulaLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        Bounds range{.min = 0.01F, .max = 0.99F};

        void declare(Schema& schema);
    };

    using FormulaLayer::FormulaLayer;

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void listMeasures(std::vector<Measure>& measures) const override {
        measures.push_back({"RewPred", level()});
    }
    [[nodiscard]] std::string formula(bool /*plusPhase*/) const override { return "Ge, kept within PredRange"; }

private:
    [[nodiscard]] float compute(const Clock& clock) const override;

    Params own_;
};

class RWDaLayer : public Dopaminergic<FormulaLayer> {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames reward{"Rew"};
        LayerNames prediction{"RWPred"};

        void declare(Schema& schema);
    };

    using Dopaminergic::Dopaminergic;

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    [[nodiscard]] gating::Dopamine dopamine() const override;
    [[nodiscard]] std::string formula(bool plusPhase) const override;

private:
    struct Sources {
        const Layer* reward = nullptr;
        const Layer* prediction = nullptr;
    };

    [[nodiscard]] Sources findSources() const;
    [[nodiscard]] float compute(const Clock& clock) const override;
    [[nodiscard]] bool hasSettled() const override { return sources_.reward->units().hasExt[0] != 0; }

    Params own_;
    Sources sources_;
};

class RWPath : public DopaminePath {
public:
    struct Params {
        static constexpr std::string_view root = "Prjn";

        float tolerance = 0;

        void declare(Schema& schema);
    };

    explicit RWPath(PathParts parts) : DopaminePath(std::move(parts), Bounding::None) {}

    void bindParams(BoundParams& bound) override;
    [[nodiscard]] RuleTerms terms(const Synapse& synapse) const override;

private:
    Params own_;
};

} // namespace axon::circuits
