#include "views/window/recovery/autosave_folder.hpp"

#include "core/formats/archive.hpp"
#include "views/base/text.hpp"
#include "views/window/recovery/encoding.hpp"

#include <QDir>
#include <QUuid>

#include <algorithm>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

constexpr ArchiveFormat autosaveFormat{"autosave", 1};
constexpr std::string_view closedMark = "closed";
constexpr int mostClosed = 20;
constexpr uint64_t mostClosedBytes = uint64_t{1} << 30U;

} // namespace

AutosaveFolder::AutosaveFolder(fs::path folder)
    : folder_(std::move(folder)), lock_(toQt(folder_.string()) + ".lock") {
    lock_.setStaleLockTime(0); // stale only once its process is gone, however old it is
}

AutosaveFolder::~AutosaveFolder() {
    if (std::error_code ignored; isDiscarded_ && lock_.isLocked()) {
        fs::remove_all(folder_, ignored);
    }
}

std::shared_ptr<AutosaveFolder> AutosaveFolder::makeIn(const fs::path& root) {
    return std::make_shared<AutosaveFolder>(
        root / ("window-" + QUuid::createUuid().toString(QUuid::Id128).toStdString()));
}

std::vector<std::shared_ptr<AutosaveFolder>> AutosaveFolder::abandonedIn(const fs::path& root) {
    std::vector<std::shared_ptr<AutosaveFolder>> found;
    for (const QString& name :
         QDir(toQt(root.string())).entryList({"window-*"}, QDir::Dirs | QDir::NoSymLinks)) {
        auto autosave = std::make_shared<AutosaveFolder>(root / toPath(name));
        if (!autosave->lock_.tryLock()) {
            continue;
        }
        if (QDir(toQt(autosave->folder_.string())).isEmpty()) {
            autosave->discard(); // at most a hidden, half-written draft
        } else {
            found.push_back(std::move(autosave));
        }
    }
    return found;
}

std::vector<std::shared_ptr<AutosaveFolder>> AutosaveFolder::closedIn(const fs::path& root) {
    auto found = abandonedIn(root);
    std::erase_if(found, [](const auto& autosave) { return !autosave->isClosed(); });
    std::ranges::sort(found, std::greater(),
                      [](const auto& autosave) { return timeOnDisk(autosave->trainingFile()); });
    return found;
}

void AutosaveFolder::prune(const fs::path& root) {
    int count = 0;
    uint64_t bytes = 0;
    for (const auto& autosave : closedIn(root)) {
        for (const fs::path& file : {autosave->editsFile(), autosave->trainingFile()}) {
            bytes += QFileInfo(file).size();
        }
        if (++count > mostClosed || (count > 1 && bytes > mostClosedBytes)) {
            autosave->discard();
        }
    }
}

bool AutosaveFolder::isClosed() const {
    return isThere(folder_ / closedMark);
}

fs::path AutosaveFolder::closedModel() const {
    return bytesOnDisk(folder_ / closedMark);
}

void AutosaveFolder::close(const fs::path& model) const {
    // Without the mark it is offered at the next start, as after a crash.
    if (QFile mark(folder_ / closedMark); mark.open(QFile::WriteOnly)) {
        mark.write((model.empty() ? model : fs::absolute(model)).string().c_str());
    }
}

void AutosaveFolder::reopen() const {
    std::error_code ignored;
    fs::remove(folder_ / closedMark, ignored);
}

void AutosaveFolder::writeEdits(const WorkingCopy& workingCopy) {
    std::error_code error;
    fs::create_directories(folder_.parent_path(), error);
    // The lock comes first, so that no other window ever sees the folder unguarded.
    if (!error && !lock_.isLocked() && !lock_.tryLock()) {
        error = std::make_error_code(lock_.error() == QLockFile::PermissionError ? std::errc::permission_denied
                                                                                 : std::errc::io_error);
    }
    if (!error) {
        fs::create_directory(folder_, error);
    }
    if (error) {
        throw InputError({folder_.parent_path().string()}, "cannot write in this folder: " + error.message());
    }
    ArchiveWriter archive(editsFile(), autosaveFormat);
    archive.add(workingCopyRecord, encode(workingCopy));
    archive.commit();
}

WorkingCopy AutosaveFolder::readEdits() const {
    return decodeWorkingCopy(ArchiveReader(editsFile(), autosaveFormat).text(workingCopyRecord), editsFile());
}

void AutosaveFolder::removeFiles() const {
    std::error_code ignored;
    fs::remove(trainingFile(), ignored);
    fs::remove(editsFile(), ignored);
}

} // namespace axon::views
