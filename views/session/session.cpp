#include "views/session/session.hpp"

#include "views/base/background_job.hpp"

#include <QScopedValueRollback>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

// Polling costs the engine nothing, and shows the effect of a command soon. Only some polls request a frame.
constexpr int pollMilliseconds = 16;
constexpr int panelMillisecondsFlatOut = 250;

// Flat out, the frames of a small network are trials apart, so more of them would show no motion. A large one
// needs more, to make up for the gap at each weight update.
int pollsPerFrame(const Frame& frame) {
    constexpr size_t largeNetwork = 20'000;
    if (!frame.flatOut) {
        return 2;
    }
    return frame.outline->neuronCount() >= largeNetwork ? 3 : 4;
}

bool differOnlyInTime(const Frame& earlier, const Frame& later) {
    return earlier.watch == later.watch && earlier.params == later.params &&
           earlier.progress.mode == later.progress.mode;
}

Watch firstWatch(const Outline& outline) {
    const Model& model = outline.model;
    Watch watch;
    if (!model.view.variable.empty()) {
        watch.variable = model.view.variable;
    }
    watch.scopeVariables = outline.scopeVariables;
    const auto hidden = std::find_if(model.layers.begin(), model.layers.end(),
                                     [](const LayerSpec& layer) { return layer.type == LayerType::Hidden; });
    const size_t fallback = hidden == model.layers.end() ? 0 : hidden - model.layers.begin();
    watch.picked = UnitRef{model.view.pickedLayer.value_or(fallback), model.view.pickedUnit};
    return watch;
}

} // namespace

Session::Session(QObject* parent) : QObject(parent) {
    connect(&pollTimer_, &QTimer::timeout, this, &Session::poll);
    sincePanelFrame_.start();
}

void Session::open(std::unique_ptr<Runner> runner) {
    watch_ = firstWatch(*runner->latestFrame()->outline);
    selected_ = watch_.picked->layer;
    start(std::move(runner), &Session::opened);
}

std::unique_ptr<Runner> Session::replace(std::unique_ptr<Runner> runner) {
    const Outline& next = *runner->latestFrame()->outline;
    const Model& before = outline().model;
    const auto carry = [&](UnitRef& unit) {
        const auto& layers = next.model.layers;
        const auto layer = std::ranges::find(layers, before.layers.at(unit.layer).name, &LayerSpec::name);
        unit.layer = layer - layers.begin();
        return layer != layers.end() && unit.unit < layer->shape.size();
    };
    std::vector<UnitRef> pinned;
    for (UnitRef unit : watch_.pinned) {
        if (carry(unit)) {
            pinned.push_back(unit);
        }
    }
    watch_.pinned = std::move(pinned);
    const Watch fresh = firstWatch(next);
    if (!watch_.picked || !carry(*watch_.picked)) {
        watch_.picked = fresh.picked;
    }
    if (next.model.algorithm != before.algorithm) {
        watch_.variable = fresh.variable;
        watch_.scopeVariables = fresh.scopeVariables;
    }
    if (next.model.layers.size() != before.layers.size() || next.model.paths.size() != before.paths.size()) {
        selected_ = watch_.picked->layer;
    }
    watch_.path.reset();
    watch_.cursor.reset();
    // Probes pass to the new simulation, and may serve only one.
    std::unique_ptr<Runner> old = std::move(runner_);
    old->watch({});
    old->stop();
    old->waitUntilIdle();
    start(std::move(runner), &Session::replaced);
    return old;
}

void Session::start(std::unique_ptr<Runner> runner, void (Session::*announce)()) {
    runner_ = std::move(runner);
    runner_->watch(watch_);
    frame_ = runner_->waitUntilIdle();
    frameIsPassing_ = false;
    pickedSender_.reset();
    highlighted_.clear();
    pollTimer_.start(pollMilliseconds);
    {
        const QScopedValueRollback changingOver(isChangingOver_, true);
        emit(this->*announce)();
    }
    emit watchChanged();
    emit frameArrived();
    emit selectionChanged();
    emit highlightChanged();
    reportWarnings(runner_->warnings());
    reportWarnings(frame_->params->warnings, runner_->warnings());
}

