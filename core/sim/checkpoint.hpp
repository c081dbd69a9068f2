#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace axon {

class Simulation;

// What a program keeps in a checkpoint besides the simulation, by name.
using Attachments = std::map<std::string, std::string>;

struct CheckpointInfo {
    std::string model;               // its name
    std::filesystem::path modelFile; // where that was
    uint64_t seed = 1;               // of run 0
    int run = 0;
    int epoch = 0; // the last that was begun
    Attachments attachments;
};

// The whole state of training, after any cycle, written atomically. The simulation goes on undisturbed.
void saveCheckpoint(Simulation& simulation, const std::filesystem::path& file,
                    const Attachments& attachments = {});

// Throws an InputError for a file that is no checkpoint, is damaged, or is from a newer version.
CheckpointInfo readCheckpointInfo(const std::filesystem::path& file);

// The same, and for one of another model; then nothing has changed. Parameters, patterns and the limit of
// epochs stay the simulation's own, with a warning if the first two differ from those that were in force.
Warnings loadCheckpoint(Simulation& simulation, const std::filesystem::path& file);

} // namespace axon
