#pragma once

#include "core/sim/run_book.hpp"
#include "views/window/recovery/working_copy.hpp"

// The window's part of checkpoints and autosaves, as CBOR maps with a format version.
namespace axon::views {

// Their names among a checkpoint's attachments.
inline constexpr const char* workingCopyRecord = "workspace";
inline constexpr const char* runsRecord = "runs";

// It leaves out what the tables hold beside the columns in use. That takes a while, so keep it off the window's
// thread.
std::string encode(const WorkingCopy& workingCopy);
std::string encode(const RunBook::Contents& pages);

// These throw an InputError that names `file`, for bytes that are damaged or from a newer version.
WorkingCopy decodeWorkingCopy(const std::string& bytes, const std::filesystem::path& file);
RunBook::Contents decodeRuns(const std::string& bytes, const std::filesystem::path& file);

// Work of format 1 holds and names files in whichever encoding they had, and does not say which.
std::string encodingInFormat1(std::string_view bytes);

} // namespace axon::views
