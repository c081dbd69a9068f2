#pragma once

#include "views/session/session.hpp"

namespace axon::views {

// Whether a click on a unit of this layer switches its input. While weights are showing, it picks the unit.
bool clickSwitches(const Frame& frame, size_t layer);
// What the user is told about that; empty if no layer has `toggles`.
QString switchingHint(const Frame& frame);

// Switches inputs over, and shows the effect unless something else is running.
class InputSwitch : public QObject {
public:
    InputSwitch(Session& session, QObject* parent);

    void toggle(UnitRef unit);
    void putAllBack();

private:
    // The trial that shows an effect. Another click may cut it short, as it may no other run.
    struct OwnTrial {
        Mode mode = Mode::Train;
        int run = 0;
        int64_t lastCycle = 0;
    };

    void change(const std::function<void(Simulation&)>& job);

    Session& session_;
    std::optional<OwnTrial> own_;
};

} // namespace axon::views
