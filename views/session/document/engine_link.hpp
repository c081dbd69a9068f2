#pragma once

#include "core/document/runner_cache.hpp"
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
    ~EngineLink() override;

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

    [[nodiscard]] bool awaitsVerdict() const { return job_.valid(); }
    [[nodiscard]] bool isBusy() const { return timer_.isActive(); }

signals:
    // Of the last set-up sent.
    void refused(const QString& message);
    void busyChanged(bool busy);

private:
    struct Order {
        Setup setup;
        Cause cause = Cause::Edit;
        int depth = 0;
        std::stop_source outdated;
        std::unique_ptr<Runner> built;
        bool isToCopyWeights = false;
        size_t copiedPaths = 0;
        std::shared_ptr<RunnerCache::Item> cached; // in place of `built`

        [[nodiscard]] bool isAnew() const { return cause == Cause::FreshStart; }
    };

    void start(Order order);
    std::future<void> build(const std::shared_ptr<Order>& order);
    std::future<void> copyWeights(const std::shared_ptr<Order>& order);
    void callOff();
    void finish();
    void handOver(Order& order);
    void collect();
    void reportNewWarnings(const Setup& setup);

    Session& session_;
    Setup running_;
    int depth_ = 0;
    bool hasCopiedWeights_ = false;
    RunnerCache cache_;
    std::shared_ptr<Order> current_; // what `job_` works on
    std::future<void> job_;
    std::optional<Order> next_;
    std::shared_ptr<Order> ready_; // built, and not yet handed over
    QTimer timer_;
};

} // namespace axon::views
