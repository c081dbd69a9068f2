#pragma once

#include "app/options/arguments.hpp"
#include "core/experiments/sweep_results.hpp"

namespace axon::cli {

// The sweep that the command line asks for.
Sweep sweepFrom(const Arguments& arguments);

// Has the missing jobs done, keeps the checkpoint and prints the table. Returns the exit status.
int reportSweep(const Arguments& arguments, const Sweep& sweep, const JobPerformer& perform);

} // namespace axon::cli
