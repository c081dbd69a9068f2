#pragma once

#include "core/sim/runner.hpp"
#include "views/observe/representations/analyses.hpp"

#include <QThreadPool>
#include <QTimer>

namespace axon::views {

// Analyses a copy of the simulation on a worker thread. It answers only the latest request.
class AnalysisJob : public QObject {
    Q_OBJECT

public:
    explicit AnalysisJob(QObject* parent = nullptr);
    ~AnalysisJob() override;

    // It takes a copy unless it has one, so that the figures can be compared until `forget`.
    void start(Runner& runner, const AnalysisRequest& request);
    // Neither of these waits for the worker.
    void cancel();
    void forget();

    [[nodiscard]] bool isBusy() const { return job_ != nullptr; }
    // Whether the frame's network has been trained or changed since the copy.
    [[nodiscard]] bool isBehind(const Frame& frame) const;

signals:
    void progressed(double share);
    void finished(const std::shared_ptr<const axon::views::Figure>& figure);
    void failed(const QString& reason);

private:
    struct Sample;
    struct Job;

    static void work(Job& job, Sample& sample, const AnalysisRequest& request);
    void poll();

    std::shared_ptr<Sample> sample_;
    std::shared_ptr<Job> job_;
    QTimer pollTimer_;
    QThreadPool worker_; // of one thread, so jobs never share a sample at the same time
};

} // namespace axon::views
