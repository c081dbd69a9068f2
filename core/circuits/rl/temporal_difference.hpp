#pragma once

#include "core/circuits/rl/dopamine.hpp"
#include "core/circuits/rl/dopamine_path.hpp"

// Dopamine as the change in expected reward from one trial to the next (Sutton, 1988; Montague, Dayan and
// Sejnowski, 1996). The minus phase holds the last trial's expectation, and the plus phase the new one.
namespace axon::circuits {

class TDRewPredLayer : public FormulaLayer {
public:
    using FormulaLayer::FormulaLayer;

    void listMeasures(std::vector<Measure>& measures) const override {
        measures.push_back({"RewPred", level()});
    }
    [[nodiscard]] std::string formula(bool plusPhase) const override;

private:
    [[nodiscard]] float compute(const Clock& clock) const override;
};

class TDRewIntegLayer : public FormulaLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        float discount = 0.9F;
        LayerNames prediction{"RewPred"};

        void declare(Schema& schema);
    };

    using FormulaLayer::FormulaLayer;

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    [[nodiscard]] std::string formula(bool plusPhase) const override;

private:
    [[nodiscard]] const Layer& findPrediction() const;
    [[nodiscard]] float compute(const Clock& clock) const override;

    Params own_;
    const Layer* prediction_ = nullptr;
};

class TDDaLayer : public Dopaminergic<FormulaLayer> {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames integration{"RewInteg"};

        void declare(Schema& schema);
    };

    TDDaLayer(const LayerSpec& spec, size_t index);

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    void reach(Milestone milestone, const Clock& clock) override;
    [[nodiscard]] gating::Dopamine dopamine() const override;
    [[nodiscard]] std::string formula(bool plusPhase) const override;

private:
    [[nodiscard]] const Layer& findIntegration() const;
    [[nodiscard]] float compute(const Clock& clock) const override;

    Params own_;
    const Layer* integration_ = nullptr;
};

class TDRewPredPath : public DopaminePath {
public:
    explicit TDRewPredPath(PathParts parts) : DopaminePath(std::move(parts), Bounding::None) {}

    [[nodiscard]] RuleTerms terms(const Synapse& synapse) const override;
};

} // namespace axon::circuits
