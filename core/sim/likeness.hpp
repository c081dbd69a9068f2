#pragma once

#include <string>
#include <vector>

// A simulation's set-up in words, to tell whether stored state belongs to it. Files hold these lines, so their
// wording never changes.
namespace axon {

class Simulation;

// What the state cannot do without: the layers, paths, phases, tasks and measures.
std::vector<std::string> structureLines(const Simulation& simulation);
// What only changes how it goes on: the parameters that rules have set, the patterns and the [train] table.
std::vector<std::string> settingLines(const Simulation& simulation);

} // namespace axon
