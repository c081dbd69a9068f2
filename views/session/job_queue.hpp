#pragma once

#include "views/session/session.hpp"

#include <deque>
#include <stop_token>

namespace axon::views {

// Slow jobs, done one after the other off the window's thread. The session reports what they throw.
class JobQueue : public QObject {
    Q_OBJECT

public:
    // Each stage gives the next, or nothing if there is no more to do.
    using Finish = std::function<void()>; // on the window's thread
    using Work = std::function<Finish()>; // on another
    using Start = std::function<Work()>;  // on the window's, when all earlier jobs have finished

    explicit JobQueue(Session& session);
    // Waits for the work under way, but not for a network that it builds.
    ~JobQueue() override { closing_.request_stop(); }

    void add(const QString& activity, Start start);
    [[nodiscard]] bool isBusy() const { return !queue_.empty(); }

signals:
    // What is being done, in words; empty when all is over.
    void busyChanged(const QString& activity);

private:
    void startFirst();
    void collect();

    Session& session_;
    std::deque<std::pair<QString, Start>> queue_; // the first is under way
    std::stop_source closing_;
    std::future<Finish> working_;
    QTimer collectTimer_;
};

} // namespace axon::views
