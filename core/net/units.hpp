#pragma once

#include "core/net/unit_store.hpp"

namespace axon {

// The headings under which variables are offered, in order.
namespace group {
inline constexpr std::string_view activity = "Activity";
inline constexpr std::string_view phases = "Phases";
inline constexpr std::string_view membrane = "Membrane";
inline constexpr std::string_view excitation = "Excitation";
inline constexpr std::string_view inhibition = "Inhibition";
inline constexpr std::string_view potassium = "Potassium and adaptation";
inline constexpr std::string_view channels = "Optional channels";
inline constexpr std::string_view learning = "Learning";
inline constexpr std::string_view longTerm = "Long-term activity";
inline constexpr std::string_view circuits = "Circuits";
inline constexpr std::string_view synapses = "Synapses";
inline constexpr std::string_view all[]{activity,  phases,   membrane, excitation, inhibition,
                                        potassium, channels, learning, longTerm,   circuits};
} // namespace group

// The unit variables that every algorithm has, an array each.
struct Units {
    float* act = nullptr;
    float* actDel = nullptr;
    float* ext = nullptr;
    float* targ = nullptr;
    float* actM = nullptr;
    float* actP = nullptr;
    float* actDif = nullptr;
    float* actAvg = nullptr;
    float* vm = nullptr;
    float* inet = nullptr;
    float* ge = nullptr;
    float* gi = nullptr;
    float* giSyn = nullptr;
    float* gk = nullptr;
    // Flags, as 0 or 1 so that vector code can read them.
    float* lesioned = nullptr;
    float* hasExt = nullptr;
    float* hasTarg = nullptr;
    float* unscored = nullptr; // its target was left empty

    void allocate(UnitStore& store);
};

} // namespace axon
