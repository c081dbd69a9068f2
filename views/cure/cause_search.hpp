#pragma once

#include "core/experiments/diagnosis.hpp"

#include <QObject>
#include <QTimer>

#include <future>

namespace axon::views {

class Session;

// Diagnoses the open simulation's set-up on other threads. The simulation itself is left alone.
class CauseSearch : public QObject {
    Q_OBJECT

public:
    CauseSearch(Session& session, QObject* parent);
    ~CauseSearch() override;

    void start(const HealthThresholds& thresholds);
    // Returns at once, and no signal follows.
    void cancel();
    [[nodiscard]] bool isRunning() const { return job_ != nullptr; }

signals:
    void progressed(double share);
    void finished(const axon::Diagnosis& diagnosis);
    void failed(const QString& message);

private:
    struct Job;

    void launch();
    void poll();
    void deliver();

    Session& session_;
    QTimer timer_;
    std::unique_ptr<Job> job_;
    std::vector<std::unique_ptr<Job>> cancelled_; // until their threads have noticed
};

} // namespace axon::views
