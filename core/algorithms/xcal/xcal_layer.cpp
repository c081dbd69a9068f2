#include "core/algorithms/xcal/xcal_layer.hpp"

namespace axon {
namespace {

constexpr UnitField<XcalUnits> xcalFields[]{
    {&XcalUnits::giSelf, {"GiSelf", group::inhibition, "The unit's inhibition of itself"}},
    {&XcalUnits::gknaFast, {"GknaFast", group::potassium, "Fast sodium-gated adaptation"}},
    {&XcalUnits::gknaMed, {"GknaMed", group::potassium, "Medium sodium-gated adaptation"}},
    {&XcalUnits::gknaSlow, {"GknaSlow", group::potassium, "Slow sodium-gated adaptation"}},
    {&XcalUnits::avgSS,
     {"AvgSS", group::learning, "First and quickest of the averages that drive learning", 0, 1}},
    {&XcalUnits::avgS, {"AvgS", group::learning, "Short-term average, which reflects the plus phase", 0, 1}},
    {&XcalUnits::avgM,
     {"AvgM", group::learning, "Medium-term average, which reflects the minus phase too", 0, 1}},
    {&XcalUnits::avgSLrn,
     {"AvgSLrn", group::learning, "AvgS with a little of AvgM, as learning uses it", 0, 1}},
};

} // namespace

XcalLayer::XcalLayer(const LayerSpec& spec, size_t index) : Layer(spec, index) {
    store_.add(xcalUnits_, xcalFields);
}

void XcalLayer::initialise(uint64_t seed) {
    Layer::initialise(seed);
    fffb_.clear();
}

} // namespace axon
