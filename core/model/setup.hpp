#pragma once

#include "core/formats/table.hpp"
#include "core/model/model.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>

namespace axon {

class Peers;
class Task;

// By their files, in lexically normal form.
using TablesByFile = std::map<std::filesystem::path, std::shared_ptr<const Table>>;

// What the user asked for, on the command line or in the window.
struct SetupRequest {
    std::string model; // as findModel takes it
    std::vector<std::filesystem::path> sheets;
    std::vector<std::string> paramSets;
    std::vector<std::string> settings; // "SELECTOR:Path=Value"
    std::filesystem::path patterns;    // in place of the model's
    std::filesystem::path weights;
    std::optional<int> epochs;
    uint64_t seed = 1;
    int threads = 0;                      // the most to use; 0 for every core
    std::vector<std::string> taskOptions; // "key=value", over those of the model's [task]
    std::vector<std::string> controls;    // "Name=Value", for the model's controls
    std::optional<int> minusCycles;
    bool partialWeights = false;        // take what fits of the weights, in place of refusing them
    std::shared_ptr<const Table> table; // as `patterns`, but already in memory
    std::string encoding;               // of `patterns` if that is given, and otherwise in place of the model's
};

// All that a simulation is made from, with the files read. Cheap to copy.
struct Setup {
    Model model;             // with the requested epochs
    std::vector<Rule> rules; // the blocks', the model's, the sheets', then the single settings
    std::vector<std::string> paramSets;
    std::shared_ptr<const Table> patterns; // null if there are none
    std::filesystem::path weights;         // loaded at the start of each run, unless empty
    uint64_t seed = 1;
    int threads = 0;
    Warnings warnings;
    // A program's own task, in place of the model's patterns or [task]. Stages and tests keep tables of their
    // own.
    std::function<std::unique_ptr<Task>(const std::vector<LayerSpec>&)> makeOwnTask;
    std::shared_ptr<Peers> peers; // that share the trials of training; null for none
    bool partialWeights = false;
    bool hasOwnPatterns = false; // `patterns` were given in place of the model's
    TablesByFile tables; // stand for the files that stages and tests name, as the window has edited them
};

Setup loadSetup(const SetupRequest& request);
// The same for a model that is already read; `given.model` is not used.
Setup loadSetup(Model model, const SetupRequest& given = {});
// The part of that which reads no file and sets no rule: epochs, cycles, weights and the task's options.
void overrideTraining(Setup& setup, const SetupRequest& request);

} // namespace axon
