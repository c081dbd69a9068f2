#include "core/mechanisms/gating/recorder.hpp"

#include "core/mechanisms/gating/sources.hpp"
#include "core/sim/history.hpp"
#include "core/tasks/task.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace axon::gating {
namespace {

constexpr float faintestTrace = 1e-3F;

Facts factsOf(const Simulation& simulation) {
    Facts facts;
    for (Fact& fact : simulation.task().describe()) {
        facts.emplace_back(std::move(fact.label), std::move(fact.text));
    }
    if (facts.empty() && simulation.progress().cycle >= 0) {
        facts.emplace_back("Pattern", simulation.progress().trialName);
    }
    return facts;
}

// For each cell, `valueOf` of its Go synapses less that of its NoGo synapses.
template <class ValueOf>
std::vector<float> balance(const Sources::OfTable& table, const ValueOf& valueOf) {
    std::vector<float> cells(table.cells);
    for (const Sources::OfPath& path : table.paths) {
        const float sign = path.isNoGo ? -1 : 1;
        for (const Sources::OfSynapse& source : path.synapses) {
            cells[source.cell] += sign * source.share * valueOf(path, source.synapse);
        }
    }
    return cells;
}

float weightOf(const Sources::OfPath& source, const Synapse& synapse) {
    return source.path->weights()[synapse.slot];
}

float pushOn(const Sources::OfPath& source, const Synapse& synapse) {
    return source.learner->push(synapse);
}

float changeOf(const Sources::OfPath& source, const Synapse& synapse) {
    return source.learner->weightChange(synapse);
}

std::vector<float> tracesOf(const Sources::OfTable& table, float DopamineLearner::Trace::*part) {
    std::vector<float> traces;
    for (const Sources::OfPath& path : table.paths) {
        if (!path.learner->hasTraces()) {
            continue;
        }
        traces.resize(2 * table.cells);
        const size_t side = path.isNoGo ? 1 : 0;
        for (const Sources::OfSynapse& source : path.synapses) {
            traces[2 * source.cell + side] += source.share * (path.learner->trace(source.synapse).*part);
        }
    }
    return traces;
}

// Of the trial's decisions so far, the first that went as the last did.
Origin originIn(const Trial& trial, size_t stripe) {
    Origin origin;
    for (const Happening& happening : trial.happenings) {
        if (happening.isDecision() && happening.ganglia == trial.circuit->stripes[stripe].ganglia) {
            const bool gated = trial.state(stripe, happening.cycle).gateAct > 0;
            if (origin.moment == 0 || origin.gated != gated) {
                origin = {trial.momentOf(happening.cycle), happening.cycle, gated};
            }
        }
    }
    return origin;
}

bool haveSameShape(const Sources& one, const Sources& other) {
    const auto sameTable = [](const Sources::OfTable& a, const Sources::OfTable& b) {
        return a.cells == b.cells && a.paths.size() == b.paths.size();
    };
    const auto sameStripe = [](const Stripe& a, const Stripe& b) { return a.items.size() == b.items.size(); };
    return one.circuit && other.circuit &&
           std::ranges::equal(one.circuit->stripes, other.circuit->stripes, sameStripe) &&
           std::ranges::equal(one.tables, other.tables, sameTable);
}

} // namespace

class Recorder::State {
public:
    void restart(const Simulation& simulation) {
        trials_.clear();
        params_.reset();
        seen_.reset();
        latest_ = 0;
        keepUp(simulation);
    }

    void observe(const Simulation& simulation) {
        const Progress& progress = simulation.progress();
        const Place place{progress.elapsedCycles, progress.cycle, progress.mode};
        if (seen_ == place) {
            return;
        }
        // A run draws its wiring anew.
        if (progress.elapsedCycles == 1) {
            params_.reset();
        }
        keepUp(simulation);
        seen_ = place;
        Trial& trial = trialFor(simulation);
        sample(trial);
        const size_t before = trial.happenings.size();
        noteDecisions(trial, simulation.network().clock());
        const bool hasDopamine = noteDopamine(trial);
        latest_ = trial.happenings.size() - before;
        if (progress.ended == Grain::Phase) {
            trial.facts.entries.emplace_back(progress.cycle, factsOf(simulation));
        }
        if (!trial.isTest && (hasDopamine || progress.ended >= Grain::Quarter)) {
            noteLearning(trial, simulation, hasDopamine);
        }
    }

