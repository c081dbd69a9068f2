#pragma once

#include "core/circuits/links.hpp"
#include "core/circuits/pbwm/stripe_layer.hpp"

namespace axon::circuits {

// How the drive of a held value changes with its age, in updates.
struct MaintenanceProfile {
    float init = 1;
    float rise = 0;
    float decay = 0;

    [[nodiscard]] float at(float age) const;
};

// Deep prefrontal cortex. A stripe that gates takes a snapshot of its superficial layer, and holds it.
class PFCDeepLayer : public StripeLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames superficial;
        LayerNames maintenance;
        bool isOutput = false;
        bool firstQuarterOnly = true;
        Quarters quarters = Quarters::of({1, 3});
        int longest = 100;
        float gain = 0.8F;
        float clear = 0;
        bool outputClears = false;
        bool usesProfiles = true;
        std::vector<float> inits{1};
        std::vector<float> rises{0};
        std::vector<float> decays{0};

        void declare(Schema& schema);
        // Flat where the lists are too short.
        [[nodiscard]] MaintenanceProfile profile(size_t copy) const;
    };
    struct Memory {
        float* maint = nullptr;
        float* maintGe = nullptr;
        float* input = nullptr;
    };

    PFCDeepLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const Params& gating() const { return own_; }
    [[nodiscard]] const Memory& memory() const { return memory_; }
    [[nodiscard]] const RateLayer& superficial() const { return *links_.superficial; }
    [[nodiscard]] bool isOutput() const override { return own_.isOutput; }
    // Whether it acts on a decision that falls in this quarter.
    [[nodiscard]] bool heeds(int quarter) const {
        return !(isOutput() && own_.firstQuarterOnly && quarter > 1);
    }

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    void excite(UnitRange range, const Clock& clock) override;
    void finishCycle(const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

private:
    struct Links {
        RateLayer* superficial = nullptr;
        PFCDeepLayer* maintenance = nullptr; // only if output gating clears it
    };

    [[nodiscard]] Links findLinks() const;
    void open(int stripe);
    void clearSuperficial(int stripe) const;
    void refresh(int stripe);

    Params own_;
    Links links_;
    Memory memory_;
};

} // namespace axon::circuits
