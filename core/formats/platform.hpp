#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

struct gzFile_s;

// All that depends on the operating system.
namespace axon {

// The running program's own file; empty if the system does not tell.
std::filesystem::path executablePath();
// Where our data lies if the program or library that holds this code is installed: `share`, or a bundle's
// `Resources`.
std::filesystem::path installedDataFolder();

// The words after the program's name, in UTF-8.
std::vector<std::string> commandLineWords(int argc, char** argv);
// Standard output takes the same bytes on every system. A closed pipe or a size limit fails the write, and
// does not kill us with a file half made.
void prepareStandardStreams();

// What this process may use of the machine, within the limits of its container or cluster job.
uint64_t physicalMemoryBytes();
int usableCores();

// Asks for large pages for this memory, if the system has them: streaming through it then waits less.
void preferHugePages(void* memory, size_t bytes);

bool isTerminal(FILE* stream);
bool mayWrite(const std::filesystem::path& file);
// Whether the write that has just failed did so because its pipe has no reader.
bool readerHasGone();

// Both give null, with errno set, if they fail. The first fails if the file exists.
FILE* createFile(const std::filesystem::path& file);
gzFile_s* openGzip(const std::filesystem::path& file);

// Keeps others who ask for it, in any process, from a file that is replaced by renaming. The lock is a hidden
// file beside it. Where that cannot be made or locked, nobody is kept out.
class FileLock {
public:
    enum class IfTaken { Wait, Refuse };

    // Refusing is an InputError.
    FileLock(std::filesystem::path file, IfTaken ifTaken);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    [[nodiscard]] const std::filesystem::path& file() const { return file_; }

private:
    // False if another holds it.
    bool take();

    std::filesystem::path file_;
    std::filesystem::path lock_;
    intptr_t handle_ = -1;
};

// Many can hold a folder while they write drafts in it, or one alone to clear away those that were left. It is
// held until the result goes. Asking for it alone does not wait, and gives null if it cannot be had.
std::shared_ptr<void> holdFolder(const std::filesystem::path& folder, bool alone);

// Waits until what was written is on the disk. False, with errno set, if that fails.
bool syncFile(FILE* stream);
// The same for a rename within the folder, where the file system allows.
void syncFolder(const std::filesystem::path& folder);

} // namespace axon
