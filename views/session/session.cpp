#include "views/session/session.hpp"

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr int pollMilliseconds = 33;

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
}

void Session::open(std::unique_ptr<Runner> runner) {
    watch_ = firstWatch(*runner->latestFrame()->outline);
    start(std::move(runner), &Session::opened);
}

void Session::replace(std::unique_ptr<Runner> runner) {
    start(std::move(runner), &Session::replaced);
}

void Session::start(std::unique_ptr<Runner> runner, void (Session::*announce)()) {
    runner_ = std::move(runner);
    runner_->watch(watch_);
    frame_ = runner_->waitUntilIdle();
    pollTimer_.start(pollMilliseconds);
    emit(this->*announce)();
    emit watchChanged();
    emit frameArrived();
    reportWarnings(runner_->warnings(), {});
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

void Session::pick(UnitRef unit) {
    Watch next = watch_;
    next.picked = unit;
    setWatch(std::move(next));
}

void Session::showVariable(const std::string& name) {
    Watch next = watch_;
    next.variable = name;
    setWatch(std::move(next));
}

void Session::setRules(std::vector<Rule> rules) {
    runner_->setRules(std::move(rules), frame_->params->chosenSets).get();
}

void Session::settle() {
    take(runner_->waitUntilIdle());
}

void Session::poll() {
    take(runner_->latestFrame());
}

void Session::take(std::shared_ptr<const Frame> frame) {
    if (frame == frame_) {
        return;
    }
    const auto previous = std::exchange(frame_, std::move(frame));
    emit frameArrived();
    if (frame_->params != previous->params) {
        reportWarnings(frame_->params->warnings, previous->params->warnings);
    }
    if (!frame_->fault.empty() && frame_->fault != previous->fault) {
        report(Severity::Error, QString::fromStdString(frame_->fault));
    }
}

void Session::reportWarnings(const Warnings& warnings, const Warnings& known) {
    for (const Warning& warning : warnings) {
        if (std::find(known.begin(), known.end(), warning) == known.end()) {
            report(Severity::Warning, QString::fromStdString(warning.message()));
        }
    }
}

} // namespace axon::views
