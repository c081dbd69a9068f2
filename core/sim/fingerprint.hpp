#pragma once

#include <string>
#include <vector>

// A simulation's set-up in words, to tell whether stored state belongs to it. Files hold these lines, so their
// wording never changes.
namespace axon {

class Simulation;
struct ParamReport;
struct Setup;

// The layers, paths, phases, tasks and measures.
std::vector<std::string> structureLines(const Simulation& simulation);
// The part of those lines that stored state cannot do without.
std::vector<std::string> stateLayoutIn(std::vector<std::string> structure);
// What only changes how a run starts: the weights of a file, and those that the model sets by hand.
std::vector<std::string> startingLines(const Setup& setup);
// All that results depend on, but for the seed and the limit of epochs.
std::vector<std::string> conditionLines(const Simulation& simulation);
// What files with no record of those hold in their place, beside the structure: as they are in that stage.
std::vector<std::string> settingLines(const Simulation& simulation, size_t stage);
// Such as ".Back matching OutputToHidden".
std::string matchLine(const ParamReport& params, const std::string& selector);

// As one record of a file.
std::string joinLines(const std::vector<std::string>& lines);
std::vector<std::string> splitLines(std::string_view record);

// Such as "it has seed 1 where this one has seed 2"; empty if there is none.
std::string firstDifference(const std::vector<std::string>& saved, const std::vector<std::string>& present);
// Such as "with seed 2; without seed 1"; empty if there is none.
std::string describeChange(const std::vector<std::string>& saved, const std::vector<std::string>& present);

} // namespace axon
