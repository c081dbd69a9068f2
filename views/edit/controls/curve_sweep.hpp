#pragma once

#include "core/sim/log.hpp"
#include "views/base/background_job.hpp"

namespace axon {
struct Curve;
}

namespace axon::views {

class Session;

// Measures a curve on other threads, on the model as it is edited and set. The simulation itself is left alone.
class CurveSweep : public BackgroundJob {
    Q_OBJECT

public:
    CurveSweep(Session& session, QObject* parent) : BackgroundJob(parent), session_(session) {}

    void start(const Curve& curve);

signals:
    void finished(const axon::Log& numbers);

private:
    Session& session_;
};

} // namespace axon::views
