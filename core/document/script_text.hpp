#pragma once

#include "core/experiments/sweep.hpp"

// A request as text that can be pasted and run. The threads are left out, as no result depends on them.
namespace axon {

// For a POSIX shell, on one line.
std::string runCommand(const SetupRequest& request);
std::string sweepCommand(const SetupRequest& request, const std::vector<Variation>& variations, int runs);
// It trains, and leaves the epochs' log in `log`.
std::string pythonScript(const SetupRequest& request);

} // namespace axon
