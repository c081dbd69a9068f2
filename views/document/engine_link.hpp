#pragma once

#include "views/document/shelf.hpp"
#include "views/session/session.hpp"

#include <stop_token>

namespace axon::views {

// Brings the session's simulation to a set-up by the gentlest way: new rules, the same network with other
// settings, one from the shelf, or one built anew on another thread, which inherits what it can.
class EngineLink : public QObject {
    Q_OBJECT

public:
    // A control is like an edit if the network can stay, and otherwise a fresh start.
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
    void forgetFrom(int depth) { shelf_.dropFrom(depth); }

    // Whether the network began with another's weights, which an edit before its first cycle must then keep.
    [[nodiscard]] bool isHeir() const { return isHeir_; }
    void setHeir(bool isHeir) { isHeir_ = isHeir; }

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
        bool isToInherit = false;
        size_t inheritedPaths = 0;
        std::shared_ptr<Shelf::Item> shelved; // in place of `built`

        [[nodiscard]] bool isAnew() const { return cause == Cause::FreshStart; }
    };

    void start(Order order);
    std::future<void> build(const std::shared_ptr<Order>& order);
    std::future<void> bequeath(const std::shared_ptr<Order>& order);
    void callOff();
    void finish();
    void handOver(Order& order);
    void collect();
    void reportNewWarnings(const Setup& setup);

    Session& session_;
    Setup running_;
    int depth_ = 0;
    bool isHeir_ = false;
    Shelf shelf_;
    std::shared_ptr<Order> current_; // what `job_` works on
    std::future<void> job_;
    std::optional<Order> next_;
    std::shared_ptr<Order> ready_; // built, and not yet handed over
    QTimer timer_;
};

} // namespace axon::views
