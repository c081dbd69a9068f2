#include "core/net/network.hpp"

#include "core/compute/denormals.hpp"
#include "core/compute/interruption.hpp"
#include "core/net/assembly.hpp"
#include "core/net/hand_weights.hpp"
#include "core/net/peers.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {

std::vector<const ParamInfo*> paramsOf(const Algorithm& algorithm, std::span<const Kind> kinds) {
    std::vector<const ParamInfo*> known = algorithm.params();
    for (const ParamInfo& interval : algorithm.timing.slowIntervals) {
        known.push_back(&interval);
    }
    for (const Kind& kind : kinds) {
        if (kind.algorithm == algorithm.name) {
            std::ranges::copy(kind.params(), std::back_inserter(known));
        }
    }
    return known;
}

ParamOwners ownersOf(const Algorithm& own, std::span<const Algorithm* const> all, std::span<const Kind> kinds) {
    ParamOwners owners{.own = {own.name, paramsOf(own, kinds)}};
    for (const Algorithm* other : all) {
        if (other != &own) {
            owners.others.push_back({other->name, paramsOf(*other, kinds)});
        }
    }
    return owners;
}

Network::Network(const NetworkSpec& spec)
    : name_(spec.name), algorithm_(*spec.algorithm), schedule_(spec.schedule),
      slowIntervals_(algorithm_.timing.slowIntervals.size()), layers_(buildLayers(spec)),
      paths_(buildPaths(spec, layers_)), scheduler_(layers_, spec.threads, algorithm_.timing.sending),
      cascade_(elements(), ownersOf(algorithm_, spec.algorithms, spec.kinds)),
      updatesSinceSlowStep_(slowIntervals_.size()) {}

std::vector<Element> Network::elements() {
    std::vector<Element> all;
    const auto add = [&](auto& part) {
        all.push_back({part.tags(), {}, [&part] { part.checkParams(); }});
        part.bindParams(all.back().params);
    };
    for (const auto& layer : layers_) {
        add(*layer);
        Schema::bind(layer->lesion(), all.back().params);
    }
    for (const auto& path : paths_) {
        add(*path);
        path->bindCommonParams(all.back().params);
        all.back().check = [&own = *path] {
            own.checkParams();
            own.quarterScales().check();
        };
    }
    all.push_back({{"Network", {"Network"}, {}}, {}, {}});
    for (int* value = slowIntervals_.data(); const ParamInfo& interval : algorithm_.timing.slowIntervals) {
        *value = std::stoi(interval.defaultValue);
        all.back().params.push_back({&interval, value++});
    }
    return all;
}

Layer* Network::findLayer(std::string_view name) const {
    return layers_.empty() ? nullptr : layers_.front()->findLayer(name);
}

ParamReport Network::setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets) {
    ParamReport report = cascade_.apply(std::move(rules), std::move(chosenSets));
    paramsChanged();
    for (const auto& layer : layers_) {
        if (std::string warning = layer->paramWarning(schedule_); !warning.empty()) {
            report.warnings.push_back({layer->spec().place, std::move(warning)});
        }
    }
    for (const auto& path : paths_) {
        if (std::string warning = path->paramWarning(); !warning.empty()) {
            report.warnings.push_back({path->spec().place, std::move(warning)});
        }
        if (path->wiring().synapseCount() == 0) {
            report.warnings.push_back(
                {path->spec().place,
                 fmt::format("the path {} has no synapses: its pattern \"{}\" connects no unit of {} to {}",
                             path->spec().name, path->spec().pattern.type, path->sender().name(),
                             path->receiver().name())});
        }
    }
    return report;
}

void Network::paramsChanged() {
    for (const auto& layer : layers_) {
        layer->applyLesion(clock_.seed);
    }
    for (const auto& path : paths_) {
        path->enterQuarter(scaledQuarter_, clock_.learning);
    }
    for (const auto& path : paths_) {
        path->paramsChanged();
    }
    for (const auto& layer : layers_) {
        layer->paramsChanged();
    }
}

void Network::initialise(uint64_t seed) {
    const FlushDenormals flush;
    clock_ = {.seed = seed, .hasPlusPhase = schedule_.plusCycles > 0};
    std::ranges::fill(updatesSinceSlowStep_, 0);
    scaledQuarter_ = -1;
    for (const auto& layer : layers_) {
        layer->initialise(seed);
    }
    for (const auto& path : paths_) {
        path->initialise(seed);
    }
    drawWeights(seed);
    setHandWeights(paths_);
    paramsChanged();
}

void Network::drawWeights(uint64_t seed) {
    std::vector<std::pair<Path*, Path*>> mirrors;
    std::vector<bool> isReplaced(paths_.size());
    for (const auto& path : paths_) {
        const std::vector<Path*>& candidates = path->sender().incoming();
        const auto reverse = std::ranges::find_if(
            candidates, [&](const Path* other) { return &other->sender() == &path->receiver(); });
        if (path->spec().from <= path->spec().to && reverse != candidates.end()) {
            mirrors.emplace_back(path.get(), *reverse);
            isReplaced[(*reverse)->index()] = isReplaced[(*reverse)->index()] || path->replacesAllOf(**reverse);
        }
    }
    scheduler_.sharePaths([&, stop = Interruptible::token()](Path& path, Share share) {
        const Interruptible interruptible(stop);
        if (!isReplaced[path.index()]) {
            path.drawWeights(share, seed);
        }
    });
    for (const auto& [path, reverse] : mirrors) {
        path->mirrorOnto(*reverse, scheduler_.team());
    }
}

