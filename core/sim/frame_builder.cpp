#include "core/sim/frame_builder.hpp"

#include "core/net/network.hpp"
#include "core/sim/light_probe.hpp"
#include "core/sim/shown_synapses.hpp"
#include "core/sim/simulation.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr float noValue = std::numeric_limits<float>::quiet_NaN();

} // namespace

bool FrameBuilder::exists(UnitRef unit) const {
    const auto& layers = simulation_.network().layers();
    return unit.layer < layers.size() && unit.unit >= 0 && unit.unit < layers[unit.layer]->size();
}

void FrameBuilder::watch(Watch watch) {
    if (watch.picked && !exists(*watch.picked)) {
        watch.picked.reset();
    }
    std::erase_if(watch.pinned, [this](UnitRef unit) { return !exists(unit); });
    if (watch.scopeVariables != watch_.scopeVariables) {
        tapes_.clear();
    }
    observers_.clear();
    for (const auto& [name, probe] : watch.probes) {
        if (const auto known = watch_.probes.find(name);
            known == watch_.probes.end() || known->second != probe) {
            probe->restart(simulation_);
        }
        if (const auto grain = probe->observedGrain()) {
            observers_.emplace_back(*grain, probe.get());
        }
    }
    watch_ = std::move(watch);
    tapesAreStale_ = true;
}

// A new tape may cost a replay, so it waits until a frame is made: by then the pick may have moved on.
void FrameBuilder::arrangeTapes() {
    std::vector<UnitRef> wanted = watch_.pinned;
    if (watch_.picked) {
        wanted.push_back(*watch_.picked);
    }
    std::erase_if(tapes_, [&](const Tape& tape) { return std::ranges::count(wanted, tape.unit()) == 0; });
    for (const UnitRef unit : wanted) {
        if (std::ranges::count(tapes_, unit, &Tape::unit) == 0) {
            tapes_.emplace_back(simulation_, history_, unit, watch_.scopeVariables);
        }
    }
    tapesAreStale_ = false;
}

std::string FrameBuilder::record() {
    const Progress& progress = simulation_.progress();
    for (Tape& tape : tapes_) {
        tape.record(progress);
    }
    std::string reason;
    for (const auto& [grain, probe] : observers_) {
        if (progress.ended >= grain) {
            std::string own = probe->observe(simulation_);
            reason = reason.empty() ? std::move(own) : reason;
        }
    }
    return reason;
}

bool FrameBuilder::watchesEachCycle() const {
    return std::ranges::any_of(observers_, [](const auto& observer) {
        return observer.first < Grain::Trial && dynamic_cast<const LightProbe*>(observer.second) == nullptr;
    });
}

void FrameBuilder::restart() {
    for (Tape& tape : tapes_) {
        tape.clear();
    }
    testLog_.reset();
    for (const auto& [name, probe] : watch_.probes) {
        probe->restart(simulation_);
    }
}

Frame FrameBuilder::build(bool running) {
    if (tapesAreStale_) {
        arrangeTapes();
    }
    if (!testLog_ || testLog_->rowCount() != simulation_.testLog().rowCount()) {
        testLog_ = std::make_shared<const Log>(simulation_.testLog());
    }
    Frame frame{.outline = simulation_.outline(),
                .params = simulation_.params(),
                .testLog = testLog_,
                .progress = simulation_.progress(),
                .seed = simulation_.setup().seed,
                .running = running,
                .history = history_.span(),
                .shown = simulation_.progress(),
                .watch = watch_};
    paint(frame);

    const auto traceOf = [this](UnitRef unit) { return std::ranges::find(tapes_, unit, &Tape::unit)->trace(); };
    if (watch_.picked) {
        frame.scope = traceOf(*watch_.picked);
    }
    std::ranges::transform(watch_.pinned, std::back_inserter(frame.pinned), traceOf);
    for (const auto& [name, probe] : watch_.probes) {
        try {
            frame.readings[name] =
                probe->read({simulation_, history_, watch_, frame.shown.elapsedCycles, running});
        } catch (const std::exception& error) {
            frame.fault = error.what();
        }
    }
    return frame;
}

void FrameBuilder::paint(Frame& frame) const {
    const auto& layers = simulation_.network().layers();
    const auto take = [&](const auto& valuesOf) {
        for (const auto& layer : layers) {
            const std::span<const float> own = valuesOf(layer->index());
            frame.values.emplace_back(own.begin(), own.end()).resize(layer->size(), noValue);
        }
    };
    if (!frame.running && watch_.cursor && frame.history.contains(*watch_.cursor)) {
        history_.forEachCycle({*watch_.cursor, *watch_.cursor}, [&](const PastCycle& past) {
            frame.shown = past.progress();
            take([&](size_t layer) { return past.values(layer, watch_.variable); });
        });
    } else {
        take([this](size_t layer) { return simulation_.unitValues(layer, watch_.variable); });
    }
    if (isSynapseVariable(watch_.variable) && watch_.picked) {
        paintSynapses(frame.values);
    }
}

void FrameBuilder::paintSynapses(std::vector<std::vector<float>>& values) const {
    const std::string_view name = std::string_view(watch_.variable).substr(2);
    forEachShownSynapse(simulation_.network(), watch_,
                        [&](UnitRef unit, const Path& path, const Synapse& synapse) {
                            values[unit.layer][unit.unit] = path.value(name, synapse);
                        });
}

} // namespace axon
