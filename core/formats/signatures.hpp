#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace axon {

// For a reader of text: if the first bytes are those of another kind of file, says which, and what to do with
// it.
void refuseKnownBinary(std::string_view start, const std::string& file);

// The first bytes of a file, gzipped or not; empty if it cannot be read.
std::string startOfFile(const std::filesystem::path& file);

enum class ArchiveKind { None, Checkpoint, Sweep, Autosave };

ArchiveKind kindOfArchive(std::string_view start);

enum class TomlKind { None, Model, Sheet };

// Found from the keys in the first lines, so that a file with a fault further on gets its own reader's message.
TomlKind kindOfToml(std::string_view start);

// Whether the first lines are JSON with the key of a weights file.
bool beginsLikeWeights(std::string_view start);

} // namespace axon
