#pragma once

// A file of kernels includes this first, then Highway's foreach_target.h, which compiles it once a target.

#include "core/compute/vector_target.hpp"

// These add compile time and no speed, or have vectors of unknown size, which cannot be members.
#define AXON_USELESS_TARGETS                                                                                   \
    (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#ifdef AXON_FEW_VECTOR_TARGETS
#define HWY_DISABLED_TARGETS (AXON_USELESS_TARGETS | HWY_SSE4 | HWY_AVX3)
#else
#define HWY_DISABLED_TARGETS AXON_USELESS_TARGETS
#endif

// Defines `name()`, which gives the table of kernels that `kernels()` returns in the chosen target's namespace.
#define AXON_EXPORT_KERNELS(Table, name, kernels)                                                              \
    HWY_EXPORT(kernels);                                                                                       \
    const Table& name() {                                                                                      \
        static const auto table = (vectorTargetName(), HWY_DYNAMIC_DISPATCH(kernels)());                       \
        return table;                                                                                          \
    }
