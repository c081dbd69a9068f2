#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <filesystem>
#include <vector>

namespace axon::views {

// Tells of changes to files once they have paused, since an editor saves in several steps.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher();

    // In place of the last ones. Call it again after a change: a file that was replaced drops out of the watch.
    void watch(const std::vector<std::filesystem::path>& files);
    void signalSoon() { pause_.start(); }

signals:
    void changed();

private:
    QFileSystemWatcher watcher_;
    QTimer pause_;
};

} // namespace axon::views
