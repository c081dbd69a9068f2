#pragma once

#include "core/experiments/sweep_results.hpp"
#include "views/base/background_job.hpp"

#include <QTimer>

namespace axon::views {

// Does a sweep on other threads, and gathers its runs as they end. The open simulation is left alone.
class SweepTask : public BackgroundJob {
    Q_OBJECT

public:
    explicit SweepTask(QObject* parent);

    // The last sweep's results stay until this one's settings have passed their check. Cancelling keeps the
    // runs that have ended.
    void start(Setup base, std::vector<Variation> variations, int runs);
    void clear();

    // Null until one has begun.
    [[nodiscard]] const std::shared_ptr<const Sweep>& sweep() const { return sweep_; }
    [[nodiscard]] const SweepResults& results() const { return results_; }

signals:
    // Of a new sweep too, which has none yet.
    void resultsChanged();

private:
    void take(size_t job, SweepRun run);
    void announce();

    QTimer newsTimer_; // runs may end faster than they can be drawn
    std::shared_ptr<const Sweep> sweep_;
    SweepResults results_;
};

} // namespace axon::views
