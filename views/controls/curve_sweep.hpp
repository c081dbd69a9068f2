#pragma once

#include "core/sim/log.hpp"

#include <QObject>
#include <QTimer>

#include <memory>

namespace axon {
struct Curve;
}

namespace axon::views {

class Session;

// Measures a curve on other threads, on the model as it is edited and set. The simulation itself is left alone.
class CurveSweep : public QObject {
    Q_OBJECT

public:
    CurveSweep(Session& session, QObject* parent);
    ~CurveSweep() override;

    // In place of one that is under way.
    void start(const Curve& curve);
    // Returns at once, and no signal follows.
    void cancel();
    [[nodiscard]] bool isRunning() const { return job_ != nullptr; }

signals:
    void progressed(double share);
    void finished(const axon::Log& numbers);
    void failed(const QString& message);

private:
    struct Job;

    void poll();

    Session& session_;
    QTimer timer_;
    std::unique_ptr<Job> job_;
    std::vector<std::unique_ptr<Job>> cancelled_; // until their threads have noticed
};

} // namespace axon::views
