#include "core/algorithms/xcal/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::explaining {

std::vector<Term> pooledInhibition(const XcalLayer& layer, int unit, const FffbParams& ofLayer,
                                   const FffbParams& ofPool, double multiplier) {
    const Shape& shape = layer.spec().shape;
    const FffbPool& whole = layer.fffb().layer();
    const int index = unit / shape.poolSize();
    const FffbPool& own = layer.fffb().own()[index];
    const bool layerWins = !shape.hasPools || (ofLayer.on && whole.ownGi >= own.ownGi);
    const FffbPool& pool = layerWins ? whole : own;
    const Pool& statistics = layerWins ? layer.pools().layer() : layer.pools().own()[index];
    const FffbParams& params = layerWins ? ofLayer : ofPool;
    if (!params.on) {
        return {};
    }
    const std::string name = layerWins ? "Layer" : "Pool";
    const double gain = multiplier * params.gi;
    std::string remark = fmt::format("; Inhib.{}.Gi is {}", name, brief(params.gi));
    if (multiplier != 1) {
        remark += fmt::format(", and adaptation multiplies it by {}", brief(multiplier));
    }
    if (shape.hasPools && ofLayer.on && ofPool.on) {
        remark += fmt::format(". Only the stronger counts of the layer's inhibition, {}, and the pool's, {}",
                              brief(whole.ownGi), brief(own.ownGi));
    }
    std::vector<Term> terms{
        {name + " feedforward", gain * pool.ffi,
         fmt::format("Follows the units' Ge, whose mean is {}{}", brief(statistics.geMean), remark),
         Term::Tone::Inhibitory},
        {name + " feedback", gain * pool.fbi,
         fmt::format("Follows the units' activity, whose mean is {}{}", brief(pool.actAvg), remark),
         Term::Tone::Inhibitory}};
    addIfAny(terms,
             {name + " floor", gain * std::max(0.0F, params.floor - (pool.ffi + pool.fbi)),
              "What lifts feedforward and feedback to the least inhibition, Bg", Term::Tone::Inhibitory});
    return terms;
}

Term selfTerm(double value) {
    return {"Self-inhibition", value, "Follows the unit's own activity", Term::Tone::Inhibitory};
}

std::vector<Term> adaptationTerms(const UnitValues& unit) {
    return {{"Fast adaptation", unit("GknaFast"), "GknaFast, which the unit's own firing opens"},
            {"Medium adaptation", unit("GknaMed"), "GknaMed, which the unit's own firing opens"},
            {"Slow adaptation", unit("GknaSlow"), "GknaSlow, which the unit's own firing opens"}};
}

LearningCurve sampleCurve(std::string name, const XcalCurve& curve, double coactivity, double threshold,
                          double widest) {
    const auto at = [&](double x) {
        return LearningCurve::Point{x, curve.change(static_cast<float>(x), static_cast<float>(threshold))};
    };
    constexpr int samples = 100;
    const double end = std::max(1.5 * widest, 0.01);
    LearningCurve sampled{std::move(name), {at(std::clamp(threshold * curve.dRev, 0.0, end))}, at(coactivity)};
    for (int sample = 0; sample <= samples; ++sample) {
        sampled.points.push_back(at(end * sample / samples));
    }
    std::ranges::sort(sampled.points, {}, &LearningCurve::Point::coactivity);
    return sampled;
}

} // namespace axon::explaining
