#pragma once

#include "core/document/contents.hpp"
#include "core/document/model_paths.hpp"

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

// Both are for telling a change, and give an empty value for a file that cannot be read.
std::string bytesOnDisk(const std::filesystem::path& file);
std::filesystem::file_time_type timeOnDisk(const std::filesystem::path& file);
std::string digestOf(std::string_view bytes);

} // namespace axon::views
