#include "core/sim/history.hpp"

#include "core/net/network.hpp"

#include <utility>

namespace axon {

std::span<const float> PastCycle::values(size_t layer, std::string_view variable) const {
    const auto& variables = network_.layers().at(layer)->store().variables();
    for (size_t index = 0; index < variables.size(); ++index) {
        if (variables[index].info->name == canonicalVariable(variable)) {
            return valuesAt(layer, index);
        }
    }
    return {};
}

class History::Kept : public PastCycle {
public:
    Kept(const History& history, const Record& record)
        : PastCycle(history.simulation_.network()), offsets_(history.layerOffsets_), record_(record) {}

    [[nodiscard]] const Progress& progress() const override { return record_.progress; }
    [[nodiscard]] std::span<const float> valuesAt(size_t layer, size_t variable) const override {
        const auto size = static_cast<size_t>(network_.layers()[layer]->size());
        return std::span(record_.values).subspan(offsets_[layer] + variable * size, size);
    }

private:
    const std::vector<size_t>& offsets_;
    const Record& record_;
};

class History::Live : public PastCycle {
public:
    explicit Live(const Simulation& simulation)
        : PastCycle(simulation.network()), progress_(simulation.progress()) {}

    [[nodiscard]] const Progress& progress() const override { return progress_; }
    [[nodiscard]] std::span<const float> valuesAt(size_t layer, size_t variable) const override {
        const Layer& own = *network_.layers()[layer];
        return {own.store().variables()[variable].values, static_cast<size_t>(own.size())};
    }

private:
    const Progress& progress_;
};

History::History(Simulation& simulation, size_t budget) : simulation_(simulation), layerOffsets_{0} {
    for (const auto& layer : simulation.network().layers()) {
        layerOffsets_.push_back(layerOffsets_.back() + layer->store().variables().size() * layer->size());
    }
    capacity_ = std::min(longestSpan, budget / (layerOffsets_.back() * sizeof(float) + sizeof(Record)));
    // Less than a trial would add nothing to what can be replayed.
    if (capacity_ < std::min<size_t>(longestSpan, simulation.network().schedule().cycles())) {
        capacity_ = 0;
    }
}

// False once something other than `advance` has moved the simulation.
bool History::isCurrent() const {
    const Progress& progress = simulation_.progress();
    return !paramChanges_.empty() && progress.elapsedCycles == reached_ && progress.mode == mode_;
}

Grain History::advance(bool keep) {
    if (keep) {
        catchUp();
    }
    const bool beginsTrial = simulation_.beginTrial();
    const Progress& progress = simulation_.progress();
    if (progress.elapsedCycles != reached_) {
        forget();
    }
    if (beginsTrial || !isCurrent() || patterns_ != simulation_.setup().patterns) {
        markStart();
    } else if (paramChanges_.back().params != simulation_.params()) {
        paramChanges_.push_back({reached_, simulation_.params()});
    }
    // A cycle that diverges has happened too, and is the one most worth a look.
    ++reached_;
    const Grain ended = simulation_.advance();
    if (keep) {
        keepPresent();
    }
    return ended;
}

void History::markStart() {
    reached_ = simulation_.progress().elapsedCycles;
    mode_ = simulation_.progress().mode;
    patterns_ = simulation_.setup().patterns;
    paramChanges_ = {{reached_, simulation_.params()}};
    simulation_.take(start_, StateScope::WithoutSynapses);
}

int64_t History::lastKept() const {
    return records_.empty() ? -1 : records_.back().progress.elapsedCycles;
}

void History::keepPresent() {
    if (capacity_ == 0) {
        return;
    }
    if (lastKept() + 1 != simulation_.progress().elapsedCycles) {
        records_.clear();
    }
    Record record;
    if (records_.size() == capacity_) {
        record = std::move(records_.front());
        records_.pop_front();
    }
    record.progress = simulation_.progress();
    record.values.clear();
    record.values.reserve(layerOffsets_.back());
    for (const auto& layer : simulation_.network().layers()) {
        for (const UnitStore::Variable& variable : layer->store().variables()) {
            record.values.insert(record.values.end(), variable.values, variable.values + layer->size());
        }
    }
    records_.push_back(std::move(record));
}

void History::catchUp() {
    if (capacity_ == 0 || lastKept() == reached_) {
        return;
    }
    replay(reached_, [this](const Network&, const Progress& progress, bool isStart) {
        if (!isStart && progress.elapsedCycles > lastKept()) {
            keepPresent();
        }
    });
}

void History::forget() {
    records_.clear();
    paramChanges_.clear();
}

CycleSpan History::replayable() const {
    return isCurrent() && patterns_ == simulation_.setup().patterns
               ? CycleSpan{paramChanges_.front().elapsedCycles + 1, reached_}
               : CycleSpan{reached_ + 1, reached_};
}

CycleSpan History::span() const {
    if (!isCurrent()) {
        return {};
    }
    CycleSpan cycles = replayable();
    if (!records_.empty() && lastKept() + 1 >= cycles.first) {
        cycles.first = std::min(cycles.first, records_.front().progress.elapsedCycles);
    }
    cycles.first = std::max(cycles.first, cycles.last + 1 - static_cast<int64_t>(longestSpan));
    return cycles;
}

void History::forEachCycle(CycleSpan cycles, const std::function<void(const PastCycle&)>& visit) {
    cycles = {std::max(cycles.first, span().first), std::min(cycles.last, span().last)};
    if (!records_.empty()) {
        const int64_t firstKept = records_.front().progress.elapsedCycles;
        for (; !cycles.empty() && cycles.first >= firstKept && cycles.first <= lastKept(); ++cycles.first) {
            visit(Kept(*this, records_[cycles.first - firstKept]));
        }
    }
    if (cycles.empty()) {
        return;
    }
    if (cycles.first == reached_) {
        visit(Live(simulation_));
        return;
    }
    replay(cycles.last, [&](const Network&, const Progress& progress, bool isStart) {
        if (!isStart && progress.elapsedCycles >= cycles.first) {
            visit(Live(simulation_));
        }
    });
}

void History::replay(int64_t last, const std::function<void(const Network&, const Progress&, bool)>& visit) {
    if (!replayable().contains(last)) {
        return;
    }
    Network& network = simulation_.network();
    std::shared_ptr<const ParamReport> inForce = simulation_.params();
    const auto use = [&](const std::shared_ptr<const ParamReport>& params) {
        if (std::exchange(inForce, params) != params) {
            network.setRules(params->rules, params->chosenSets);
        }
    };
    const auto goTo = [&](const Snapshot& snapshot, const std::shared_ptr<const ParamReport>& params) {
        use(params);
        simulation_.restore(snapshot, StateScope::WithoutSynapses);
    };

    simulation_.take(present_, StateScope::WithoutSynapses);
    try {
        goTo(start_, paramChanges_.front().params);
        visit(network, simulation_.progress(), true);
        for (auto change = paramChanges_.begin(); simulation_.progress().elapsedCycles < last;) {
            for (;
                 change != paramChanges_.end() && change->elapsedCycles <= simulation_.progress().elapsedCycles;
                 ++change) {
                use(change->params);
            }
            simulation_.repeatCycle();
            visit(network, simulation_.progress(), false);
        }
    } catch (...) {
        goTo(present_, simulation_.params());
        throw;
    }
    goTo(present_, simulation_.params());
}

} // namespace axon
