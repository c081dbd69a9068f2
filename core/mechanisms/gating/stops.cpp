#include "core/mechanisms/gating/stops.hpp"

#include "core/mechanisms/gating/story.hpp"
#include "core/sim/simulation.hpp"

#include <algorithm>

namespace axon::gating {
namespace {

bool isAwaited(const Awaited& awaited, const Trial& trial, const Happening& happening) {
    const std::vector<Stripe>& stripes = trial.circuit->stripes;
    switch (awaited.kind) {
    case Awaited::Kind::Decision:
        return happening.isDecision();
    case Awaited::Kind::Dopamine:
        return !happening.isDecision();
    case Awaited::Kind::Go:
        return happening.isDecision() && awaited.stripe < stripes.size() &&
               stripes[awaited.stripe].ganglia == happening.ganglia &&
               trial.state(awaited.stripe, happening.cycle).gateAct > 0;
    case Awaited::Kind::Burst:
        return happening.kind == Happening::Kind::Burst;
    case Awaited::Kind::Dip:
        return happening.kind == Happening::Kind::Dip;
    }
    return false;
}

class Stop : public Probe {
public:
    Stop(std::shared_ptr<Recorder> recorder, Awaited awaited)
        : recorder_(std::move(recorder)), awaited_(awaited) {}

    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Cycle; }

    std::string observe(const Simulation& simulation) override {
        recorder_->observe(simulation);
        if (recorder_->latest().empty()) {
            return {};
        }
        const auto moment = recorder_->momentAt(simulation, simulation.progress().elapsedCycles);
        const std::span<const Happening> latest = recorder_->latest();
        const auto found = std::ranges::find_if(
            latest, [&](const Happening& happening) { return isAwaited(awaited_, *moment->trial, happening); });
        if (found == latest.end() || --awaited_.count > 0) {
            return {};
        }
        std::string sentence = awaited_.kind == Awaited::Kind::Go
                                   ? tellStripe(*moment->trial, *found, awaited_.stripe)
                                   : tell(*moment).sentence;
        sentence.pop_back();
        return sentence;
    }

private:
    std::shared_ptr<Recorder> recorder_;
    Awaited awaited_;
};

} // namespace

std::shared_ptr<Probe> makeStop(std::shared_ptr<Recorder> recorder, Awaited awaited) {
    return std::make_shared<Stop>(std::move(recorder), awaited);
}

std::optional<int64_t> findAhead(const Moment& moment, Awaited awaited) {
    int64_t passed = moment.elapsedCycles();
    for (const auto& trial : moment.trials) {
        for (const Happening& happening : trial->happenings) {
            if (trial->momentOf(happening.cycle) > passed && isAwaited(awaited, *trial, happening)) {
                passed = trial->momentOf(happening.cycle);
                if (--awaited.count <= 0) {
                    return passed;
                }
            }
        }
    }
    return std::nullopt;
}

} // namespace axon::gating
