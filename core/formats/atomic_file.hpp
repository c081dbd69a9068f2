#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace axon {

// Writes beside `file`, and takes its place on commit; until then an older file stays as it was. A path that
// cannot be written is an InputError, and a later failure, such as a full disk, a std::system_error.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path file);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    void write(std::string_view bytes);
    // Brings the draft to the disk, so that `commit` needs no more space.
    void finish();
    void commit();

private:
    [[noreturn]] void fail(int error) const;

    std::filesystem::path file_;
    std::filesystem::path target_; // `file_`, with links followed
    std::filesystem::path draft_;
    std::shared_ptr<void> folderHold_; // keeps `checkWritable` of others from the draft
    FILE* stream_ = nullptr;
};

// The whole file as it is. Throws an InputError if it cannot be read, or is larger.
std::string readBytes(const std::filesystem::path& file, uint64_t mostBytes);
void writeAtomically(const std::filesystem::path& file, std::string_view bytes);

struct FileBytes {
    std::filesystem::path file;
    std::string bytes;
};

// All of the files, in this order, or none. It makes the folders that they need.
void writeTogether(const std::vector<FileBytes>& files);

// Refuses now what writing would refuse at the end of a long run. Leaves nothing behind.
void checkWritable(const std::filesystem::path& file);

} // namespace axon
