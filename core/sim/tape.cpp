#include "core/sim/tape.hpp"

#include <algorithm>
#include <limits>

namespace axon {
namespace {

constexpr size_t length = History::longestSpan;
constexpr float notTaped = std::numeric_limits<float>::quiet_NaN();

} // namespace

Tape::Tape(const Simulation& simulation, History& history, UnitRef unit,
           const std::vector<std::string>& variables)
    : unit_(unit), moments_(length), samples_(length * (variables.size() + 1)) {
    std::vector<std::string> names = variables;
    names.emplace_back("Spike");
    const auto find = [unit](std::span<const float> values) {
        return values.empty() ? &notTaped : &values[unit.unit];
    };
    for (const std::string& name : names) {
        sources_.push_back(find(simulation.unitValues(unit.layer, name)));
    }
    history.forEachCycle(history.span(), [&](const PastCycle& past) {
        std::ranges::transform(names, append(past.progress()),
                               [&](const std::string& name) { return *find(past.values(unit.layer, name)); });
    });
}

float* Tape::append(const Progress& progress) {
    // Time has jumped: a new run, or training after a test.
    if (recorded_ > 0 && moments_[(recorded_ - 1) % length].elapsedCycles + 1 != progress.elapsedCycles) {
        recorded_ = 0;
    }
    const size_t slot = recorded_++ % length;
    moments_[slot] = {progress.elapsedCycles, progress.cycle, progress.plusPhase};
    return &samples_[slot * sources_.size()];
}

void Tape::record(const Progress& progress) {
    std::ranges::transform(sources_, append(progress), [](const float* value) { return *value; });
}

ScopeTrace Tape::trace() const {
    ScopeTrace trace;
    trace.series.resize(sources_.size() - 1);
    for (size_t i = recorded_ - std::min(recorded_, length); i < recorded_; ++i) {
        const float* samples = &samples_[i % length * sources_.size()];
        trace.moments.push_back(moments_[i % length]);
        trace.moments.back().spike = samples[sources_.size() - 1] > 0;
        for (std::vector<float>& series : trace.series) {
            series.push_back(*samples++);
        }
    }
    return trace;
}

} // namespace axon
