#include "views/recovery/shelter.hpp"

#include "core/formats/archive.hpp"
#include "views/common/text.hpp"
#include "views/recovery/encoding.hpp"

#include <QDir>
#include <QUuid>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

constexpr ArchiveFormat autosaveFormat{"autosave", 1};

} // namespace

Shelter::Shelter(fs::path folder) : folder_(std::move(folder)), lock_(toQt(folder_.string()) + ".lock") {
    lock_.setStaleLockTime(0); // stale only once its process is gone, however old it is
}

Shelter::~Shelter() {
    if (std::error_code ignored; isDiscarded_ && lock_.isLocked()) {
        fs::remove_all(folder_, ignored);
    }
}

std::shared_ptr<Shelter> Shelter::makeIn(const fs::path& root) {
    return std::make_shared<Shelter>(root /
                                     ("window-" + QUuid::createUuid().toString(QUuid::Id128).toStdString()));
}

std::vector<std::shared_ptr<Shelter>> Shelter::abandonedIn(const fs::path& root) {
    std::vector<std::shared_ptr<Shelter>> found;
    for (const QString& name :
         QDir(toQt(root.string())).entryList({"window-*"}, QDir::Dirs | QDir::NoSymLinks)) {
        auto shelter = std::make_shared<Shelter>(root / toPath(name));
        if (!shelter->lock_.tryLock()) {
            continue;
        }
        if (QDir(toQt(shelter->folder_.string())).isEmpty()) {
            shelter->discard(); // at most a hidden, half-written draft
        } else {
            found.push_back(std::move(shelter));
        }
    }
    return found;
}

void Shelter::writeEdits(const Workspace& workspace) {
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
    archive.add(workspaceRecord, encode(workspace));
    archive.commit();
}

Workspace Shelter::readEdits() const {
    return decodeWorkspace(ArchiveReader(editsFile(), autosaveFormat).text(workspaceRecord), editsFile());
}

void Shelter::removeFiles() const {
    std::error_code ignored;
    fs::remove(trainingFile(), ignored);
    fs::remove(editsFile(), ignored);
}

} // namespace axon::views
