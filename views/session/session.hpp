#pragma once

#include "core/sim/runner.hpp"

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include <deque>

namespace axon::views {

enum class Severity { Note, Warning, Error };

// The open simulation as the panels share it: its newest frame, and the one selection.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    // Takes over a built simulation, in place of the one that was open, and looks where its model says.
    void open(std::unique_ptr<Runner> runner);
    // The same for the open model built anew, with other files: the views stay as they are set.
    void replace(std::unique_ptr<Runner> runner);
    [[nodiscard]] bool isOpen() const { return runner_ != nullptr; }

    // These three need an open simulation.
    [[nodiscard]] Runner& runner() const { return *runner_; }
    [[nodiscard]] const std::shared_ptr<const Frame>& frame() const { return frame_; }
    [[nodiscard]] const Outline& outline() const { return *frame_->outline; }

    // Whether panels may skip this frame: the engine needs the time, and another frame will follow.
    [[nodiscard]] bool frameIsPassing() const { return frameIsPassing_; }

    // What was asked for. A frame's own `watch` says what it holds, which can lag by a frame.
    [[nodiscard]] const Watch& watch() const { return watch_; }
    void setWatch(Watch watch);
    void pick(UnitRef unit);
    void showVariable(const std::string& name);

    // Replaces all rules. On an InputError nothing has changed. It waits only a moment for the simulation, and
    // an error that comes later is told by `rulesRefused`.
    void setRules(std::vector<Rule> rules);

    // Tells the user. The simulation's own warnings and faults are reported without being asked.
    void report(Severity severity, const QString& text) { emit reported(severity, text); }

    // Waits for the simulation to stand still, and hands its frame to the panels.
    void settle();

signals:
    // Another model is open; `frameArrived` follows.
    void opened();
    // The same model has another runner, and another outline; `frameArrived` follows.
    void replaced();
    // Files were taken in, so that earlier complaints are out of date.
    void filesLoaded();
    void frameArrived();
    void watchChanged();
    void rulesRefused(const std::exception_ptr& error);
    void reported(axon::views::Severity severity, const QString& text);

private:
    void start(std::unique_ptr<Runner> runner, void (Session::*announce)());
    void take(std::shared_ptr<const Frame> frame);
    void poll();
    void collectRuleChanges();
    void reportWarnings(const Warnings& warnings, const Warnings& known);

    std::unique_ptr<Runner> runner_;
    std::shared_ptr<const Frame> frame_;
    Watch watch_;
    QTimer pollTimer_;
    int pollsSinceAsking_ = 0;
    QElapsedTimer sincePanelFrame_;
    bool frameIsPassing_ = false;
    std::deque<std::future<void>> ruleChanges_;
};

} // namespace axon::views