    std::shared_ptr<const Moment> momentAt(const Simulation& simulation, int64_t elapsedCycles) {
        keepUp(simulation);
        const Progress& progress = simulation.progress();
        auto moment = std::make_shared<Moment>();
        for (const auto& trial : trials_) {
            if (trial->momentOf(trial->firstCycle) > progress.elapsedCycles) {
                break;
            }
            // A trial that is not over will grow.
            const bool isOver = trial->lastCycle() + 1 == trial->circuit->cycles;
            moment->trials.push_back(isOver ? trial : std::make_shared<const Trial>(*trial));
            if (trial->momentOf(trial->firstCycle) <= elapsedCycles &&
                elapsedCycles <= trial->momentOf(trial->lastCycle())) {
                moment->trial = moment->trials.back();
                moment->cycle = static_cast<int>(elapsedCycles - trial->momentOf(0));
            }
        }
        moment->hasBegun = moment->trial != nullptr;
        if (!moment->hasBegun) {
            const std::shared_ptr<Trial> resting = begin(simulation);
            sample(*resting);
            moment->cycle = resting->firstCycle;
            moment->trial = resting;
        }
        return moment;
    }

    [[nodiscard]] std::span<const Happening> latest() const {
        return trials_.empty() ? std::span<const Happening>()
                               : std::span<const Happening>(trials_.back()->happenings).last(latest_);
    }

private:
    using Place = std::tuple<int64_t, int, Mode>;

    // Parameters say which layers belong together, and the task what their units are called.
    void keepUp(const Simulation& simulation) {
        if (params_ == simulation.params() && outline_ == simulation.outline()) {
            return;
        }
        params_ = simulation.params();
        outline_ = simulation.outline();
        Sources sources = findSources(simulation);
        if (!haveSameShape(sources, sources_)) {
            trials_.clear();
        }
        sources_ = std::move(sources);
        if (!trials_.empty()) {
            trials_.back() = std::make_shared<Trial>(*trials_.back());
            trials_.back()->circuit = sources_.circuit;
        }
    }

    // Enough for a strip of trials before the earliest cycle that History keeps, within a budget.
    [[nodiscard]] size_t capacity() const {
        constexpr size_t budget = size_t{64} << 20U;
        const size_t cycles = sources_.circuit->cycles;
        size_t bytes = cycles * (sources_.circuit->stripes.size() * sizeof(StripeState) + sizeof(Dopamine));
        for (const Sources::OfTable& table : sources_.tables) {
            bytes += 4 * table.cells * (4 * sizeof(float) + 2 * sizeof(Origin));
        }
        return std::clamp<size_t>(budget / bytes, 2, History::longestSpan / cycles + 21);
    }

    // A new run, or the return from a test, takes time back, and what lay ahead is dropped.
    Trial& trialFor(const Simulation& simulation) {
        const Progress& progress = simulation.progress();
        while (!trials_.empty() &&
               trials_.back()->momentOf(trials_.back()->lastCycle()) >= progress.elapsedCycles) {
            trials_.pop_back();
        }
        if (trials_.empty() || trials_.back()->lastCycle() + 1 != progress.cycle ||
            trials_.back()->momentOf(progress.cycle) != progress.elapsedCycles) {
            trials_.push_back(begin(simulation));
            if (trials_.size() > capacity()) {
                trials_.pop_front();
            }
        }
        return *trials_.back();
    }

    [[nodiscard]] std::shared_ptr<Trial> begin(const Simulation& simulation) const {
        const Progress& progress = simulation.progress();
        const int cycle = std::max(0, progress.cycle);
        auto trial = std::make_shared<Trial>(Trial{.circuit = sources_.circuit,
                                                   .name = progress.trialName,
                                                   .epoch = progress.epoch,
                                                   .number = progress.trial,
                                                   .isTest = progress.mode == Mode::Test,
                                                   .start = progress.elapsedCycles - cycle - 1,
                                                   .firstCycle = cycle});
        trial->states.reserve(sources_.circuit->cycles * sources_.circuit->stripes.size());
        trial->dopamine.reserve(sources_.circuit->cycles);
        trial->facts.entries.emplace_back(cycle, factsOf(simulation));
        std::vector<SynapseTable> tables;
        for (size_t index = 0; index < sources_.tables.size(); ++index) {
            SynapseTable table{.weights = balance(sources_.tables[index], weightOf),
                               .traces = tracesOf(sources_.tables[index], &DopamineLearner::Trace::whole)};
            if (!trials_.empty()) {
                table.origins = trials_.back()->tables.entries.back().second[index].origins;
            }
            table.origins.resize(table.traces.size());
            tables.push_back(std::move(table));
        }
        trial->tables.entries.emplace_back(cycle, std::move(tables));
        return trial;
    }

