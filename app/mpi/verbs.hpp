#pragma once

#include "app/options/arguments.hpp"
#include "core/model/setup.hpp"

// The commands of axon-mpi. All ranks call them, and they return the exit status.
namespace axon::mpi {

int sweepOverRanks(const Arguments& arguments);
int trainOverRanks(const Arguments& arguments);

// Carries out --output, unless it would replace a file that the set-up reads.
void redirectTable(const Arguments& arguments, const Setup& setup);

} // namespace axon::mpi
