#include "views/window/driver_guard.hpp"

#include "views/network/graphics.hpp"

#include <QDir>
#include <QFile>
#include <QStandardPaths>

namespace axon::views {
namespace {

QDir settingsFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/axon-workbench"};
}

} // namespace

DriverGuard::DriverGuard(Choice wish) : lock_(settingsFolder().filePath("opengl.lock")) {
    if (wish == Choice::Flat) {
        disableOpenGL();
        return;
    }
    const QDir folder = settingsFolder();
    folder.mkpath(".");
    QFile verdict(folder.filePath("opengl-failed"));
    // With no time limit, a lock can be taken over only from a process that has died.
    lock_.setStaleLockTime(0);
    const bool wasHeld = folder.exists("opengl.lock");
    if (lock_.tryLock(0) && wasHeld && verdict.open(QIODevice::WriteOnly)) {
        verdict.close();
    }
    if (wish == Choice::Solid) {
        verdict.remove();
    } else if (verdict.exists()) {
        lock_.unlock();
        disableOpenGL();
        notice_ =
            QObject::tr("The network is drawn in 2D, since an earlier start ended while 3D graphics were being "
                        "set up. Start with --3d to try them again.");
    }
}

} // namespace axon::views
