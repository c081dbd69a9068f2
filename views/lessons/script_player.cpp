#include "views/lessons/script_player.hpp"

#include "core/lessons/performing.hpp"
#include "core/lessons/readings.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/text.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/lessons/script_words.hpp"
#include "views/network/net_view.hpp"
#include "views/observe/logs/test_panel.hpp"
#include "views/observe/representations/analyses.hpp"
#include "views/observe/representations/representations_panel.hpp"
#include "views/run/run_bar.hpp"
#include "views/run/speed_control.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/layout/workspaces.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/control_link.hpp"

#include <QApplication>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

using Verb = Action::Verb;

bool runs(const Action& action) {
    return goalOf(action) || action.verb == Verb::Until;
}

bool changesTheModel(const Action& action) {
    return action.verb == Verb::Set || action.verb == Verb::Reset || action.verb == Verb::Form;
}

bool isLong(const Action& action) {
    constexpr int fewTrials = 3;
    if (action.verb == Verb::Step) {
        return action.grain > Grain::Trial || (action.grain == Grain::Trial && action.count > fewTrials);
    }
    return action.verb == Verb::Train || action.verb == Verb::Test;
}

} // namespace

ScriptPlayer::ScriptPlayer(Session& session, ModelOpener& opener, const LessonViews& views)
    : QObject(views.window), session_(session), opener_(opener), views_(views), speed_(views.runBar->speed()) {
    constexpr int lookMilliseconds = 5;
    timer_.setInterval(lookMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &ScriptPlayer::proceed);
    connect(&session, &Session::reported, this, &ScriptPlayer::noteReport);
    // Stop, or any other command of the user's own, takes the simulation out of the script's hands.
    connect(views.runBar, &QToolBar::actionTriggered, this, &ScriptPlayer::drop);
    connect(&session, &Session::opened, this, [this] {
        speedBefore_.reset();
        if (!current_ || current_->verb != Verb::Form) {
            drop();
        }
    });
}

void ScriptPlayer::play(const Script& script, Pace pace) {
    if (current_ && runs(*current_)) {
        RunUntil::of(session_).cancel();
        session_.runner().stop();
    }
    // A twin that is being opened stays the current action, or its arrival would end the new script.
    std::optional<Action> opening = current_ && current_->verb == Verb::Form ? current_ : std::nullopt;
    drop();
    current_ = std::move(opening);
    coming_.assign(script.begin(), script.end());
    pace_ = pace;
    timer_.start();
}

void ScriptPlayer::drop() {
    timer_.stop();
    coming_.clear();
    current_.reset();
    frame_ = {};
    refusal_.clear();
    restoreSpeed();
    emit activityChanged({});
}

void ScriptPlayer::restoreSpeed() {
    if (const auto speed = std::exchange(speedBefore_, std::nullopt); speed && speed_.speed() == 0) {
        speed_.setSpeed(*speed);
    }
}

void ScriptPlayer::noteReport(Severity severity, const QString& text) {
    if (severity == Severity::Error && current_ && changesTheModel(*current_)) {
        refusal_ = text;
    }
}

bool ScriptPlayer::isSettled() {
    const bool awaitsAnswer =
        current_ && current_->verb == Verb::Form && QApplication::activeModalWidget() != nullptr;
    if (opener_.isBusy() || awaitsAnswer) {
        frame_ = {};
        return false;
    }
    if (!frame_.valid()) {
        frame_ = session_.runner().frameAfterCommands();
    }
    if (frame_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return false;
    }
    if (session_.runner().peekFrame()->running) {
        return !current_ || !runs(*current_); // a run of the user's own goes on
    }
    session_.catchUp();
    return true;
}

void ScriptPlayer::proceed() {
    if (!isSettled()) {
        return;
    }
    frame_ = {};
    QString fault;
    try {
        if ((!current_ || conclude(*current_)) && !coming_.empty()) {
            restoreSpeed();
            const Action action = std::move(coming_.front());
            coming_.pop_front();
            current_ = action;
            emit activityChanged(inWords(action));
            begin(action);
            return;
        }
    } catch (const std::exception& error) {
        fault = toQt((current_ ? current_->place : Place()).describe(error.what()));
    }
    drop();
    session_.reportFailure(fault);
}

