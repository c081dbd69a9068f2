#pragma once

#include "core/algorithms/axon2/kinase_rule.hpp"
#include "core/algorithms/axon2/learning_kernels.hpp"
#include "core/algorithms/spikes/structural_path.hpp"

namespace axon::axon2 {

class KinasePath : public spiking::StructuralPath {
public:
    static constexpr std::string_view algorithmName = KinaseLayer::algorithmName;

    // Both ends must be layers of this algorithm.
    explicit KinasePath(PathParts parts);

    [[nodiscard]] const PathParams& params() const { return params_; }
    [[nodiscard]] const spiking::StructuralWeightParams& structure() const override { return params_.swts; }
    [[nodiscard]] int delay() const override { return std::min(params_.com.delay, params_.com.maxDelay); }
    [[nodiscard]] Input input() const override {
        return spec().type == PathType::Inhib ? Input::Inhibitory : params_.com.input;
    }
    [[nodiscard]] const PathStrength& strength() const override { return params_.scale; }
    [[nodiscard]] std::vector<const VariableInfo*> variables() const override;
    [[nodiscard]] float value(std::string_view variable, const Synapse& synapse) const override;

    [[nodiscard]] KinaseRule rule(KinaseRule::Moment moment) const {
        return {ruleKind(), params_.learn.dwt, from_, to_, moment};
    }
    // Tr once the rule has moved it, and DWt before the zero-sum step.
    [[nodiscard]] float creditOf(const KinaseRule& rule, const Synapse& synapse) const;
    [[nodiscard]] float changeOf(const KinaseRule& rule, const Synapse& synapse, float lrate) const;

    [[nodiscard]] ElementTags tags() const override;
    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override { params_.swts.limit.check("Path.SWts.Limit"); }
    [[nodiscard]] std::string paramWarning() const override;
    void paramsChanged() override;

    void initialise(uint64_t seed) override;
    void deliver(UnitRange range, const Clock& clock) override;

    void accumulate(const LrateFactors& factors) override;
    void listSharedArrays(Exchange& exchange, const LrateFactors& factors) override;
    void update(Share share, const Clock& clock, const LrateFactors& factors) override;
    void finishUpdate() override;
    void slowStep(size_t interval, Share share, const Clock& clock) override;

    [[nodiscard]] bool savesScale() const override { return false; }
    void visit(StateVisitor& state, StateScope scope) override;

protected:
    [[nodiscard]] virtual KinaseRule::Kind ruleKind() const;
    [[nodiscard]] float pendingChange(const Synapse& synapse) const override;
    [[nodiscard]] Bounds initialLimit(const spiking::InitialWeights& init) const override;

    PathParams params_;
    KinaseLayer& from_;
    KinaseLayer& to_;
    const NetKernels& netKernels_ = netKernels();

private:
    [[nodiscard]] bool keepsTrace() const {
        return params_.learn.dwt.traceTau != 1 && KinaseRule::hasTrace(ruleKind());
    }
    [[nodiscard]] PendingChanges pendingChanges() const;
    void listSenders(const KinaseRule& rule, PendingChanges& pending) const;

    const LearningKernels& kernels_ = learningKernels();
    FloatArray trace_;      // Tr by slot, once SynTraceTau has been other than 1
    float pendingRate_ = 0; // the learning rate of the last trial, until it is in the weights
    bool isPending_ = false;
    bool isCombined_ = false; // from `listSharedArrays` to the end of the update
};

} // namespace axon::axon2
