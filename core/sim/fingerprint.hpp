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
// The part of those lines that must match for stored state to load.
std::vector<std::string> stateLayoutIn(std::vector<std::string> structure);
// What only changes how a run starts: the weights of a file, and those that the model sets by hand.
std::vector<std::string> startingLines(const Setup& setup);
// All that results depend on, but for the seed and the limit of epochs.
std::vector<std::string> conditionLines(const Simulation& simulation);
// The parameters in force in that stage, and the training set-up. Older files hold these and the structure in
// place of `conditionLines`.
std::vector<std::string> settingLines(const Simulation& simulation, size_t stage);
// Such as ".Back matching OutputToHidden".
std::string matchLine(const ParamReport& params, const std::string& selector);

// To and from one record of a file.
std::string joinLines(const std::vector<std::string>& lines);
std::vector<std::string> splitLines(std::string_view record);

// Such as "it has seed 1 where this one has seed 2"; empty if there is none.
std::string firstDifference(const std::vector<std::string>& saved, const std::vector<std::string>& present);
// Such as "with seed 2; without seed 1"; empty if there is none.
std::string describeChange(const std::vector<std::string>& saved, const std::vector<std::string>& present);

} // namespace axon
