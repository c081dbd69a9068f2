#pragma once

#include "core/sim/frame.hpp"

namespace axon {

// Which of the synapses that a frame shows, with a variable such as "r.Wt", are inhibitory.
struct InhibitorySynapses : Reading {
    // By the unit at their other end. It has only the layers in which there is such a unit.
    std::map<size_t, std::vector<bool>> layers;

    [[nodiscard]] bool has(UnitRef unit) const;
};

inline const std::string inhibitorySynapsesProbe = "inhibitory synapses";
// It has no reading where there are none.
std::shared_ptr<Probe> makeInhibitorySynapsesProbe();

inline std::shared_ptr<const InhibitorySynapses> inhibitorySynapsesOf(const Frame& frame) {
    return frame.reading<InhibitorySynapses>(inhibitorySynapsesProbe);
}

} // namespace axon
