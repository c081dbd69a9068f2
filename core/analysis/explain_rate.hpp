#pragma once

#include "core/algorithms/leabra/rate_layer.hpp"
#include "core/analysis/explain_ledger.hpp"

// For circuits to build on.
namespace axon::explaining {

class RateFollower : public UnitFollower {
public:
    RateFollower(const leabra::RateLayer& layer, int unit, const Clock& clock);

    void follow(const Progress& progress) override;
    [[nodiscard]] std::vector<Term> excitation() const override { return excitation_.terms(); }
    [[nodiscard]] std::vector<Term> inhibition() const override;

protected:
    // In the last cycle: what the layer multiplied a path's input by, and what it added to all of theirs.
    [[nodiscard]] virtual double gainOf(const Path& /*path*/) const { return 1; }
    [[nodiscard]] virtual double intrinsicInput() const { return 0; }

    const leabra::RateLayer& layer_;
    int unit_;
    Ledger excitation_;
    Ledger inhibition_;

private:
    double approachInput(Ledger& ledger, double rate, double share) const;

    OutsideInput input_;
};

} // namespace axon::explaining
