#pragma once

#include "core/model/model.hpp"

namespace axon {

struct Conversion {
    Model model;
    Warnings notes; // one for each thing renamed, changed, added or dropped
};

// The spiking twin of a Leabra model. Throws an InputError for any other model, or a faulty parameter.
Conversion convertToAxon(const Model& source);

// The part of that which concerns parameters: Axon's starting values, then the model's own rules.
std::vector<Rule> convertRules(const Model& source, Warnings& notes);

} // namespace axon