    void sample(Trial& trial) const {
        for (size_t index = 0; index < sources_.ganglia.size(); ++index) {
            for (size_t stripe = 0; stripe < sources_.circuit->ganglia[index].stripeCount(); ++stripe) {
                trial.states.push_back(sources_.ganglia[index].stateOf(static_cast<int>(stripe)));
            }
        }
        Dopamine& strongest = trial.dopamine.emplace_back();
        for (const Sources::OfDopamine& source : sources_.dopamine) {
            const Dopamine own = source.source->dopamine();
            if (&source == sources_.dopamine.data() || std::abs(own.level) > std::abs(strongest.level)) {
                strongest = own;
            }
        }
    }

    void noteDecisions(Trial& trial, const Clock& clock) const {
        const std::vector<Ganglia>& all = sources_.circuit->ganglia;
        for (size_t index = 0; index < all.size(); ++index) {
            if (sources_.ganglia[index].layer->hasJustDecided()) {
                // The cortex acts on it in the next cycle, which is the one that the clock now shows.
                trial.happenings.push_back({.cycle = trial.lastCycle(),
                                            .ganglia = index,
                                            .threshold = all[index].threshold,
                                            .isLate = clock.quarter > 1});
            }
        }
    }

    bool noteDopamine(Trial& trial) const {
        bool found = false;
        for (const Sources::OfDopamine& source : sources_.dopamine) {
            std::vector<Event> events;
            source.layer->listEvents(events);
            if (!events.empty()) {
                const Dopamine dopamine = source.source->dopamine();
                trial.happenings.push_back(
                    {.kind = dopamine.level > 0 ? Happening::Kind::Burst : Happening::Kind::Dip,
                     .cycle = trial.lastCycle(),
                     .dopamine = dopamine});
                found = true;
            }
        }
        return found;
    }

    void noteLearning(Trial& trial, const Simulation& simulation, bool hasDopamine) const {
        const bool isOver = simulation.progress().ended >= Grain::Trial;
        const int quarter = simulation.network().clock().quarter - 1;
        const auto lays = [&](const Sources::OfPath& path) {
            return path.learner->hasTraces() && simulation.progress().ended >= Grain::Quarter &&
                   (isOver || path.learner->laysTracesAfter(quarter));
        };
        const auto laysAny = [&](const Sources::OfTable& table) {
            return std::ranges::any_of(table.paths, lays);
        };
        if (!isOver && !hasDopamine && std::ranges::none_of(sources_.tables, laysAny)) {
            return;
        }
        std::vector<SynapseTable> tables = trial.tables.entries.back().second;
        for (size_t index = 0; index < tables.size(); ++index) {
            if (isOver || hasDopamine) {
                tables[index].changes = isOver ? balance(sources_.tables[index], changeOf)
                                               : balance(sources_.tables[index], pushOn);
                tables[index].changesAreFinal = isOver;
            }
            if (laysAny(sources_.tables[index])) {
                noteTraces(trial, index, tables[index]);
            }
        }
        trial.tables.entries.emplace_back(trial.lastCycle(), std::move(tables));
    }

    void noteTraces(const Trial& trial, size_t index, SynapseTable& table) const {
        const Ganglia& ganglia = sources_.circuit->ganglia[index];
        table.traces = tracesOf(sources_.tables[index], &DopamineLearner::Trace::whole);
        const std::vector<float> added = tracesOf(sources_.tables[index], &DopamineLearner::Trace::latest);
        for (size_t place = 0; place < added.size(); ++place) {
            if (std::abs(added[place]) > faintestTrace) {
                table.origins[place] = originIn(trial, ganglia.firstStripe + place / 2 % ganglia.stripeCount());
            }
        }
    }

    Sources sources_;
    std::shared_ptr<const ParamReport> params_; // these two are what the sources were found with
    std::shared_ptr<const Outline> outline_;
    std::deque<std::shared_ptr<Trial>> trials_;
    std::optional<Place> seen_;
    size_t latest_ = 0;
};

Recorder::Recorder() : state_(std::make_unique<State>()) {}

Recorder::~Recorder() = default;

void Recorder::restart(const Simulation& simulation) {
    state_->restart(simulation);
}

std::string Recorder::observe(const Simulation& simulation) {
    state_->observe(simulation);
    return {};
}

std::shared_ptr<const Reading> Recorder::read(const Vantage& vantage) {
    return momentAt(vantage.simulation, vantage.cursor);
}

std::shared_ptr<const Moment> Recorder::momentAt(const Simulation& simulation, int64_t elapsedCycles) {
    return state_->momentAt(simulation, elapsedCycles);
}

std::span<const Happening> Recorder::latest() const {
    return state_->latest();
}

} // namespace axon::gating
