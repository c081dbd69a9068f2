#pragma once

#include "views/base/background_job.hpp"
#include "views/session/session.hpp"

#include <deque>

namespace axon::views {

// Slow jobs, done one after the other off the window's thread. The session reports what they throw.
class JobQueue : public QObject {
    Q_OBJECT

public:
    using Finish = BackgroundJob::Finish;
    using Work = std::function<Finish()>;

    explicit JobQueue(Session& session);

    void add(const QString& activity, const Work& work);
    // `prepare` runs on the window's thread once all earlier jobs have finished. It may return no work.
    void addWhenDue(const QString& activity, std::function<Work()> prepare);
    [[nodiscard]] bool isBusy() const { return !queue_.empty(); }

signals:
    // What is being done, in words; empty when all is over.
    void busyChanged(const QString& activity);

private:
    void startFirst();

    std::deque<std::pair<QString, std::function<Work()>>> queue_; // the first is under way
    BackgroundJob job_;
};

} // namespace axon::views
