#pragma once

#include "core/net/units.hpp"

namespace axon::axon2 {

// The variables of its neurons, an array each.
struct Neurons : Units {
    float* spike = nullptr;
    float* spiked = nullptr;
    float* isi = nullptr;
    float* isiAvg = nullptr;
    float* actInt = nullptr;
    float* beta1 = nullptr;
    float* beta2 = nullptr;
    float* caPMax = nullptr;
    float* caPMaxCa = nullptr;
    float* caDPrev = nullptr;
    float* vmDend = nullptr;
    float* geRaw = nullptr;
    float* geSyn = nullptr;
    float* geBase = nullptr;
    float* geExt = nullptr;
    float* geInt = nullptr;
    float* gnmdaSyn = nullptr;
    float* gnmda = nullptr;
    float* gMaintRaw = nullptr;
    float* gMaintSyn = nullptr;
    float* gnmdaMaint = nullptr;
    float* gvgcc = nullptr;
    float* vgccM = nullptr;
    float* vgccH = nullptr;
    float* gModRaw = nullptr;
    float* gModSyn = nullptr;
    float* geNoise = nullptr;
    float* geNoiseP = nullptr;
    float* fsGi = nullptr;
    float* ssGi = nullptr;
    float* ssGiDend = nullptr;
    float* giRaw = nullptr;
    float* giBase = nullptr;
    float* giInt = nullptr;
    float* giNoise = nullptr;
    float* giNoiseP = nullptr;
    float* gababM = nullptr;
    float* gababX = nullptr;
    float* ggabaB = nullptr;
    float* gak = nullptr;
    float* mahpN = nullptr;
    float* gmahp = nullptr;
    float* sahpCa = nullptr;
    float* sahpN = nullptr;
    float* gsahp = nullptr;
    float* gknaMed = nullptr;
    float* gknaSlow = nullptr;
    float* caM = nullptr;
    float* caP = nullptr;
    float* caD = nullptr;
    float* caSyn = nullptr;
    float* gnmdaLrn = nullptr;
    float* nmdaCa = nullptr;
    float* vgccCa = nullptr;
    float* vgccCaInt = nullptr;
    float* learnCa = nullptr;
    float* learnCaM = nullptr;
    float* learnCaP = nullptr;
    float* learnCaD = nullptr;
    float* caDiff = nullptr;
    float* eTrace = nullptr;
    float* eTrLearn = nullptr;
    float* rlRate = nullptr;
    float* learnNow = nullptr;
    float* learnDiff = nullptr;
    float* gaM = nullptr;
    float* gaP = nullptr;
    float* gaD = nullptr;
    float* timeDiff = nullptr;
    float* timePeak = nullptr;
    float* peakUps = nullptr;
    float* tPeakCycle = nullptr;
    float* minusCycle = nullptr;
    float* trgAvg = nullptr;
    float* dTrgAvg = nullptr;
    float* avgPct = nullptr;
    float* avgDif = nullptr;
    float* burst = nullptr;
    float* burstPrv = nullptr;
    float* ctxtGe = nullptr;
    float* ctxtGeRaw = nullptr;
    float* excitation = nullptr; // Se: GeSyn before GeBase and the layer's own changes
    float* inhibition = nullptr; // Si: the same for GiSyn
    float* passiveVm = nullptr;  // within a cycle: Vm before a spike's upswing is added

    Neurons(const Units& common, UnitStore& store);
};

} // namespace axon::axon2
