#pragma once

#include "core/experiments/sweep_results.hpp"

#include <QObject>
#include <QTimer>

#include <memory>

namespace axon::views {

// Does a sweep on other threads, and gathers its runs as they end. The open simulation is left alone.
class SweepTask : public QObject {
    Q_OBJECT

public:
    explicit SweepTask(QObject* parent);
    ~SweepTask() override;

    // The last sweep's results stay until this one has been found sound.
    void start(Setup base, std::vector<Variation> variations, int runs);
    // Returns at once, and no signal follows. The runs that have been gathered stay.
    void cancel();
    void clear();

    [[nodiscard]] bool isRunning() const { return job_ != nullptr; }
    // Null until one has begun.
    [[nodiscard]] const std::shared_ptr<const Sweep>& sweep() const { return sweep_; }
    [[nodiscard]] const SweepResults& results() const { return results_; }

signals:
    // Of a new sweep too, which has none yet.
    void resultsChanged();
    void progressed(double share);
    // `failure` is empty if all went well.
    void ended(const QString& failure);

private:
    struct Job;

    void poll();
    void gather();

    QTimer timer_;
    std::unique_ptr<Job> job_;
    std::vector<std::unique_ptr<Job>> cancelled_; // until their threads have noticed
    std::shared_ptr<const Sweep> sweep_;
    SweepResults results_;
};

} // namespace axon::views
