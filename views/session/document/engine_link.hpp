#pragma once

#include "core/document/runner_cache.hpp"
#include "views/base/background_job.hpp"
#include "views/session/session.hpp"

#include <stop_token>

namespace axon::views {

// Applies a set-up to the session's simulation in the cheapest way that works: new rules, new settings for the
// same network, a cached runner, or a network built on another thread that copies the weights that fit.
class EngineLink : public QObject {
    Q_OBJECT

public:
    // A control counts as an edit if the network need not be rebuilt, and otherwise as a fresh start.
    enum class Cause { Edit, Control, UndoOrRedo, FreshStart };

    explicit EngineLink(Session& session);
    ~EngineLink() override { outdated_.request_stop(); }

    void reset(Setup running);
    // Throws the engine's refusal if it comes at once, as it always does for a small network. A new network
    // takes the old one's place from the event loop, never within this call. `depth` is that of the undo stack.
    void send(Setup setup, Cause cause, int depth);
    // The weights that the network started from have been saved as this file.
    void moveWeights(const std::filesystem::path& file);
    // Redo can no longer reach this depth.
    void forgetFrom(int depth) { cache_.dropFrom(depth); }

    // Whether the network began with another's weights, which an edit before its first cycle must then keep.
    [[nodiscard]] bool hasCopiedWeights() const { return hasCopiedWeights_; }
    void setHasCopiedWeights(bool hasCopied) { hasCopiedWeights_ = hasCopied; }

    [[nodiscard]] bool isPending() const { return job_.isRunning(); }
    [[nodiscard]] bool isBusy() const { return isBusy_; }

signals:
    // Of the last set-up sent.
    void refused(const QString& message);
    void busyChanged(bool busy);

private:
    struct Order {
        Setup setup;
        Cause cause = Cause::Edit;
        int depth = 0;
        std::stop_token outdated;
        std::unique_ptr<Runner> built;
        size_t copiedPaths = 0;
        std::shared_ptr<RunnerCache::Item> cached; // in place of `built`

        [[nodiscard]] bool isAnew() const { return cause == Cause::FreshStart; }
    };

    using SharedOrder = std::shared_ptr<Order>;

    void start(Order given);
    void build(const SharedOrder& order);
    void copyWeights(const SharedOrder& order);
    // Waits off the window's thread for what a runner does, and then calls `complete`.
    void await(const std::shared_future<void>& work, const SharedOrder& order);
    void complete(const SharedOrder& order);
    void handOver(Order& order);
    void proceed(QString refusal);
    void reportNewWarnings(const Setup& setup);

    Session& session_;
    Setup running_;
    int depth_ = 0;
    bool hasCopiedWeights_ = false;
    RunnerCache cache_;
    std::stop_source outdated_; // of the order that `job_` works on
    bool isJobAnew_ = false;
    std::optional<Order> next_;
    SharedOrder ready_; // built, and not yet handed over
    bool isBusy_ = false;
    BackgroundJob job_;
};

} // namespace axon::views
