#pragma once

#include "app/options/arguments.hpp"
#include "core/experiments/sweep.hpp"

namespace axon::cli {

// The sweep that the command line asks for.
Sweep sweepFrom(const Arguments& arguments);

// As `performJobs`, but the runs may come in any order.
using JobPerformer = std::function<void(const Sweep&, const std::vector<size_t>& jobs, const SweepSink& sink,
                                        const std::function<bool(double)>& watch)>;

// Has the missing jobs done, keeps the checkpoint and prints the table. Returns the exit status.
int reportSweep(const Arguments& arguments, const Sweep& sweep, const JobPerformer& perform);

} // namespace axon::cli
