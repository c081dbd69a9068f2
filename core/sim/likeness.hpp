#pragma once

#include <string>
#include <vector>

// A simulation's set-up in words, to tell whether stored state belongs to it. Files hold these lines, so their
// wording never changes.
namespace axon {

class Simulation;
struct Setup;

// What the state cannot do without: the layers, paths, phases, tasks and measures.
std::vector<std::string> structureLines(const Simulation& simulation);
// What only changes how it goes on: the parameters that rules have set, the patterns, [train], stages and
// tests.
std::vector<std::string> settingLines(const Simulation& simulation);
// What only changes how a run starts: the weights of a file, and those that the model sets by hand.
std::vector<std::string> startingLines(const Setup& setup);

// Such as "it has seed 1 where this one has seed 2"; empty if there is none.
std::string firstDifference(const std::vector<std::string>& saved, const std::vector<std::string>& present);

} // namespace axon
