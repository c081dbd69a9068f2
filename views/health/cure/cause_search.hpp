#pragma once

#include "core/experiments/diagnosis.hpp"
#include "views/base/background_job.hpp"

#include <future>
#include <optional>

namespace axon::views {

class Session;

// Diagnoses the open simulation's set-up on other threads. The simulation itself is left alone.
class CauseSearch : public BackgroundJob {
    Q_OBJECT

public:
    CauseSearch(Session& session, QObject* parent);

    void start(const HealthThresholds& thresholds);

signals:
    void finished(const axon::Diagnosis& diagnosis);

private:
    void fetchSetup();

    Session& session_;
    std::shared_ptr<std::promise<Setup>> wanted_; // by the work, until the simulation has been asked for it
};

} // namespace axon::views
