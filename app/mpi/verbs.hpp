#pragma once

#include "app/options/arguments.hpp"

// The commands of axon-mpi. All ranks call them, and they return the exit status.
namespace axon::mpi {

int sweepOverRanks(const Arguments& arguments);
int trainOverRanks(const Arguments& arguments);

} // namespace axon::mpi
