#include "core/sim/event_stream.hpp"

#include "core/circuits/registry.hpp"
#include "core/formats/text.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

class SimulationEvents : public EventSource {
public:
    SimulationEvents(std::string name, std::optional<std::string> detail)
        : name_(std::move(name)), detail_(std::move(detail)) {}

    [[nodiscard]] Grain grain() const override { return name_ == "TrialWrong" ? Grain::Trial : Grain::Cycle; }
    void listEvents(const Simulation& simulation, std::vector<Occurrence>& found) override {
        for (Event& event : simulation.events()) {
            if ((name_.empty() || event.name == name_) && (!detail_ || event.detail == *detail_)) {
                found.push_back({std::move(event)});
            }
        }
    }

private:
    std::string name_;
    std::optional<std::string> detail_;
};

// One variable of the chosen units. It has no values if the network lacks them.
class UnitSource : public EventSource {
public:
    UnitSource(UnitChoice units, std::string variable)
        : units_(std::move(units)), variable_(std::move(variable)) {}

    void restart(const Simulation& simulation) override {
        layer_ = simulation.network().findLayer(units_.layer);
        values_ = layer_ == nullptr ? std::span<const float>() : layer_->store().find(variable_);
        if (units_.unit) {
            const auto unit = static_cast<size_t>(*units_.unit);
            values_ = unit < values_.size() ? values_.subspan(unit, 1) : std::span<const float>();
        }
    }

protected:
    [[nodiscard]] std::span<const float> values() const { return values_; }
    [[nodiscard]] const std::string& variable() const { return variable_; }
    [[nodiscard]] Occurrence occurrence(std::string name, size_t index, std::string_view what) const {
        const int unit = units_.unit.value_or(static_cast<int>(index));
        const Shape& shape = layer_->spec().shape;
        return {{.name = std::move(name),
                 .layer = layer_->index(),
                 .pool = shape.hasPools ? std::optional(unit / shape.poolSize()) : std::nullopt,
                 .detail = fmt::format("unit {}{}", unit, what)},
                unit};
    }

private:
    UnitChoice units_;
    std::string variable_;
    const Layer* layer_ = nullptr;
    std::span<const float> values_;
};

class Spikes : public UnitSource {
public:
    explicit Spikes(UnitChoice units) : UnitSource(std::move(units), "Spike") {}

    void listEvents(const Simulation& /*simulation*/, std::vector<Occurrence>& found) override {
        for (size_t index = 0; index < values().size(); ++index) {
            if (values()[index] > 0) {
                found.push_back(occurrence("Spike", index, " spiked"));
            }
        }
    }
};

class Crossings : public UnitSource {
public:
    Crossings(UnitChoice units, std::string name, float value, Direction direction)
        : UnitSource(std::move(units), std::move(name)), value_(value), direction_(direction) {}

    void restart(const Simulation& simulation) override {
        UnitSource::restart(simulation);
        remember(simulation);
    }
    void listEvents(const Simulation& simulation, std::vector<Occurrence>& found) override {
        // A new run, or the return from a test, is a jump and not a crossing.
        const bool follows = simulation.progress().elapsedCycles == elapsedCycles_ + 1;
        for (size_t index = 0; follows && index < before_.size(); ++index) {
            const float before = before_[index];
            const float now = values()[index];
            const bool rose = direction_ != Direction::Down && before < value_ && now >= value_;
            const bool fell = direction_ != Direction::Up && before > value_ && now <= value_;
            if (rose || fell) {
                found.push_back(occurrence(rose ? "Rise" : "Fall", index,
                                           fmt::format(": {} {} through {}, from {:.5g} to {:.5g}", variable(),
                                                       rose ? "rose" : "fell", value_, before, now)));
            }
        }
        remember(simulation);
    }

private:
    void remember(const Simulation& simulation) {
        before_.assign(values().begin(), values().end());
        elapsedCycles_ = simulation.progress().elapsedCycles;
    }

    float value_;
    Direction direction_;
    std::vector<float> before_;
    int64_t elapsedCycles_ = 0;
};

std::string inWords(const Occurrence& occurrence, const Simulation& simulation) {
    const Event& event = occurrence.event;
    if (event.name == "TrialStart") {
        return fmt::format("The pattern {} came up", inQuotes(event.detail));
    }
    if (event.name == "TrialWrong") {
        return fmt::format("The answer to {} was wrong, with CosDiff {:.4g}", inQuotes(event.detail),
                           simulation.trialScore().cosDiff);
    }
    const std::string layer = event.layer ? simulation.network().layers().at(*event.layer)->name() : "";
    if (occurrence.unit) {
        return layer + " " + event.detail;
    }
    return event.name + (event.layer ? " in " + layer : "") +
           (event.pool ? fmt::format(", pool {}", *event.pool) : "") +
           (event.detail.empty() ? "" : ": " + event.detail);
}

} // namespace

std::unique_ptr<EventSource> simulationEvents(std::string name, std::optional<std::string> detail) {
    std::vector<std::string> eventNames{"TrialStart", "TrialWrong", "Spike", "Rise", "Fall"};
    for (const CircuitDefinition& circuit : allCircuits()) {
        eventNames.insert(eventNames.end(), circuit.events.begin(), circuit.events.end());
    }
    if (!name.empty() && std::ranges::count(eventNames, name) == 0) {
        throw InputError({}, "there is no event " + inQuotes(name) + suggestion(name, eventNames));
    }
    return std::make_unique<SimulationEvents>(std::move(name), std::move(detail));
}

std::unique_ptr<EventSource> spikeEvents(UnitChoice units) {
    return std::make_unique<Spikes>(std::move(units));
}

std::unique_ptr<EventSource> crossingEvents(UnitChoice units, std::string variable, float value,
                                            Direction direction) {
    return std::make_unique<Crossings>(std::move(units), std::move(variable), value, direction);
}

const std::vector<Occurrence>& EventStream::next(const Simulation& simulation) {
    found_.clear();
    for (const auto& source : sources_) {
        if (simulation.progress().ended >= source->grain()) {
            source->listEvents(simulation, found_);
        }
    }
    return found_;
}

void EventStream::restart(const Simulation& simulation) {
    for (const auto& source : sources_) {
        source->restart(simulation);
    }
}

std::optional<Grain> EventStream::observedGrain() const {
    std::optional<Grain> finest;
    for (const auto& source : sources_) {
        finest = std::min(finest.value_or(Grain::Run), source->grain());
    }
    return finest;
}

std::string EventStream::observe(const Simulation& simulation) {
    if (next(simulation).empty()) {
        return {};
    }
    const size_t others = found_.size() - 1;
    return inWords(found_.front(), simulation) +
           (others == 0 ? "" : fmt::format(" (and {} more in the same cycle)", others));
}

} // namespace axon
