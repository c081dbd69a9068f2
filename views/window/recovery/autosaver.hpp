#pragma once

#include "views/base/background_job.hpp"

#include <QTimer>

#include <chrono>
#include <memory>
#include <optional>
#include <tuple>

namespace axon::views {

class ModelOpener;
class Session;
class AutosaveFolder;

// Keeps the window's edits and training in an autosave folder. The edits there are never older than the
// training.
class Autosaver : public QObject {
public:
    Autosaver(Session& session, ModelOpener& opener, std::shared_ptr<AutosaveFolder> autosave, QObject* parent);
    // Removes what was saved, unless `keepForNextStart` came first.
    ~Autosaver() override;

    // Goes on in the autosave folder whose work has just been restored, so that it is on the disk all along.
    void moveInto(std::shared_ptr<AutosaveFolder> autosave);
    // Saves all now, waits for that, and keeps it for the next start. The document must not be busy.
    void keepForNextStart();
    // The model is being closed. If it was trained, saves that, and goes on in a new autosave folder.
    void keepClosedModel();

private:
    using Clock = std::chrono::steady_clock;
    using Mark = std::tuple<int, uint64_t, uint64_t, int, int64_t>; // changes whenever the training does

    struct Writing {
        BackgroundJob job;
        Clock::time_point ended;
        Clock::duration rest{}; // the least time until the next writing

        [[nodiscard]] bool isDue(Clock::duration leastRest) const;
    };

    void writeAll();
    void write(bool isUrgent);
    void delayFirstTraining();
    // `write` runs off the window's thread, and returns its cost.
    static void launch(Writing& writing, std::function<Clock::duration()> write);
    void noteEnd(Writing& writing, const QString& failure);
    void awaitWriting();
    void forgetSaved();
    [[nodiscard]] bool hasTraining() const;
    [[nodiscard]] bool hasWork() const;
    [[nodiscard]] Mark mark() const;

    Session& session_;
    ModelOpener& opener_;
    std::shared_ptr<AutosaveFolder> autosave_;
    QTimer timer_;
    Writing edits_;
    Writing training_;
    int revision_ = 0; // of the document
    std::optional<int> savedRevision_;
    std::optional<Mark> savedMark_;
    bool hasFiles_ = false;
    bool isOutdated_ = false; // the files are of a model that was closed
    bool hasComplained_ = false;
    bool isKeptForNextStart_ = false;
};

} // namespace axon::views
