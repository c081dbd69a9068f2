#pragma once

#include <string>
#include <vector>

namespace axon {

// The instruction sets that this program has code for and this machine runs, the best first.
std::vector<std::string> vectorTargetNames();

// The one in use: the best, unless the environment variable AXON_VECTOR_TARGET names another. The first call
// makes the choice, and throws InputError for an unknown name.
std::string vectorTargetName();

} // namespace axon
