#pragma once

#include "core/sim/frame.hpp"

#include <QString>

#include <span>

// What units are called: by the model's `labels`, or else by its task.
namespace axon::views {

inline constexpr const char* taskLabelsProbe = "taskLabels";
// Puts the task's names for units into frames.
std::shared_ptr<Probe> makeTaskLabelsProbe();

// One for each unit of the layer, or none.
std::span<const std::string> labelsOf(const Frame& frame, size_t layer);
// The unit's label in quotes, after a space, to follow its number. Empty if it has none.
QString labelSuffix(std::span<const std::string> labels, int unit);
// Its layer, number and label.
QString unitName(const Model& model, UnitRef unit);
QString unitName(const Frame& frame, UnitRef unit);

} // namespace axon::views
