#pragma once

#include "core/circuits/links.hpp"
#include "core/circuits/pbwm/matrix.hpp"

namespace axon::circuits {

// The basal ganglia's output and the thalamus in one. A stripe that is active at the moment of decision gates.
class GPiThalLayer : public StripeLayer, public gating::GatingLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        float gain = 3;
        float noGo = 1;
        float threshold = 0.2F;
        bool thresholdsAct = true;
        Quarters quarters = Quarters::of({0, 2});
        int cycle = 18;
        LayerNames listeners;

        void declare(Schema& schema);
    };
    // The two pathways' running sums, which are kept apart.
    struct Drives {
        float* go = nullptr;
        float* noGo = nullptr;
    };

    GPiThalLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const Params& gating() const { return own_; }
    [[nodiscard]] const Drives& drives() const { return drives_; }
    [[nodiscard]] const std::vector<StripeLayer*>& listeners() const { return listeners_; }
    // "Maintenance stripe 1" or "Output stripe 1", each sort counted from 1, row by row.
    [[nodiscard]] std::string stripeName(int stripe) const;
    [[nodiscard]] gating::Loop loop(const Schedule& schedule) const override;
    [[nodiscard]] bool hasJustDecided() const override { return gateNow(0); }

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    void beginTrial(const Clock& clock) override;
    void excite(UnitRange range, const Clock& clock) override;
    void broadcast(const Clock& clock) override;
    // "Go" or "NoGo", for each stripe.
    void listEvents(std::vector<Event>& events) const override;

private:
    [[nodiscard]] std::vector<StripeLayer*> findListeners() const;
    void decide(int stripe);

    Params own_;
    Drives drives_;
    std::vector<StripeLayer*> listeners_;
};

// Go if it comes from a MatrixLayer with D1 receptors, and otherwise NoGo.
class GPiThalPath : public leabra::RatePath, public VetoingPath {
public:
    explicit GPiThalPath(PathParts parts);

    [[nodiscard]] bool isGo() const;
    [[nodiscard]] bool vetoes() const override { return !isGo(); }

private:
    [[nodiscard]] float* sums() const override;

    const GPiThalLayer* thalamus_;
    const MatrixLayer* matrix_; // null if the sender is not one
};

} // namespace axon::circuits
