#pragma once

#include "views/session/session.hpp"

class QAction;

namespace axon::views {

// Something to wait for. Its probe's `observe` gives the reason for the stop.
struct StopCondition {
    QString words; // they follow "Run until", as in "a hog appears"
    std::function<std::shared_ptr<Probe>()> makeProbe;
    QString owner;        // of an added one that holds only for some models
    bool isQuiet = false; // the caller reports the stop, so only a run that ends without it is reported
};

// Runs the session's simulation until a condition is met. The condition holds for that one run only.
class RunUntil : public QObject {
    Q_OBJECT

public:
    // The session's own, made when it is first asked for.
    static RunUntil& of(Session& session);

    // Offers one more kind of condition in the form.
    void addCondition(StopCondition condition) { added_.push_back(std::move(condition)); }
    void removeConditions(const QString& owner);
    [[nodiscard]] const std::vector<StopCondition>& addedConditions() const { return added_; }

    void start(StopCondition condition, Mode mode);
    // Before any other command, which is not to be stopped.
    void cancel();

    // Goes on to the next occurrence.
    [[nodiscard]] QAction* nextAction() const { return next_; }

signals:
    // What is awaited or why the run stopped; empty when that is no longer news.
    void newsChanged(const QString& news);

private:
    friend class Session;
    explicit RunUntil(Session& session);
    void go();
    void noticeFrame();

    Session& session_;
    QAction* next_;
    std::vector<StopCondition> added_;
    StopCondition condition_;
    Mode mode_ = Mode::Train;
    std::shared_ptr<Probe> waiting_;
    std::optional<int64_t> stoppedAt_;
};

} // namespace axon::views
