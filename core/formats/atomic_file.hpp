#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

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
    void commit();

private:
    [[noreturn]] void fail(int error) const;

    std::filesystem::path file_;
    std::filesystem::path target_; // `file_`, with links followed
    std::filesystem::path draft_;
    std::shared_ptr<void> folderHold_; // keeps `checkWritable` of others from the draft
    FILE* stream_ = nullptr;
};

void writeAtomically(const std::filesystem::path& file, std::string_view bytes);

// Refuses now what writing would refuse at the end of a long run. Leaves nothing behind.
void checkWritable(const std::filesystem::path& file);

} // namespace axon
