#include "core/analysis/gating/recorder.hpp"

#include "core/analysis/gating/taps.hpp"
#include "core/sim/history.hpp"
#include "core/tasks/task.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace axon::gating {
namespace {

constexpr float faintestItem = 0.1F;
constexpr float faintestTrace = 1e-3F;

float largest(std::span<const float> values) {
    float most = 0;
    for (const float value : values) {
        most = std::max(most, value);
    }
    return most;
}

int strongestItem(std::span<const float> values) {
    const float most = largest(values);
    return most < faintestItem ? noItem : static_cast<int>(std::ranges::find(values, most) - values.begin());
}

StripeState stateOf(const Taps::OfStripe& stripe) {
    const circuits::GPiThalLayer& thalamus = *stripe.thalamus;
    return {stripe.go.empty() ? thalamus.drives().go[stripe.index] : largest(stripe.go),
            stripe.noGo.empty() ? thalamus.drives().noGo[stripe.index] : largest(stripe.noGo),
            thalamus.units().act[stripe.index],
            thalamus.gates().actG[stripe.index],
            thalamus.gates().act[stripe.index],
            strongestItem(stripe.offered),
            strongestItem(stripe.held),
            stripe.age.empty() ? -1 : static_cast<int>(stripe.age.front())};
}

Dopamine dopamineOf(const Taps::OfDopamine& tapped) {
    const circuits::DopamineAccount account = tapped.source->account();
    return {account.reward, account.prediction, account.dopamine, tapped.looksAhead};
}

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
std::vector<float> balance(const Taps::OfTable& table, const ValueOf& valueOf) {
    std::vector<float> cells(table.cells);
    for (const Taps::OfPath& path : table.paths) {
        const float sign = path.isNoGo() ? -1 : 1;
        for (const Taps::OfSynapse& tapped : path.synapses) {
            cells[tapped.cell] += sign * tapped.share * valueOf(path, tapped.synapse);
        }
    }
    return cells;
}

float weightOf(const Taps::OfPath& tapped, const Synapse& synapse) {
    return tapped.path->weights()[synapse.slot];
}

// The rule's first term is the dopamine, which Matrix units take up only in the cycle after it has come.
float pushOn(const Taps::OfPath& tapped, const Synapse& synapse) {
    const auto& learning = tapped.path->params().learn;
    if (tapped.path->isOff() || !learning.learn) {
        return 0;
    }
    const circuits::RuleTerms terms = tapped.path->terms(synapse);
    const float dopamine = tapped.matrix != nullptr ? tapped.matrix->learningDopamine() : terms[0].factor;
    return learning.lrate * dopamine * terms[1].factor * terms[2].factor;
}

float changeOf(const Taps::OfPath& tapped, const Synapse& synapse) {
    const float change = tapped.path->value("DWt", synapse);
    return change == 0 ? 0 : tapped.path->weightsAfter(synapse, change).second - weightOf(tapped, synapse);
}

std::vector<float> tracesOf(const Taps::OfTable& table, std::string_view variable) {
    std::vector<float> traces;
    for (const Taps::OfPath& path : table.paths) {
        if (!path.hasTraces) {
            continue;
        }
        traces.resize(2 * table.cells);
        const size_t side = path.isNoGo() ? 1 : 0;
        for (const Taps::OfSynapse& tapped : path.synapses) {
            traces[2 * tapped.cell + side] += tapped.share * path.path->value(variable, tapped.synapse);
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

bool haveSameShape(const Taps& one, const Taps& other) {
    const auto sameTable = [](const Taps::OfTable& a, const Taps::OfTable& b) {
        return a.cells == b.cells && a.paths.size() == b.paths.size();
    };
    const auto sameStripe = [](const Taps::OfStripe& a, const Taps::OfStripe& b) {
        return a.offered.size() == b.offered.size();
    };
    return std::ranges::equal(one.stripes, other.stripes, sameStripe) &&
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
        Taps taps = tap(simulation);
        if (!haveSameShape(taps, taps_)) {
            trials_.clear();
        }
        taps_ = std::move(taps);
        if (!trials_.empty()) {
            trials_.back() = std::make_shared<Trial>(*trials_.back());
            trials_.back()->circuit = taps_.circuit;
        }
    }

    // Enough for a strip of trials before the earliest cycle that History keeps, within a budget.
    [[nodiscard]] size_t capacity() const {
        constexpr size_t budget = size_t{64} << 20U;
        const size_t cycles = taps_.circuit->cycles;
        size_t bytes = cycles * (taps_.stripes.size() * sizeof(StripeState) + sizeof(Dopamine));
        for (const Taps::OfTable& table : taps_.tables) {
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
        auto trial = std::make_shared<Trial>(Trial{.circuit = taps_.circuit,
                                                   .name = progress.trialName,
                                                   .epoch = progress.epoch,
                                                   .number = progress.trial,
                                                   .isTest = progress.mode == Mode::Test,
                                                   .start = progress.elapsedCycles - cycle - 1,
                                                   .firstCycle = cycle});
        trial->states.reserve(taps_.circuit->cycles * taps_.stripes.size());
        trial->dopamine.reserve(taps_.circuit->cycles);
        trial->facts.entries.emplace_back(cycle, factsOf(simulation));
        std::vector<SynapseTable> tables;
        for (size_t index = 0; index < taps_.tables.size(); ++index) {
            SynapseTable table{.weights = balance(taps_.tables[index], weightOf),
                               .traces = tracesOf(taps_.tables[index], "Tr")};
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
        for (const Taps::OfStripe& stripe : taps_.stripes) {
            trial.states.push_back(stateOf(stripe));
        }
        Dopamine& strongest = trial.dopamine.emplace_back();
        for (const Taps::OfDopamine& source : taps_.dopamine) {
            const Dopamine own = dopamineOf(source);
            if (&source == taps_.dopamine.data() || std::abs(own.level) > std::abs(strongest.level)) {
                strongest = own;
            }
        }
    }

    void noteDecisions(Trial& trial, const Clock& clock) const {
        const std::vector<Ganglia>& all = taps_.circuit->ganglia;
        for (size_t index = 0; index < all.size(); ++index) {
            if (taps_.stripes[all[index].firstStripe].thalamus->gateNow(0)) {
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
        for (const Taps::OfDopamine& source : taps_.dopamine) {
            std::vector<Event> events;
            source.layer->listEvents(events);
            if (!events.empty()) {
                const Dopamine dopamine = dopamineOf(source);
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
        const auto lays = [&](const Taps::OfPath& path) {
            return path.hasTraces && simulation.progress().ended >= Grain::Quarter &&
                   (isOver || path.matrix->learningQuarters().has(quarter));
        };
        const auto laysAny = [&](const Taps::OfTable& table) { return std::ranges::any_of(table.paths, lays); };
        if (!isOver && !hasDopamine && std::ranges::none_of(taps_.tables, laysAny)) {
            return;
        }
        std::vector<SynapseTable> tables = trial.tables.entries.back().second;
        for (size_t index = 0; index < tables.size(); ++index) {
            if (isOver || hasDopamine) {
                tables[index].changes =
                    isOver ? balance(taps_.tables[index], changeOf) : balance(taps_.tables[index], pushOn);
                tables[index].changesAreFinal = isOver;
            }
            if (laysAny(taps_.tables[index])) {
                noteTraces(trial, index, tables[index]);
            }
        }
        trial.tables.entries.emplace_back(trial.lastCycle(), std::move(tables));
    }

    void noteTraces(const Trial& trial, size_t index, SynapseTable& table) const {
        const Ganglia& ganglia = taps_.circuit->ganglia[index];
        table.traces = tracesOf(taps_.tables[index], "Tr");
        const std::vector<float> added = tracesOf(taps_.tables[index], "NTr");
        for (size_t place = 0; place < added.size(); ++place) {
            if (std::abs(added[place]) > faintestTrace) {
                table.origins[place] = originIn(trial, ganglia.firstStripe + place / 2 % ganglia.stripeCount());
            }
        }
    }

    Taps taps_;
    std::shared_ptr<const ParamReport> params_; // these two are what the taps were found with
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
