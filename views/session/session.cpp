#include "views/session/session.hpp"

#include <algorithm>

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
    runner_ = std::move(runner);
    watch_ = firstWatch(*runner_->latestFrame()->outline);
    runner_->watch(watch_);
    frame_ = runner_->waitUntilIdle();
    pollTimer_.start(pollMilliseconds);
    emit opened();
    emit watchChanged();
    emit frameArrived();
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

void Session::settle() {
    take(runner_->waitUntilIdle());
}

void Session::poll() {
    take(runner_->latestFrame());
}

void Session::take(std::shared_ptr<const Frame> frame) {
    if (frame != frame_) {
        frame_ = std::move(frame);
        emit frameArrived();
    }
}

} // namespace axon::views
