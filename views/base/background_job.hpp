#pragma once

#include <QDeadlineTimer>
#include <QThreadPool>

#include <functional>
#include <memory>
#include <stop_token>

class QProgressBar;
template <class Result>
class QFutureWatcher;

namespace axon::views {

// Does the action, and returns the message of what it throws; empty if all went well.
QString failureOf(const std::function<void()>& action);

// Slow work on another thread, of which only the latest counts. Work that was cancelled ends before the next
// begins, so the two may share data.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    using Finish = std::function<void()>; // runs on the window's thread, unless it is empty
    struct Context {
        std::function<bool(double)> proceed; // takes the share that is done, and returns whether to go on
        std::function<void(Finish)> deliver; // for results that come before the end
        std::stop_token stop;
    };
    using Work = std::function<Finish(const Context&)>;

    explicit BackgroundJob(QObject* parent = nullptr);
    // Cancels, and waits until the work has noticed.
    ~BackgroundJob() override;

    // Cancels what is under way. Only a `Finish` may touch the window, or the owner of this job. Work that
    // finds itself cancelled may return or throw anything.
    void launch(Work work);
    // Returns at once; no `Finish` and no signal follow. A network that the work is building is given up.
    void cancel();
    [[nodiscard]] bool isRunning() const { return isRunning_; }
    void showProgressIn(QProgressBar& bar) const;

    // For a caller that cannot return to the event loop. Once `waitFor` has returned true, `finish` runs the
    // `Finish`, or throws what the work threw, and `ended` is not emitted.
    bool waitFor(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    void finish();

signals:
    void progressed(double share);
    // After the `Finish`. `failure` is the message of what it or the work threw, or else empty.
    void ended(const QString& failure);

private:
    QFutureWatcher<Finish>* watcher_;
    std::stop_source stop_;
    bool isRunning_ = false;
    QThreadPool thread_;
};

} // namespace axon::views
