#pragma once

#include "core/algorithms/axon2/kinase_path.hpp"
#include "core/circuits/links.hpp"

// The deep kinds of Axon 2, whose equations differ from those of the other algorithms.
namespace axon::circuits {

class KinaseCTLayer : public axon2::KinaseLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        float gain = 1;
        float decayTau = 50;

        void declare(Schema& schema);
    };

    KinaseCTLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] spiking::Transit& contextTransit() { return arriving_; }

    void join(std::span<const std::unique_ptr<Layer>> layers, const Schedule& schedule) override;
    [[nodiscard]] ElementTags tags() const override { return tagsAs("CTLayer"); }
    void bindParams(BoundParams& bound) override;
    void paramsChanged() override;
    void initialise(uint64_t seed) override;
    void turnCycle() override;
    void visit(StateVisitor& state) override;

private:
    void shapeInput(UnitRange range, const Clock& clock) override;
    void followExcitation(UnitRange range, const Clock& clock) override;
    [[nodiscard]] bool mayTimeItself() const override { return false; }
    void dropSynapticInput() override;

    Params own_;
    spiking::Transit arriving_;
};

// Carries its senders' Burst, once a trial, so that it arrives in the last cycle.
class KinaseContextPath : public axon2::KinasePath {
public:
    explicit KinaseContextPath(PathParts parts);

    [[nodiscard]] Input input() const override { return Input::Excitatory; }
    void paramsChanged() override;
    [[nodiscard]] bool deliversEachCycle() const override { return false; }
    void deliver(UnitRange range, const Clock& clock) override;

private:
    [[nodiscard]] axon2::KinaseRule::Kind ruleKind() const override { return axon2::KinaseRule::Kind::Context; }

    KinaseCTLayer* deep_;
};

// Its minus phase is a prediction; in the plus phase a driver layer imposes what came.
class KinasePulvinar : public axon2::KinaseLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames driver;
        float driveScale = 0.1F;
        float fullDrive = 0.6F;

        void declare(Schema& schema);
    };
    struct Drive {
        float* ge = nullptr;
    };

    KinasePulvinar(const LayerSpec& spec, size_t index);

    [[nodiscard]] bool isTarget() const override { return true; }
    [[nodiscard]] ElementTags tags() const override { return tagsAs("PulvinarLayer"); }
    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    [[nodiscard]] std::string paramWarning(const Schedule& schedule) const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }
    void excite(UnitRange range, const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

private:
    [[nodiscard]] const KinaseLayer* findDriver() const;
    [[nodiscard]] bool isDriven(const Clock& clock) const { return driver_ != nullptr && clock.plusPhase; }
    // The share of the paths' input that the driver leaves.
    [[nodiscard]] float keptShare() const;
    void shapeInput(UnitRange range, const Clock& clock) override;
    void followExcitation(UnitRange range, const Clock& clock) override;
    [[nodiscard]] float dendriticInhibition(const Clock& clock) const override {
        return isDriven(clock) ? keptShare() : 0;
    }

    Params own_;
    Drive drive_;
    const KinaseLayer* driver_ = nullptr;
};

} // namespace axon::circuits
