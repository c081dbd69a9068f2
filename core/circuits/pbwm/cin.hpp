#pragma once

#include "core/circuits/rl/broadcast.hpp"
#include "core/circuits/rl/signal_layer.hpp"

namespace axon::circuits {

// The striatum's cholinergic interneurons, which answer to a reward or its expectation, of either sign.
class CINLayer : public Broadcasting<FormulaLayer, Modulator::ACh> {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames rewards;
        float threshold = 0.1F;

        void declare(Schema& schema);
    };

    CINLayer(const LayerSpec& spec, size_t index);

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    void inhibit(const Clock& clock) override;
    [[nodiscard]] std::string formula(bool plusPhase) const override;

private:
    [[nodiscard]] std::vector<Layer*> findRewards() const;
    [[nodiscard]] float compute(const Clock& clock) const override;

    Params own_;
    std::vector<Layer*> rewards_;
    float largestReward_ = 0; // lasts only within a cycle
};

} // namespace axon::circuits
