#pragma once

#include "views/document/contents.hpp"

namespace axon::views {

// A model's files as they were last read or written.
struct Stored {
    std::filesystem::path file; // empty for a new model
    Contents contents;
    std::map<std::filesystem::path, std::filesystem::file_time_type> times; // of its tables
    std::string fingerprint;                                                // of all these files
    bool isLater = false;                  // than the checkpoint or autosave that is open
    std::optional<Contents> keptElsewhere; // that one's, if closing it loses nothing
};

// For files that have just been read or written.
Stored storedOf(const Model& model, std::string bytes, const NamedTables& tables);
// Reads the files again. A table whose file has not changed is shared with `known`.
Stored readAgain(const Stored& known, Warnings& warnings);

std::string readBytes(const std::filesystem::path& file, uint64_t mostBytes);
// Both are for telling a change, and give an empty value for a file that cannot be read.
std::string bytesOnDisk(const std::filesystem::path& file);
std::filesystem::file_time_type timeOnDisk(const std::filesystem::path& file);
std::string digestOf(std::string_view bytes);

bool isSameFile(const std::filesystem::path& one, const std::filesystem::path& other);
bool isThere(const std::filesystem::path& file);
// A file in the model's folder that is neither there nor `taken`: `wanted` if possible, and otherwise one that
// is named after both.
std::filesystem::path freeFile(const std::filesystem::path& model, const std::filesystem::path& wanted,
                               const std::vector<std::filesystem::path>& taken = {});

bool isBundled(const std::filesystem::path& model);

} // namespace axon::views
