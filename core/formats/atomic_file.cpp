#include "core/formats/atomic_file.hpp"

#include "core/formats/error.hpp"
#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <deque>
#include <fstream>
#include <random>
#include <utility>

namespace axon {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& file, std::string_view cause) {
    throw InputError({file.string()}, fmt::format("cannot write this file: {}", cause));
}

std::string draftPrefix(const fs::path& target) {
    return fmt::format(".axon-{:x}-", fs::hash_value(target.filename()));
}

fs::path writableTarget(const fs::path& file) {
    if (file.empty()) {
        refuse(file, "its name is empty");
    }
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (is_directory(status) || !file.has_filename()) {
        refuse(file, "it is a folder");
    }
    if (status.type() == fs::file_type::none) {
        refuse(file, error.message());
    }
    if (exists(status) && !is_regular_file(status)) {
        refuse(file, "it is a device or a pipe");
    }
    if (exists(status) && !mayWrite(file)) {
        refuse(file, "it is read-only");
    }
    fs::path target = fs::absolute(file);
    while (is_symlink(target, error)) { // a loop of links was refused above
        target = target.parent_path() / read_symlink(target);
    }
    if (!is_directory(target.parent_path(), error)) {
        refuse(file, fmt::format("there is no folder \"{}\"", target.parent_path().string()));
    }
    return target;
}

// A writer that was killed has left its draft.
void removeOldDrafts(const fs::path& target) {
    const std::shared_ptr<void> hold = holdFolder(target.parent_path(), true);
    const std::string prefix = draftPrefix(target);
    std::error_code error;
    for (fs::directory_iterator entry(target.parent_path(), error);
         hold && !error && entry != fs::directory_iterator(); entry.increment(error)) {
        if (std::error_code ignored; entry->path().filename().string().starts_with(prefix)) {
            fs::remove(entry->path(), ignored);
        }
    }
}

void makeFolder(const fs::path& folder, std::vector<fs::path>& made) {
    if (!exists(folder)) {
        makeFolder(folder.parent_path(), made);
        create_directory(folder);
        made.push_back(folder);
    }
}

} // namespace

AtomicFile::AtomicFile(fs::path file) : file_(std::move(file)), target_(writableTarget(file_)) {
    folderHold_ = holdFolder(target_.parent_path(), false);
    std::random_device random;
    draft_ =
        target_.parent_path() / fmt::format("{}{:08x}{:08x}.part", draftPrefix(target_), random(), random());
    stream_ = createFile(draft_);
    if (stream_ == nullptr) {
        refuse(file_, std::generic_category().message(errno));
    }
    std::error_code ignored;
    if (const fs::file_status older = fs::status(target_, ignored); exists(older)) {
        permissions(draft_, older.permissions(), ignored);
    }
}

AtomicFile::~AtomicFile() {
    if (stream_ != nullptr) {
        std::fclose(stream_);
    }
    std::error_code ignored;
    fs::remove(draft_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) {
        fail(errno);
    }
}

void AtomicFile::finish() {
    if (stream_ != nullptr && (!syncFile(stream_) || std::fclose(std::exchange(stream_, nullptr)) != 0)) {
        fail(errno);
    }
}

void AtomicFile::commit() {
    finish();
    std::error_code error;
    fs::rename(draft_, target_, error);
    if (error) {
        fail(error.default_error_condition().value()); // not every system's own codes are errno's
    }
    syncFolder(target_.parent_path());
}

void AtomicFile::fail(int error) const {
    throw std::system_error(error, std::generic_category(), file_.string() + ": cannot write this file");
}

std::string readBytes(const fs::path& file, uint64_t mostBytes) {
    std::string bytes(checkReadable(file, mostBytes), '\0');
    if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
        throw InputError({file.string()}, "cannot be read");
    }
    return bytes;
}

void writeAtomically(const fs::path& file, std::string_view bytes) {
    AtomicFile output(file);
    output.write(bytes);
    output.commit();
}

void writeTogether(const std::vector<FileBytes>& files) {
    std::vector<fs::path> made;
    std::vector<FileBytes> replaced;
    try {
        std::deque<AtomicFile> drafts;
        for (const auto& [file, bytes] : files) {
            makeFolder(fs::absolute(file).parent_path(), made);
            drafts.emplace_back(file).write(bytes);
            drafts.back().finish();
        }
        // A rename seldom fails, but it does for another user's file in a shared folder.
        for (size_t index = 0; index < files.size(); ++index) {
            const fs::path& file = files[index].file;
            const bool isNew = !exists(file);
            FileBytes older{file, isNew ? "" : readBytes(file, UINT64_MAX)};
            drafts[index].commit();
            if (isNew) {
                made.push_back(file);
            } else {
                replaced.push_back(std::move(older));
            }
        }
    } catch (...) {
        for (std::error_code ignored; !made.empty(); made.pop_back()) {
            fs::remove(made.back(), ignored);
        }
        for (const auto& [file, bytes] : replaced) {
            writeAtomically(file, bytes);
        }
        throw;
    }
}

void checkWritable(const fs::path& file) {
    removeOldDrafts(writableTarget(file));
    const AtomicFile trial(file);
}

} // namespace axon
