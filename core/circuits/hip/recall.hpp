#pragma once

#include "core/circuits/hip/hip_form.hpp"
#include "core/circuits/hip/recall_score.hpp"
#include "core/circuits/links.hpp"

namespace axon::circuits {

// Where the hippocampus puts what it recalls. In training its plus phase is clamped to the activity of the
// input side; in a test it is free, and the pattern only scores it.
template <class Base>
class ECoutLayer : public Base, public RecallingLayer, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames source{"ECin"};
        LayerNames cue;
        float activityThreshold = HipForm<Base>::activityThreshold;
        float tolerance = 0.34F;

        void declare(Schema& schema);
    };

    ECoutLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const Layer& cue() const;
    [[nodiscard]] Scoring scoring() const override {
        const XcalLayer& source = XcalLayer::of(cue());
        const auto& variables = source.store().variables();
        const auto cued = std::ranges::find(variables, source.firstQuarter(), &UnitStore::Variable::values);
        return {source.index(), cued->info->name, own_.activityThreshold, own_.tolerance};
    }

    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    void initialise(uint64_t seed) override;
    void beginTrial(const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;
    void listLinks(std::vector<LayerLink>& links) const override;
    // Mem, TrgOnWasOff and TrgOffWasOn.
    void listMeasures(std::vector<Measure>& measures) const override;
    // Unless it remembered.
    [[nodiscard]] bool wasWrong() const override;
    void visit(StateVisitor& state) override;

private:
    struct Errors {
        float missed = 1;
        float intruded = 0;
    };

    [[nodiscard]] const Layer& sameSized(std::string_view path, const LayerNames& names) const;
    [[nodiscard]] Errors countErrors(bool learning) const;

    Params own_;
    Errors errors_;
};

extern template class ECoutLayer<leabra::RateLayer>;
extern template class ECoutLayer<spiking::SpikingLayer>;

} // namespace axon::circuits
