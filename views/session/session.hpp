#pragma once

#include "core/sim/runner.hpp"

#include <QObject>
#include <QTimer>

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

    // What was asked for. A frame's own `watch` says what it holds, which can lag by a frame.
    [[nodiscard]] const Watch& watch() const { return watch_; }
    void setWatch(Watch watch);
    void pick(UnitRef unit);
    void showVariable(const std::string& name);

    // Replaces all rules, and waits for the cycle under way to end. On an InputError nothing has changed.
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
    void reported(axon::views::Severity severity, const QString& text);

private:
    void start(std::unique_ptr<Runner> runner, void (Session::*announce)());
    void take(std::shared_ptr<const Frame> frame);
    void poll();
    void reportWarnings(const Warnings& warnings, const Warnings& known);

    std::unique_ptr<Runner> runner_;
    std::shared_ptr<const Frame> frame_;
    Watch watch_;
    QTimer pollTimer_;
};

} // namespace axon::views
