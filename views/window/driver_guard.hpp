#pragma once

#include <QLockFile>
#include <QString>

namespace axon::views {

// Notices that the program died while OpenGL was starting, and keeps later starts from loading the driver.
// Where the user's settings cannot be written it does nothing.
class DriverGuard {
public:
    enum class Choice { Usual, Flat, Solid };

    // Make it before the QApplication.
    explicit DriverGuard(Choice wish);

    // Empty unless it has fallen back to 2D unasked.
    [[nodiscard]] const QString& notice() const { return notice_; }
    // The first pictures are drawn, so a later end is not the driver's fault.
    void noteStarted() { lock_.unlock(); }

private:
    QLockFile lock_;
    QString notice_;
};

} // namespace axon::views
