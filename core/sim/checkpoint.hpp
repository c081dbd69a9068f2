#pragma once

#include "core/sim/changes.hpp"

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace axon {

class FileLock;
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
// Refuses a file of another kind, and one that a command is keeping its own run in.
void saveCheckpoint(Simulation& simulation, const std::filesystem::path& file,
                    const Attachments& attachments = {});
// For that command.
void saveCheckpoint(Simulation& simulation, const FileLock& held, const Attachments& attachments = {});

// Throws an InputError for a file that is no checkpoint, is damaged, or is from a newer version.
CheckpointInfo readCheckpointInfo(const std::filesystem::path& file);

// The same, and for one of another network; then nothing has changed. If anything else differs that results
// depend on, it throws ChangedSettings, or goes on with the simulation's own and notes that in the epoch log.
// The seed is the file's. Returns a warning for each change that the run has had.
Warnings loadCheckpoint(Simulation& simulation, const std::filesystem::path& file,
                        Changes changes = Changes::Refuse);

} // namespace axon
