#pragma once

#include "core/net/patterns/pattern.hpp"

// What the patterns share among themselves.
namespace axon {

// Each file of this folder gives its kinds, in the order of the builder's list.
std::vector<PatternKind> basicPatterns();
std::vector<PatternKind> randomPatterns();
std::vector<PatternKind> fieldPatterns();
inline constexpr std::array patternFamilies{basicPatterns, randomPatterns, fieldPatterns};

inline constexpr OptionInfo selfOption{"self", "false", "Within a layer, a unit gets a synapse from itself"};

// A pattern from a function that lists one sender's runs, in rising order.
using RunsOfSender = std::function<void(int sender, std::vector<Wiring::Run>& runs)>;
Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf);
// Joins runs that touch, and drops empty ones. It asks for the senders in rising order.
Wiring wiringOfRuns(const PatternEnds& ends, const RunsOfSender& runsOf);

Pattern fullPattern(const PatternEnds& ends, bool withSelf);

} // namespace axon
