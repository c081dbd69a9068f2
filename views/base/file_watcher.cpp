#include "views/base/file_watcher.hpp"

#include <QFileInfo>

namespace axon::views {

FileWatcher::FileWatcher() {
    pause_.setInterval(std::chrono::milliseconds(200));
    pause_.setSingleShot(true);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this, &FileWatcher::signalSoon);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &FileWatcher::signalSoon);
    connect(&pause_, &QTimer::timeout, this, &FileWatcher::changed);
}

// The folders too, to notice a file that appears.
void FileWatcher::watch(const std::vector<std::filesystem::path>& files) {
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty()) {
        watcher_.removePaths(watched);
    }
    for (const auto& file : files) {
        if (const QFileInfo info(file); !file.empty()) {
            for (const QString& path : {info.absoluteFilePath(), info.absolutePath()}) {
                if (QFileInfo::exists(path)) {
                    watcher_.addPath(path);
                }
            }
        }
    }
}

} // namespace axon::views
