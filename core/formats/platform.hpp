#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>

// All that depends on the operating system.
namespace axon {

// The running program's own file; empty if the system does not tell.
std::filesystem::path executablePath();

// What this process may use of the machine, within the limits of its container or cluster job.
uint64_t physicalMemoryBytes();
int usableCores();

// Asks for large pages for this memory, if the system has them: streaming through it then waits less.
void preferHugePages(void* memory, size_t bytes);

bool isTerminal(FILE* stream);
bool mayWrite(const std::filesystem::path& file);

// Waits until what was written is on the disk. False, with errno set, if that fails.
bool syncFile(FILE* stream);
// The same for a rename within the folder, where the file system allows.
void syncFolder(const std::filesystem::path& folder);

} // namespace axon