bool Network::enterQuarter(int quarter) {
    scaledQuarter_ = quarter;
    bool changes = false;
    for (const auto& path : paths_) {
        changes = path->enterQuarter(quarter, clock_.learning) || changes;
    }
    for (size_t path = 0; changes && path < paths_.size(); ++path) {
        paths_[path]->paramsChanged();
    }
    return changes;
}

void Network::beginPause(bool learning) {
    clock_.cycle = -schedule_.pauseCycles;
    clock_.quarter = clock_.quarterStart = 0;
    clock_.plusPhase = false;
    clock_.learning = learning;
    enterQuarter(0);
    for (const auto& layer : layers_) {
        layer->clearInputs();
    }
}

void Network::beginTrial(bool learning) {
    clock_.cycle = clock_.quarter = clock_.quarterStart = 0;
    clock_.plusPhase = false;
    clock_.learning = learning;
    enterQuarter(0);
    for (const auto& layer : layers_) {
        layer->beginTrial(clock_);
    }
}

std::span<const Schedule::Entry> Network::cycle() {
    // Not at the milestone itself, so that the state after a cycle shows the scales that it was computed with.
    if (scaledQuarter_ != clock_.quarter && enterQuarter(clock_.quarter)) {
        for (const auto& layer : layers_) {
            layer->followNewStrengths();
        }
    }
    scheduler_.runCycle(clock_);

    const auto reached = schedule_.entriesAfter(clock_.cycle);
    for (const Schedule::Entry& entry : reached) {
        for (const auto& layer : layers_) {
            layer->reach(entry.milestone, clock_);
        }
        for (const auto& layer : layers_) {
            layer->follow(entry.milestone, clock_);
        }
        clock_.quarter = static_cast<int>(entry.milestone) + 1;
        clock_.quarterStart = clock_.cycle + 1;
    }
    ++clock_.cycle;
    ++clock_.elapsedCycles;
    clock_.plusPhase = clock_.cycle >= schedule_.minusCycles;
    return reached;
}

void Network::accumulate(const LrateFactors& factors) {
    for (const auto& layer : layers_) {
        layer->accumulate();
    }
    for (const auto& path : paths_) {
        if (!path->isOff()) {
            path->accumulate(factors);
        }
    }
}

void Network::combine(Peers& peers, const LrateFactors& factors) {
    const FlushDenormals flush;
    Exchange exchange;
    for (const auto& layer : layers_) {
        layer->listSharedArrays(exchange);
    }
    for (const auto& path : paths_) {
        if (!path->isOff()) {
            path->listSharedArrays(exchange, factors);
        }
    }
    exchange.perform(peers);
}

void Network::updateWeights(const LrateFactors& factors) {
    const FlushDenormals flush;
    leaveQuarter();
    for (const auto& layer : layers_) {
        layer->update();
    }
    scheduler_.sharePaths([&](Path& path, Share share) { path.update(share, clock_, factors); });
    for (const auto& path : paths_) {
        path->finishUpdate();
    }
    for (size_t interval = 0; interval < slowIntervals_.size(); ++interval) {
        if (++updatesSinceSlowStep_[interval] < slowIntervals_[interval]) {
            continue;
        }
        updatesSinceSlowStep_[interval] = 0;
        for (const auto& layer : layers_) {
            layer->slowStep(interval);
        }
        scheduler_.sharePaths([&](Path& path, Share share) {
            if (!path.isOff()) {
                path.slowStep(interval, share, clock_);
            }
        });
    }
    ++clock_.weightUpdates;
}

void Network::checkFinite() const {
    for (const auto& layer : layers_) {
        const Pool& pool = layer->pools().layer();
        const bool statisticsAreFinite = std::isfinite(pool.geMean + pool.actMean + layer->units().gi[0]);
        if (statisticsAreFinite && !trialIsOver()) {
            continue;
        }
        const VariableInfo* variable = layer->store().findNonFinite();
        if (variable != nullptr || !statisticsAreFinite) {
            throw Divergence(fmt::format("{} in the layer {} is no longer a finite number at cycle {}",
                                         variable != nullptr ? variable->name : "Ge", layer->name(),
                                         schedule_.pauseCycles + clock_.cycle - 1));
        }
    }
}

void Network::visit(StateVisitor& state, StateScope scope) {
    state.value("clock", clock_);
    state.value("scaledQuarter", scaledQuarter_);
    state.array("updatesSinceSlowStep", std::span(updatesSinceSlowStep_));
    visitParts(state, scope);
}

void Network::visitParts(StateVisitor& state, StateScope scope) {
    for (const auto& layer : layers_) {
        state.within("layer " + std::to_string(layer->index()), [&] { layer->visit(state); });
    }
    for (const auto& path : paths_) {
        state.within("path " + std::to_string(path->index()), [&] { path->visit(state, scope); });
    }
}

} // namespace axon
