#include "core/sim/camera.hpp"

#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr float none = std::numeric_limits<float>::quiet_NaN();

void refresh(std::shared_ptr<const Log>& copy, const Log& log) {
    if (!copy || copy->rowCount() != log.rowCount()) {
        copy = std::make_shared<const Log>(log);
    }
}

} // namespace

void Camera::watch(Watch watch) {
    const auto& layers = simulation_.network().layers();
    if (watch.picked && (watch.picked->layer >= layers.size() || watch.picked->unit < 0 ||
                         watch.picked->unit >= layers[watch.picked->layer]->size())) {
        watch.picked.reset();
    }
    const bool samePick = watch.picked == watch_.picked;
    watch_ = std::move(watch);
    if (samePick) {
        return;
    }
    names_.clear();
    sources_.clear();
    spike_ = nullptr;
    recorded_ = 0;
    if (!watch_.picked) {
        return;
    }
    for (const auto& [info, values] : layers[watch_.picked->layer]->store().variables()) {
        names_.push_back(info->name);
        sources_.push_back(values + watch_.picked->unit);
        spike_ = info->name == "Spike" ? sources_.back() : spike_;
    }
    moments_.resize(scopeCycles);
    samples_.resize(scopeCycles * sources_.size());
    if (simulation_.progress().cycle >= 0) {
        record();
    }
}

void Camera::record() {
    if (sources_.empty()) {
        return;
    }
    const Progress& progress = simulation_.progress();
    // Time has jumped: a new run, or training after a test.
    if (recorded_ > 0 && moments_[(recorded_ - 1) % scopeCycles].elapsedCycles + 1 != progress.elapsedCycles) {
        recorded_ = 0;
    }
    const size_t slot = recorded_++ % scopeCycles;
    moments_[slot] = {progress.elapsedCycles, progress.cycle, progress.plusPhase,
                      spike_ != nullptr && *spike_ > 0};
    std::ranges::transform(sources_, &samples_[slot * sources_.size()],
                           [](const float* value) { return *value; });
}

void Camera::forget() {
    recorded_ = 0;
    epochLog_.reset();
    testLog_.reset();
}

Frame Camera::shoot() {
    refresh(epochLog_, simulation_.epochLog());
    refresh(testLog_, simulation_.testLog());
    return {.outline = simulation_.outline(),
            .params = simulation_.params(),
            .epochLog = epochLog_,
            .testLog = testLog_,
            .progress = simulation_.progress(),
            .seed = simulation_.setup().seed,
            .watch = watch_,
            .values = values(),
            .scope = scope()};
}

std::vector<std::vector<float>> Camera::values() const {
    std::vector<std::vector<float>> values;
    for (const auto& layer : simulation_.network().layers()) {
        const std::span<const float> own = layer->store().find(watch_.variable);
        values.emplace_back(own.begin(), own.end()).resize(layer->size(), none);
    }
    if (isSynapseVariable(watch_.variable) && watch_.picked) {
        paintSynapses(values);
    }
    return values;
}

void Camera::paintSynapses(std::vector<std::vector<float>>& values) const {
    const bool receives = watch_.variable.front() == 'r';
    const std::string_view name = std::string_view(watch_.variable).substr(2);
    const UnitRef picked = *watch_.picked;
    for (const auto& path : simulation_.network().paths()) {
        const PathSpec& spec = path->spec();
        if ((receives ? spec.to : spec.from) != picked.layer ||
            watch_.path.value_or(path->index()) != path->index()) {
            continue;
        }
        std::vector<float>& painted = values[receives ? spec.from : spec.to];
        const auto paint = [&](int unit, const Synapse& synapse) {
            painted[unit] = std::isnan(painted[unit]) ? path->value(name, synapse) : painted[unit];
        };
        if (!receives) {
            path->wiring().forEachSynapse(picked.unit, path->receiver().allUnits(),
                                          [&](size_t slot, int receiver) {
                                              paint(receiver, {slot, picked.unit, receiver});
                                          });
        }
        for (int sender = 0; receives && sender < path->sender().size(); ++sender) {
            if (const auto slot = path->wiring().find(sender, picked.unit)) {
                paint(sender, {*slot, sender, picked.unit});
            }
        }
    }
}

ScopeTrace Camera::scope() const {
    ScopeTrace trace;
    const size_t first = recorded_ - std::min(recorded_, scopeCycles);
    for (size_t i = first; i < recorded_; ++i) {
        trace.moments.push_back(moments_[i % scopeCycles]);
    }
    for (const std::string& name : watch_.scopeVariables) {
        const auto variable =
            static_cast<size_t>(std::ranges::find(names_, canonicalVariable(name)) - names_.begin());
        std::vector<float>& series = trace.series.emplace_back(recorded_ - first, none);
        for (size_t i = first; variable < names_.size() && i < recorded_; ++i) {
            series[i - first] = samples_[i % scopeCycles * names_.size() + variable];
        }
    }
    return trace;
}

} // namespace axon
