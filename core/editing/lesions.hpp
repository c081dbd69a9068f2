#pragma once

#include "core/model/model.hpp"
#include "core/params/report.hpp"

// Lesions as rules of the model. An element is a layer or a path by its index: layers first, then paths.
namespace axon {

struct LesionState {
    bool off = false;
    double share = 0; // of a layer's units

    [[nodiscard]] bool isHealthy() const { return !off && share == 0; }
};

LesionState lesionOf(const ElementReport& element);

void lesion(Model& model, size_t element);
void lesionUnits(Model& model, size_t layer, double share);
// Takes the element's own lesion rules away, and overrides any broader ones.
void heal(Model& model, const ElementTags& element);
// Leaves the named parameter sets as they are.
void healAll(Model& model);

} // namespace axon
