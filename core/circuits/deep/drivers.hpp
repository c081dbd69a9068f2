#pragma once

#include "core/circuits/links.hpp"

// What every algorithm's pulvinar asks of the parameter, at `path`, that names its drivers.
namespace axon::circuits {

// These two throw a ParamConflict.
void refuseSelfDrive(const Layer& pulvinar, std::string_view path, const LayerNames& drivers);
// The one driver, with as many units.
const Layer& twinDriver(const Layer& pulvinar, std::string_view path, const LayerNames& drivers);
// Empty if it can learn to predict.
std::string predictionWarning(const Layer& pulvinar, std::string_view path, const LayerNames& drivers,
                              const Schedule& schedule);

} // namespace axon::circuits
