#include "core/lessons/readings.hpp"

#include "core/analysis/similarity.hpp"
#include "core/analysis/survey.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/names.hpp"
#include "core/net/network.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

namespace axon {
namespace {

using Values = std::vector<double>;

constexpr double nothing = std::numeric_limits<double>::quiet_NaN();

template <class Items, class Name>
size_t indexNamed(const Items& items, Name nameOf, const std::string& name, std::string_view what) {
    std::vector<std::string> names;
    std::ranges::transform(items, std::back_inserter(names), nameOf);
    return indexAmong(names, name, what);
}

// These three skip what has no value.
double meanOf(Values values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values.empty()
               ? nothing
               : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double largestOf(const Values& values) {
    return std::accumulate(values.begin(), values.end(), nothing,
                           [](double a, double b) { return std::fmax(a, b); });
}

double smallestOf(const Values& values) {
    return std::accumulate(values.begin(), values.end(), nothing,
                           [](double a, double b) { return std::fmin(a, b); });
}

// A call of a function, and what its operands stand for.
class Call {
public:
    Call(const Expression& call, const FormulaScope& subject) : subject_(subject), operands_(call.operands) {}

    [[nodiscard]] double number(size_t index, double fallback = nothing) const {
        return index < operands_.size() ? measureFormula(operands_[index], subject_) : fallback;
    }

    [[nodiscard]] std::string word(size_t index, const std::string& fallback = {}) const {
        if (index >= operands_.size()) {
            return fallback;
        }
        const Expression& operand = operands_[index];
        return operand.kind == Expression::Kind::Text ? operand.word : operand.source;
    }

    // Of the present run.
    [[nodiscard]] Values epochs() const {
        const Log& log = simulation().epochLog();
        const size_t column = indexAmong(log.columns(), word(0), "column");
        Values values;
        for (size_t row = 0; row < log.rowCount(); ++row) {
            if (log.at(row, "Run") == simulation().progress().run) {
                values.push_back(log.at(row, column));
            }
        }
        return values;
    }

    // From one epoch to another, both included. Negative ones count from the end.
    [[nodiscard]] Values epochs(double first, double last) const {
        const Values all = epochs();
        const auto count = static_cast<double>(all.size());
        first += first < 0 ? count : 0;
        last += last < 0 ? count : 0;
        if (!(first >= 0 && first <= last && last < count)) {
            throw InputError({},
                             fmt::format("the run has had {} epochs, and so has no such {}", count, word(0)));
        }
        return {all.begin() + static_cast<ptrdiff_t>(first), all.begin() + static_cast<ptrdiff_t>(last) + 1};
    }

    [[nodiscard]] Values epochSpan() const { return epochs(number(1, 0), number(2, -1)); }

    [[nodiscard]] double epochsUntil() const {
        const Values all = epochs();
        const auto found =
            std::ranges::find_if(all, [goal = number(1)](double value) { return value <= goal; });
        return static_cast<double>(found - all.begin() + 1);
    }

    [[nodiscard]] Values tested() const {
        const Log& log = simulation().testLog();
        const size_t column = indexAmong(log.columns(), word(0), "column");
        Values values;
        for (size_t row = 0; row < log.rowCount(); ++row) {
            if (matchesPattern(log.label(row), word(1, "*"))) {
                values.push_back(log.at(row, column));
            }
        }
        if (values.empty()) {
            throw InputError({}, fmt::format("no pattern {} has been tested", inQuotes(word(1, "*"))));
        }
        return values;
    }

    // "Layer" or "Layer:units".
    [[nodiscard]] Values units() const {
        const std::string text = word(0);
        const size_t colon = text.find(':');
        const Layer& layer = *simulation().network().layers()[layerNamed(model(), text.substr(0, colon))];
        const std::span<const float> all = layer.variableNamed(word(1, "Act"));
        Values values;
        for (const int unit :
             findUnits(layer.spec(), colon == std::string::npos ? "*" : text.substr(colon + 1))) {
            values.push_back(all[unit]);
        }
        return values;
    }

    [[nodiscard]] double unitsAbove() const {
        return static_cast<double>(
            std::ranges::count_if(units(), [least = number(2, 0.5)](double value) { return value > least; }));
    }

    [[nodiscard]] Values weights() const {
        const size_t index = indexNamed(model().paths, &PathSpec::name, word(0), "path");
        const PathSpec& path = model().paths[index];
        const std::vector<int> senders = findUnits(model().layers[path.from], word(1, "*"));
        Values values;
        for (const int receiver : findUnits(model().layers[path.to], word(2, "*"))) {
            const Matrix row = synapseMatrix(simulation(), index, receiver, 1);
            std::ranges::transform(senders, std::back_inserter(values),
                                   [&](int sender) { return row.at(0, sender); });
        }
        return values;
    }

    [[nodiscard]] double health() const {
        using Figure = std::pair<std::string, double LayerHealth::*>;
        const std::vector<Figure> figures{
            {"Hog", &LayerHealth::hog}, {"Dead", &LayerHealth::dead}, {"NStrong", &LayerHealth::nStrong}};
        return subject_.health.measure(simulation()).at(layerNamed(model(), word(0))).*
               figures[indexNamed(figures, &Figure::first, word(1), "measure of health")].second;
    }

    // Between the answers to different patterns, on a copy.
    [[nodiscard]] Values similarities() const {
        const size_t layer = layerNamed(model(), word(0));
        const Survey found = survey(*SimulationCopy(simulation()).rebuild(), "ActM", [](double) {
                                 return true;
                             }).value_or(Survey());
        const Matrix compared = compareRows(found.layers.at(layer), Metric::Correlation);
        Values values;
        for (size_t one = 0; one < compared.rows; ++one) {
            for (size_t other = 0; matchesPattern(found.patterns[one], word(1, "*")) && other < compared.rows;
                 ++other) {
                if (one != other && matchesPattern(found.patterns[other], word(2, word(1, "*")))) {
                    values.push_back(compared.at(one, other));
                }
            }
        }
        if (values.empty()) {
            throw InputError({}, "no two patterns have these names");
        }
        return values;
    }

private:
    [[nodiscard]] Simulation& simulation() const { return subject_.simulation; }
    [[nodiscard]] const Model& model() const { return simulation().outline()->model; }

    const FormulaScope& subject_;
    const std::vector<Expression>& operands_;
};

struct Function {
    std::string name;
    size_t fewest = 1; // operands
    size_t most = 1;
    double (*value)(const Call&) = nullptr;
};

const std::vector<Function>& functions() {
    static const std::vector<Function> all{
        {"abs", 1, 1, [](const Call& call) { return std::abs(call.number(0)); }},
        {"epoch", 1, 2,
         [](const Call& call) { return call.epochs(call.number(1, -1), call.number(1, -1))[0]; }},
        {"average", 1, 3, [](const Call& call) { return meanOf(call.epochSpan()); }},
        {"least", 1, 3, [](const Call& call) { return smallestOf(call.epochSpan()); }},
        {"most", 1, 3, [](const Call& call) { return largestOf(call.epochSpan()); }},
        {"epochs_until", 2, 2, [](const Call& call) { return call.epochsUntil(); }},
        {"test", 1, 2, [](const Call& call) { return meanOf(call.tested()); }},
        {"mean", 1, 2, [](const Call& call) { return meanOf(call.units()); }},
        {"min", 1, 2, [](const Call& call) { return smallestOf(call.units()); }},
        {"max", 1, 2, [](const Call& call) { return largestOf(call.units()); }},
        {"count", 1, 3, [](const Call& call) { return call.unitsAbove(); }},
        {"weight", 1, 3, [](const Call& call) { return meanOf(call.weights()); }},
        {"health", 2, 2, [](const Call& call) { return call.health(); }},
        {"similarity", 1, 3, [](const Call& call) { return meanOf(call.similarities()); }}};
    return all;
}

double valueOfName(const std::string& name, const FormulaScope& subject) {
    const Simulation& simulation = subject.simulation;
    std::vector<Measure> known;
    known.reserve(subject.names.size());
    for (const auto& [own, value] : subject.names) {
        known.push_back({own, value});
    }
    std::ranges::copy(simulation.trialMeasures(), std::back_inserter(known));
    const Expression runs{.operands = {{.kind = Expression::Kind::Text, .word = "Run"}}};
    known.insert(known.end(), {{"Err", simulation.trialScore().err},
                               {"CosDiff", simulation.trialScore().cosDiff},
                               {"Epochs", static_cast<double>(Call(runs, subject).epochs().size())},
                               {"Trial", 1.0 * simulation.progress().trial},
                               {"Cycle", 1.0 * simulation.progress().cycle}});
    return known[indexNamed(known, &Measure::name, name, "measure")].value;
}

} // namespace

double measureFormula(const Expression& formula, const FormulaScope& subject) {
    return evaluate(formula, [&](const Expression& leaf) {
        if (leaf.kind != Expression::Kind::Call) {
            return valueOfName(leaf.word, subject);
        }
        const Function& function = functions()[indexNamed(functions(), &Function::name, leaf.word, "function")];
        if (leaf.operands.size() < function.fewest || leaf.operands.size() > function.most) {
            throw InputError({}, fmt::format("{} takes at least {} and at most {} values, and {} has {}",
                                             function.name, function.fewest, function.most,
                                             inQuotes(leaf.source), leaf.operands.size()));
        }
        return function.value(Call(leaf, subject));
    });
}

void checkVariable(const Outline& outline, const std::string& name, bool mayBeOfSynapses) {
    if (outline.findVariable(name) == nullptr || (isSynapseVariable(name) && !mayBeOfSynapses)) {
        std::vector<std::string> names;
        for (const VariableInfo* variable : outline.unitVariables) {
            names.emplace_back(variable->name);
        }
        throw InputError({}, "there is no variable " + inQuotes(name) + suggestion(name, names));
    }
}

size_t layerNamed(const Model& model, const std::string& name) {
    return indexNamed(model.layers, &LayerSpec::name, name, "layer");
}

} // namespace axon
