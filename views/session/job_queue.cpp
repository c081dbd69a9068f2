#include "views/session/job_queue.hpp"

namespace axon::views {

JobQueue::JobQueue(Session& session) {
    connect(&job_, &BackgroundJob::ended, this, [this, &session](const QString& failure) {
        session.reportFailure(failure);
        queue_.pop_front();
        queue_.empty() ? emit busyChanged({}) : startFirst();
    });
}

void JobQueue::add(const QString& activity, const Work& work) {
    addWhenDue(activity, [work] { return work; });
}

void JobQueue::addWhenDue(const QString& activity, std::function<Work()> prepare) {
    queue_.emplace_back(activity, std::move(prepare));
    if (queue_.size() == 1) {
        startFirst();
    }
}

void JobQueue::startFirst() {
    emit busyChanged(queue_.front().first);
    job_.launch([work = queue_.front().second()](const auto&) { return work ? work() : Finish(); });
}

} // namespace axon::views
