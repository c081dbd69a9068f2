#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace axon {
struct Control;
}

// The open model's controls. They lie on top of it, so they are neither saved nor undone.
namespace axon::views {

class ModelOpener;
class Session;

// These three throw an InputError, and then nothing has changed. A change that needs another network takes
// effect from the event loop: wait while `Document::isBusy` before using the runner again.
void setControl(Session& session, const std::string& name, const std::string& value);
// Leaves the value to the model again.
void releaseControl(Session& session, const std::string& name);
// All to their defaults, no input toggled, and Init.
void resetControls(Session& session);

void clearToggles(Session& session);

// For a parameter set that a control is in charge of: flips its switch, or throws an InputError if a choice
// holds it. Returns false for any other set.
bool chooseSetByControl(Session& session, const std::string& set, bool isChosen);

// Likewise for a weights file that one of the choices has: takes that choice, or goes back to the first.
bool chooseWeightsByControl(Session& session, const std::filesystem::path& file, bool isChosen);

// Each is a number, "on" or "off", or a choice's name.
struct ControlState {
    std::string value;
    std::string usual; // what the model gives it
    bool isWhole = false;
    std::string overrider; // a later setting that takes away what the control sets, as "SELECTOR:Path = Value"

    [[nodiscard]] bool isChanged() const;
};

ControlState stateOf(const Session& session, const Control& control);
// Names and values, in the model's order. One that is overridden says so.
std::vector<std::pair<std::string, std::string>> controlValues(Session& session);

// The one with that algorithm, or else the next. Returns at once, as `ModelOpener::change` does. Throws an
// InputError if there is no such twin.
void openTwin(Session& session, ModelOpener& opener, std::string_view algorithm = {});

} // namespace axon::views
