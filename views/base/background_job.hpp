#pragma once

#include <QObject>
#include <QTimer>

#include <functional>
#include <memory>
#include <vector>

namespace axon::views {

// Slow work on another thread, of which only the latest counts.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    // Takes the share that is done, and returns whether to go on.
    using Proceed = std::function<bool(double)>;
    using Finish = std::function<void()>; // on the window's thread, unless it is empty
    using Work = std::function<Finish(const Proceed&)>;

    explicit BackgroundJob(QObject* parent = nullptr);
    // Cancels, and waits until the work has noticed.
    ~BackgroundJob() override;

    // Returns at once, and no signal follows. A network that the work is building is given up.
    void cancel();
    [[nodiscard]] bool isRunning() const { return task_ != nullptr; }

signals:
    void progressed(double share);
    void failed(const QString& message);

protected:
    // In place of what is under way. Of this object, only the `Finish` may use anything.
    void launch(Work work);

private:
    struct Task;

    void poll();

    QTimer timer_;
    std::unique_ptr<Task> task_;
    std::vector<std::unique_ptr<Task>> cancelled_; // until their threads have noticed
};

} // namespace axon::views
