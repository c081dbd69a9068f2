#pragma once

#include "core/document/contents.hpp"
#include "core/document/model_paths.hpp"

namespace axon::views {

// A model's files as they were last read or written.
struct StoredFiles {
    std::filesystem::path file; // empty for a new model
    Contents contents;
    std::map<std::filesystem::path, std::filesystem::file_time_type> times; // of its tables
    std::string fingerprint;                                                // of all these files
    bool isLater = false;                  // the files are newer than the open checkpoint or autosave
    std::optional<Contents> keptElsewhere; // what that checkpoint or autosave still holds
};

// For files that have just been read or written.
StoredFiles storedOf(const Model& model, std::string bytes, const NamedTables& tables);
// Reads the files again. A table whose file has not changed is shared with `known`.
StoredFiles readAgain(const StoredFiles& known, Warnings& warnings);

// Both are for telling a change, and give an empty value for a file that cannot be read.
std::string bytesOnDisk(const std::filesystem::path& file);
std::filesystem::file_time_type timeOnDisk(const std::filesystem::path& file);
std::string digestOf(std::string_view bytes);

} // namespace axon::views
