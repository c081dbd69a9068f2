#include "views/network/input_switch.hpp"

#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"
#include "views/base/text.hpp"

#include <QStringList>

#include <algorithm>

namespace axon::views {
namespace {

// With several patterns, a step would go on to the next one and hide the toggle's effect.
std::optional<int> rowToRepeat(const Simulation& simulation) {
    const Progress& progress = simulation.progress();
    const std::vector<std::string> names = simulation.task().trialNames();
    if (names.size() < 2) {
        return std::nullopt;
    }
    if (progress.cycle < 0) {
        return 0;
    }
    try {
        const int first = simulation.findTrial(progress.trialName);
        const bool isInPlace = progress.trial < std::min<int>(static_cast<int>(names.size()),
                                                              simulation.outline()->trialsPerEpoch) &&
                               names[progress.trial] == progress.trialName;
        return isInPlace && std::ranges::count(names, progress.trialName) > 1 ? progress.trial : first;
    } catch (const InputError&) {
        return std::nullopt; // it belongs to a test set
    }
}

} // namespace

bool clickSwitches(const Frame& frame, size_t layer) {
    return frame.outline->model.layers[layer].toggles && !isSynapseVariable(frame.watch.variable);
}

QString switchingHint(const Frame& frame) {
    const auto& layers = frame.outline->model.layers;
    QStringList names;
    for (const LayerSpec& layer : layers) {
        if (layer.toggles) {
            names << toQt(layer.name);
        }
    }
    if (names.isEmpty()) {
        return {};
    }
    if (isSynapseVariable(frame.watch.variable)) {
        return QObject::tr("While weights show, a click picks a unit. Enter switches its input.");
    }
    if (names.size() == std::ssize(layers)) {
        return QObject::tr("Click any unit to switch its input on or off.");
    }
    const QString last = names.takeLast();
    return QObject::tr("Click a unit of %1 to switch its input on or off.")
        .arg(names.isEmpty() ? last : QObject::tr("%1 or %2").arg(names.join(", "), last));
}

InputSwitch::InputSwitch(Session& session, QObject* parent) : QObject(parent), session_(session) {
    for (const auto signal : {&Session::opened, &Session::replaced, &Session::initialised}) {
        connect(&session, signal, this, [this] { own_.reset(); });
    }
}

void InputSwitch::toggle(UnitRef unit) {
    change([unit](Simulation& simulation) { simulation.toggleInput(unit.layer, unit.unit); });
}

void InputSwitch::putAllBack() {
    change([](Simulation& simulation) { simulation.clearToggles(); });
}

void InputSwitch::change(const std::function<void(Simulation&)>& job) {
    Runner& runner = session_.runner();
    const std::shared_ptr<const Frame> frame = runner.latestFrame();
    const bool isOwn = own_ && own_->mode == frame->progress.mode && own_->run == frame->progress.run &&
                       frame->progress.elapsedCycles <= own_->lastCycle;
    runner.post(job);
    if (frame->running && !isOwn) {
        return;
    }
    runner.stop();
    Progress now;
    std::optional<int> row;
    runner
        .post([&](const Simulation& simulation) {
            now = simulation.progress();
            row = rowToRepeat(simulation);
        })
        .wait();
    const int trialCycles = frame->outline->trialCycles();
    if (row) {
        own_ = {Mode::Test, now.run, now.elapsedCycles + trialCycles};
        runner.testItem(*row);
        return;
    }
    // A trial that is under way has its inputs already.
    const bool isInTrial = now.cycle >= 0 && now.ended < Grain::Trial;
    const bool beginsRun = now.mode == Mode::Train && now.ended == Grain::Run;
    const int trials = isInTrial ? 2 : 1;
    own_ = {Mode::Train, now.run + (beginsRun ? 1 : 0),
            (beginsRun ? 0 : now.elapsedCycles) + trials * trialCycles};
    runner.step(Grain::Trial, trials);
}

} // namespace axon::views