void Session::setWatch(Watch watch) {
    if (watch == watch_) {
        return;
    }
    watch_ = std::move(watch);
    runner_->watch(watch_);
    emit watchChanged();
}

void Session::changeWatch(const std::function<void(Watch&)>& change) {
    Watch next = watch_;
    change(next);
    setWatch(std::move(next));
}

void Session::pick(UnitRef unit) {
    changeWatch([&](Watch& next) { next.picked = unit; });
    select(unit.layer);
}

void Session::select(std::optional<ElementIndex> element) {
    if (element != selected_ || pickedSender_) {
        selected_ = element;
        pickedSender_.reset();
        emit selectionChanged();
    }
}

void Session::pickSynapse(size_t path, int sender, int receiver) {
    const Model& model = outline().model;
    Watch next = watch_;
    next.picked = UnitRef{model.paths.at(path).to, receiver};
    selected_ = model.layers.size() + path;
    pickedSender_ = UnitRef{model.paths[path].from, sender};
    setWatch(std::move(next));
    emit selectionChanged();
}

void Session::highlight(std::vector<ElementIndex> elements) {
    if (elements != highlighted_) {
        highlighted_ = std::move(elements);
        emit highlightChanged();
    }
}

void Session::setCursor(std::optional<int64_t> elapsedCycles) {
    changeWatch([&](Watch& next) { next.cursor = elapsedCycles; });
}

void Session::setProbe(const std::string& name, std::shared_ptr<Probe> probe) {
    Watch next = watch_;
    if (probe) {
        next.probes[name] = std::move(probe);
    } else {
        next.probes.erase(name);
    }
    setWatch(std::move(next));
}

void Session::showVariable(const std::string& name) {
    changeWatch([&](Watch& next) { next.variable = name; });
}

void Session::init(uint64_t seed) {
    runner_->init(seed);
    emit initialised();
}

void Session::settle() {
    take(runner_->waitUntilIdle());
}

void Session::catchUp() {
    take(runner_->frameAfterCommands().get());
}

void Session::poll() {
    const bool asks = ++pollsSinceAsking_ >= pollsPerFrame(*frame_);
    if (asks) {
        pollsSinceAsking_ = 0;
    }
    take(asks ? runner_->latestFrame() : runner_->peekFrame());
}

void Session::take(std::shared_ptr<const Frame> frame) {
    if (frame == frame_) {
        return;
    }
    const auto previous = std::exchange(frame_, std::move(frame));
    if (watch_.cursor && !previous->running &&
        frame_->progress.elapsedCycles != previous->progress.elapsedCycles) {
        setCursor(std::nullopt);
    }
    frameIsPassing_ = frame_->flatOut && differOnlyInTime(*previous, *frame_) &&
                      !sincePanelFrame_.hasExpired(panelMillisecondsFlatOut);
    if (!frameIsPassing_) {
        sincePanelFrame_.start();
    }
    emit frameArrived();
    if (frame_->params != previous->params) {
        reportWarnings(frame_->params->warnings, previous->params->warnings);
    }
    if (!frame_->fault.empty() && frame_->fault != previous->fault) {
        report(Severity::Error, QString::fromStdString(frame_->fault));
    }
}

void Session::reportFailure(const QString& failure) {
    if (!failure.isEmpty()) {
        report(Severity::Error, failure);
    }
}

bool Session::attempt(const std::function<void()>& action) {
    const QString failure = failureOf(action);
    reportFailure(failure);
    return failure.isEmpty();
}

void Session::reportWarnings(const Warnings& warnings, const Warnings& known) {
    for (const Warning& warning : warnings) {
        if (std::find(known.begin(), known.end(), warning) == known.end()) {
            report(Severity::Warning, QString::fromStdString(warning.message()));
        }
    }
}

} // namespace axon::views
