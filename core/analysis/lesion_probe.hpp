#pragma once

#include "core/sim/frame.hpp"

namespace axon {

struct Lesions : Reading {
    std::vector<size_t> elements; // whole layers and paths, as ParamReport::elements counts them
    std::vector<UnitRef> units;   // in the other layers
};

std::shared_ptr<Probe> makeLesionProbe();

} // namespace axon
