#pragma once

#include "core/algorithms/xcal/xcal_layer.hpp"

namespace axon::spiking {

// The variables of spiking neurons, an array each.
struct Neurons : XcalUnits {
    float* spike = nullptr;
    float* isi = nullptr;
    float* isiAvg = nullptr;
    float* actInt = nullptr;
    float* actPrv = nullptr;
    float* actSt1 = nullptr;
    float* actSt2 = nullptr;
    float* geM = nullptr;
    float* giM = nullptr;
    float* vmDend = nullptr;
    float* geRaw = nullptr;
    float* geSyn = nullptr;
    float* nmda = nullptr;
    float* nmdaSyn = nullptr;
    float* gnmda = nullptr;
    float* geNoise = nullptr;
    float* geNoiseP = nullptr;
    float* attn = nullptr;
    float* giRaw = nullptr;
    float* giNoise = nullptr;
    float* giNoiseP = nullptr;
    float* gabaB = nullptr;
    float* gabaBx = nullptr;
    float* ggabaB = nullptr;
    float* avgMLrn = nullptr;
    float* rLrate = nullptr;
    float* trgAvg = nullptr;
    float* dTrgAvg = nullptr;
    float* avgPct = nullptr;
    float* avgDif = nullptr;
    float* passiveVm = nullptr;  // within a cycle: Vm before a spike's upswing is added
    float* gabaBDrive = nullptr; // what this cycle's Gi adds to GABABx

    Neurons(const XcalUnits& common, UnitStore& store);
};

} // namespace axon::spiking
