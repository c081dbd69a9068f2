#pragma once

#include "core/experiments/sweep_results.hpp"
#include "views/base/background_job.hpp"

namespace axon::views {

// Does a sweep on other threads, and gathers its runs as they end. The open simulation is left alone.
class SweepTask : public BackgroundJob {
    Q_OBJECT

public:
    explicit SweepTask(QObject* parent);

    // The last sweep's results stay until this one has been found sound. So do these, if it is cancelled.
    void start(Setup base, std::vector<Variation> variations, int runs);
    void clear();

    // Null until one has begun.
    [[nodiscard]] const std::shared_ptr<const Sweep>& sweep() const { return sweep_; }
    [[nodiscard]] const SweepResults& results() const { return results_; }

signals:
    // Of a new sweep too, which has none yet.
    void resultsChanged();
    // `failure` is empty if all went well.
    void ended(const QString& failure);

private:
    struct Tray;

    void gather();
    void end(const QString& failure);

    std::shared_ptr<Tray> tray_;
    std::shared_ptr<const Sweep> sweep_;
    SweepResults results_;
};

} // namespace axon::views
