#pragma once

#include "core/lessons/checking.hpp"

#include <QObject>
#include <QTimer>

#include <atomic>
#include <future>

namespace axon::views {

// Measures one claim on other threads, from the model's file as it is on the disk.
class ClaimCheck : public QObject {
    Q_OBJECT

public:
    ClaimCheck();
    ~ClaimCheck() override;

    // Of the request, only the model's file, the seed and the threads count. It must not be busy.
    void start(const Claim& claim, const SetupRequest& request);
    void cancel() { isCancelled_ = true; }
    [[nodiscard]] bool isBusy() const { return work_.valid(); }

signals:
    void progressed(double share);
    void measured(const axon::Finding& finding, uint64_t seed);
    // With no result. The message is empty if it was cancelled.
    void ended(const QString& message);

private:
    void collect();

    std::atomic<bool> isCancelled_ = false;
    std::atomic<double> share_ = 0;
    uint64_t seed_ = 0;
    QTimer timer_;
    std::future<std::optional<std::vector<Finding>>> work_; // last, so that it is awaited first
};

} // namespace axon::views
