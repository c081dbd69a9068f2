#pragma once

#include <QPointer>
#include <QTextBrowser>

namespace axon::views {

// Shows the manual that came with the program, in one window of its own.
class Manual : public QObject {
public:
    explicit Manual(QWidget& window) : QObject(&window), window_(window) {}

    void show(const char* page = "README.md");

private:
    QWidget& window_;
    QPointer<QTextBrowser> pages_; // null while it is closed
};

} // namespace axon::views
