// Axon's own forms of NMDA and GABA-B, on potentials from 0 to 1. Highway includes this once for each target.
#if defined(AXON_SPIKING_EQUATIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_SPIKING_EQUATIONS_INL
#undef AXON_SPIKING_EQUATIONS_INL
#else
#define AXON_SPIKING_EQUATIONS_INL
#endif

#include "core/channels/channels-inl.hpp"
#include "core/channels/membrane-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// e^(gain·x), for a positive gain and an x that is not negative.
HWY_INLINE Floats growth(float gain, Floats x) {
    return exp2(min(x * (gain * log2e), maxExponent));
}

// Magnesium blocks NMDA channels until the dendrite is depolarised: 1 + 0.28·exp(−0.062·mV), up to 0 mV.
HWY_INLINE Floats magnesiumBlock(Floats v) {
    return mulAdd(0.28F, growth(6.2F, max(1.0F - v, 0.0F)), 1.0F);
}

// GABA-B channels close as the dendrite is depolarised: 1 + exp(0.1·(mV + 100)), from −90 mV.
HWY_INLINE Floats gabaBRectification(Floats v) {
    return 1.0F + growth(10, max(v, 0.1F));
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
