#pragma once

#include <cstddef>
#include <functional>

namespace axon {

class Simulation;

// Gives a network that was built anew what the old one has learned, for each layer of the same shape and each
// path with the same synapses. Returns the number of those paths.
size_t copyLearnedState(const Simulation& old, Simulation& rebuilt);

// Before the first cycle, new rules draw the weights afresh. This makes the change and keeps them.
void keepingWeights(Simulation& simulation, const std::function<void()>& change);

} // namespace axon
