#pragma once

#include "core/model/model.hpp"

namespace axon {

struct Conversion {
    Model model;
    Warnings notes; // one for each thing renamed, changed, added or dropped
};

// Both throw an InputError for a model of any other algorithm, a kind with no counterpart, or a faulty
// parameter.

// The spiking twin of a Leabra model.
Conversion convertToAxon(const Model& source);
// The twin in today's equations of an Axon model, or of a Leabra model by way of its Axon twin.
Conversion convertToAxon2(const Model& source);

} // namespace axon
