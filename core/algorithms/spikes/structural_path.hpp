#pragma once

#include "core/algorithms/spikes/structure_kernels.hpp"

namespace axon::spiking {

// A path of either form of Axon: a slow structural weight bounds each synapse's effective one.
class StructuralPath : public Path {
public:
    explicit StructuralPath(PathParts parts);

    [[nodiscard]] virtual const StructuralWeightParams& structure() const = 0;
    // The cycles that a spike is in transit, beyond the one of every spike.
    [[nodiscard]] virtual int delay() const = 0;
    [[nodiscard]] const float* secondWeights() const override { return swt_.data(); }
    [[nodiscard]] std::vector<const VariableInfo*> variables() const override;
    [[nodiscard]] float value(std::string_view variable, const Synapse& synapse) const override;

    void initialise(uint64_t seed) override;
    void drawWeights(Share share, uint64_t seed) override;

    [[nodiscard]] Range weightRange() const override;
    void loadSynapse(size_t slot, float wt, std::optional<float> second) override;
    void finishLoading() override;

    void visit(StateVisitor& state, StateScope scope) override;

protected:
    // DWt, which is not stored.
    [[nodiscard]] virtual float pendingChange(const Synapse& synapse) const = 0;
    // What the drawn structural weights are kept within.
    [[nodiscard]] virtual Bounds initialLimit(const InitialWeights& /*init*/) const {
        return structure().limit;
    }
    void wiringChanged() override { fanIn_ = wiring_.fanIn(); }
    std::vector<float*> mirroredArrays() override;

    [[nodiscard]] Synapses synapses(Share share) const;
    // An array by receiver for working in, with zeros in the range.
    [[nodiscard]] float* scratch(size_t which, UnitRange range) const;
    // The slow step of the structural weights.
    void adaptStructure(const Synapses& part) const;

    const StructureKernels& structureKernels_ = structureKernels();
    FloatArray swt_;
    bool hasSlowChanges_ = false; // DSWt may be other than 0

private:
    void recentre(const Synapses& part) const;

    FloatArray dswt_;
    std::vector<float> fanIn_;
    std::array<FloatArray, 3> scratch_;
};

} // namespace axon::spiking
