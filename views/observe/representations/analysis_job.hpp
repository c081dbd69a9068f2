#pragma once

#include "core/sim/runner.hpp"
#include "views/base/background_job.hpp"
#include "views/observe/representations/analyses.hpp"

namespace axon::views {

// Analyses a copy of the simulation on a worker thread. It answers only the latest request.
class AnalysisJob : public BackgroundJob {
    Q_OBJECT

public:
    using BackgroundJob::BackgroundJob;

    // It takes a copy unless it has one, so that the figures can be compared until `forget`.
    void start(Runner& runner, const AnalysisRequest& request);
    void forget();
    // Whether the frame's network has been trained or changed since the copy.
    [[nodiscard]] bool isBehind(const Frame& frame) const;

signals:
    void finished(const std::shared_ptr<const axon::views::Figure>& figure);

private:
    struct Sample;

    std::shared_ptr<Sample> sample_;
    std::shared_future<void> sampled_;
};

} // namespace axon::views
