#pragma once

#include "views/session/session.hpp"

namespace axon::views {

// Brings the session's simulation to a set-up by the gentlest way: new rules, the same network with other
// settings, or a network built anew on another thread.
class EngineLink : public QObject {
    Q_OBJECT

public:
    explicit EngineLink(Session& session);

    void reset(Setup running);
    // Throws the engine's refusal if it comes at once, as it always does for a small network. A new network
    // takes the old one's place from the event loop, never within this call.
    void send(Setup setup, bool anew);

    [[nodiscard]] bool awaitsVerdict() const { return job_.valid(); }
    [[nodiscard]] bool isBusy() const { return timer_.isActive(); }

signals:
    // Of the last set-up sent.
    void refused(const QString& message);
    void busyChanged(bool busy);

private:
    struct Order {
        Setup setup;
        bool anew = false;
        std::unique_ptr<Runner> built;
    };

    void start(Order order);
    void finish();
    void collect();
    void reportNewWarnings(const Setup& setup);

    Session& session_;
    Setup running_;
    std::shared_ptr<Order> current_; // what `job_` works on
    std::future<void> job_;
    std::optional<Order> next_;
    std::shared_ptr<Order> ready_; // built, and not yet handed over
    QTimer timer_;
};

} // namespace axon::views