bool ScriptPlayer::conclude(const Action& action) {
    const Frame& frame = *session_.frame();
    if (const QString fault = runs(action) ? toQt(frame.fault) : refusal_; !fault.isEmpty()) {
        emit session_.withdrawn(fault); // it comes again with the lesson's line
        throw InputError({}, fault.toStdString());
    }
    switch (action.verb) {
    case Verb::Form:
        return frame.outline->model.algorithm == action.subject; // the user may have kept unsaved changes
    case Verb::Until:
        if (frame.stopReason.empty() && frame.progress.ended == Grain::Run) {
            throw endedWithoutEvent(action);
        }
        return !frame.stopReason.empty();
    default:
        // Moving the time cursor pauses a run.
        return !runs(action) || (!session_.watch().cursor && frame.progress.ended >= goalOf(action));
    }
}

void ScriptPlayer::begin(const Action& action) {
    const Model& model = session_.outline().model;
    session_.runner().post([&](const Simulation& simulation) { checkAction(action, simulation); }).get();
    switch (action.verb) {
    case Verb::Set:
        setControl(session_, action.subject, action.value);
        break;
    case Verb::Reset:
        RunUntil::of(session_).cancel();
        resetControls(session_);
        break;
    case Verb::Init:
        RunUntil::of(session_).cancel();
        session_.init(session_.frame()->seed);
        break;
    case Verb::Toggle:
        session_.runner().post([&](Simulation& simulation) { applyAction(action, simulation); }).get();
        break;
    case Verb::Form:
        if (model.algorithm != action.subject) {
            openTwin(session_, opener_, action.subject);
        }
        break;
    case Verb::Pick:
        session_.pick(unitsOf(action, model).at(0));
        break;
    case Verb::View:
        if (action.subject == "2D" || action.subject == "3D") {
            views_.network->chooseSolid(action.subject == "3D");
        } else {
            session_.showVariable(action.subject);
        }
        break;
    case Verb::Scope:
        session_.changeWatch([&](Watch& watch) { watch.scopeVariables = action.items; });
        break;
    case Verb::Panel:
        views_.workspaces->bringUp(toQt(action.subject));
        break;
    case Verb::Analyse:
        views_.representations->analyse(
            layerNamed(model, action.subject),
            static_cast<Analysis>(std::ranges::find(lessonAnalyses(), action.value) -
                                  lessonAnalyses().begin()));
        views_.workspaces->bringUp("representations");
        break;
    case Verb::Speed:
        speed_.setSpeed(action.count);
        break;
    case Verb::Curve:
        views_.curves->draw(action.subject);
        views_.workspaces->bringUp("curves");
        break;
    case Verb::Let:
        break; // it only names a figure for a claim
    default:
        beginRun(action);
    }
}

void ScriptPlayer::beginRun(const Action& action) {
    RunUntil::of(session_).cancel();
    session_.setCursor(std::nullopt);
    if (pace_ == Pace::LongRunsFlatOut && isLong(action)) {
        speedBefore_ = speed_.speed();
        speed_.setSpeed(0);
    }
    if (action.verb == Verb::Test && !action.subject.empty()) {
        views_.tests->showSet(action.subject);
    }
    if (action.verb == Verb::Step) {
        session_.runner().step(action.grain, action.count);
    } else if (action.verb == Verb::Until) {
        const Progress& at = session_.frame()->progress;
        RunUntil::of(session_).start({.words = toQt(action.subject),
                                      .makeProbe = [action] { return eventsAwaitedBy(action); },
                                      .isQuiet = true},
                                     at.mode == Mode::Test && at.ended != Grain::Run ? Mode::Test
                                                                                     : Mode::Train);
    } else {
        session_.runner().runAfter([action](Simulation& simulation) { applyAction(action, simulation); });
    }
}

} // namespace axon::views
