#pragma once

#include "core/lessons/action.hpp"
#include "views/lessons/lesson_views.hpp"
#include "views/session/session.hpp"

#include <deque>

namespace axon::views {

class ModelOpener;
class SpeedControl;

// Carries out a lesson's actions on the live window, each when the one before is over. The window goes on
// meanwhile.  `Bench` does the same without a window.
class ScriptPlayer : public QObject {
    Q_OBJECT

public:
    enum class Pace { AsSet, LongRunsFlatOut };

    // It keeps a reference to `views`.
    ScriptPlayer(Session& session, ModelOpener& opener, const LessonViews& views);

    // In place of the script under way, whose run is stopped. A fault is reported with the action's place.
    void play(const Script& script, Pace pace = Pace::AsSet);
    [[nodiscard]] bool isPlaying() const { return timer_.isActive(); }

signals:
    // The action under way, in words; empty when the script is over.
    void activityChanged(const QString& activity);

private:
    void drop();
    void proceed();
    bool isSettled();
    // Whether the script goes on after the current action.
    bool conclude(const Action& action);
    void begin(const Action& action);
    void beginRun(const Action& action);
    void restoreSpeed();
    void noteReport(Severity severity, const QString& text);

    Session& session_;
    ModelOpener& opener_;
    const LessonViews& views_;
    SpeedControl& speed_;
    QTimer timer_;
    std::deque<Action> coming_;
    std::optional<Action> current_;
    Pace pace_ = Pace::AsSet;
    std::optional<double> speedBefore_;
    std::future<std::shared_ptr<const Frame>> frame_; // the first that shows the current action's commands
    QString refusal_;                                 // what the window has reported of the current action
};

} // namespace axon::views
