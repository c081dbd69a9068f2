#pragma once

#include "core/analysis/health.hpp"
#include "core/lessons/expression.hpp"

#include <map>

namespace axon {

// What a formula can look at.
struct FormulaScope {
    Simulation& simulation;
    const HealthRecorder& health;
    const std::map<std::string, double>& names; // given by `let`
};

// It leaves the simulation as it was. Throws an InputError with no place.
double measureFormula(const Expression& formula, const FormulaScope& subject);

// These throw an InputError with no place if the model has none of that name.
void checkVariable(const Outline& outline, const std::string& name, bool mayBeOfSynapses);
size_t layerNamed(const Model& model, const std::string& name);

} // namespace axon
