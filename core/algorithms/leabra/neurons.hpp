#pragma once

#include "core/algorithms/xcal/xcal_layer.hpp"

namespace axon::leabra {

// The variables of rate-code units, an array each.
struct Neurons : XcalUnits {
    float* actLrn = nullptr;
    float* actSent = nullptr;
    float* noise = nullptr;
    float* spike = nullptr;
    float* isi = nullptr;
    float* isiAvg = nullptr;
    float* actQ0 = nullptr;
    float* actQ1 = nullptr;
    float* actQ2 = nullptr;
    float* geRaw = nullptr;
    float* giRaw = nullptr;
    float* avgL = nullptr;
    float* avgLLrn = nullptr;
    float* unsent = nullptr; // the change of activity that the next cycle will send

    Neurons(const XcalUnits& common, UnitStore& store);
};

} // namespace axon::leabra
