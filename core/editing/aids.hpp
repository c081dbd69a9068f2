#pragma once

#include "core/model/model.hpp"

// Keeps a model's teaching aids in step with its layers and paths.
namespace axon {

// After a layer or path has been renamed, or removed if `to` is empty. Controls and measures follow it, or go
// with it, as do the curves of such a control.
void renameInAids(Model& model, const std::string& from, const std::string& to);

// With its curves.
void removeControl(Model& model, const std::string& name);

// After any change of structure: drops the labels and hand-set weights that no longer fit.
void dropStaleLabelsAndWeights(Model& model);

} // namespace axon
