#pragma once

#include "views/document/contents.hpp"

namespace axon::views {

// A table as its file spelled it, which writing the values out would not give again.
struct Spelling {
    std::weak_ptr<const Table> table;
    std::filesystem::path extension;
    std::shared_ptr<const std::string> bytes;
};

// A model's files as they were last read or written.
struct Stored {
    std::filesystem::path file; // empty for a new model
    std::string bytes;
    std::filesystem::path patternsFile;
    std::filesystem::file_time_type patternsTime;
    std::shared_ptr<const Table> patterns;
    std::vector<Spelling> spellings; // of each table that was read, and that Undo can bring back
};

// For a table that has just been read.
void keepSpelling(Stored& stored);

// Both are for telling a change, and give an empty value for a file that cannot be read.
std::string bytesOnDisk(const std::filesystem::path& file);
std::filesystem::file_time_type timeOnDisk(const std::filesystem::path& file);

// Reads the files again. A table whose file has not changed is shared with `known`.
Stored readAgain(const Stored& known, Warnings& warnings);

// Writes the model to `file` and its table beside it, each atomically. The only table that it writes over is
// the model's own: where another is in the way, the result names a new one.
Stored store(const Contents& contents, const Stored& before, const std::filesystem::path& file);

// A name beside the model that no file has yet.
std::filesystem::path freePatternsFile(const std::filesystem::path& model);

bool isBundled(const std::filesystem::path& model);

} // namespace axon::views
