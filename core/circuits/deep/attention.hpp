#pragma once

#include "core/algorithms/axon/spiking_layer.hpp"
#include "core/circuits/links.hpp"

namespace axon::circuits {

// A thalamic layer whose activity, place by place, becomes the attention of other layers.
class TRCALayer : public spiking::SpikingLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        float threshold = 0.1F;
        LayerNames audience;

        void declare(Schema& schema);
    };

    TRCALayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] ElementTags tags() const override { return tagsAs("TRC"); }
    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }
    void broadcast(const Clock& clock) override;

private:
    [[nodiscard]] std::vector<SpikingLayer*> findAudience() const;

    Params own_;
    std::vector<SpikingLayer*> audience_;
    std::vector<float> levels_; // by pool, or by unit in a 2D layer
};

} // namespace axon::circuits
