#include "core/experiments/sweep.hpp"

#include "core/experiments/batch.hpp"
#include "core/formats/text.hpp"
#include "core/net/network.hpp"
#include "core/sim/fingerprint.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

constexpr std::string_view option = "--vary";

std::vector<std::string> splitValues(std::string_view text, const Place& place) {
    std::vector<std::string> values(1);
    int depth = 0;
    for (const char letter : text) {
        depth += (letter == '[' ? 1 : 0) - (letter == ']' ? 1 : 0);
        if (letter == ',' && depth == 0) {
            values.emplace_back();
        } else if (letter != '[' && letter != ']') {
            values.back() += letter;
        }
        if (depth < 0 || depth > 1) {
            break;
        }
    }
    if (depth != 0) {
        throw InputError(place, "the square brackets do not match in " + inQuotes(text));
    }
    for (auto value = values.begin(); value != values.end(); ++value) {
        *value = std::string(trimmed(*value));
        if (value->empty()) {
            throw InputError(place, "a value is missing in " + inQuotes(text));
        }
        if (std::find(values.begin(), value, *value) != value) {
            throw InputError(place, fmt::format("the value {} is there twice", inQuotes(*value)));
        }
    }
    return values;
}

std::vector<std::string> conditionsOf(const Simulation& simulation) {
    const Setup& setup = simulation.setup();
    std::vector<std::string> lines{"the model " + setup.model.name, fmt::format("seed {}", setup.seed),
                                   fmt::format("{} epochs", setup.model.train.epochs)};
    std::ranges::copy(conditionLines(simulation), std::back_inserter(lines));
    return lines;
}

// Whether the rule sets something, and later rules replace all of it.
bool isOverridden(size_t rule, const ParamReport& report) {
    bool setsAny = false;
    for (const ElementReport& element : report.elements) {
        for (const ParamState& param : element.params) {
            if (!param.assignments.empty() && param.assignments.back().rule == rule) {
                return false;
            }
            setsAny = setsAny || std::ranges::count(param.assignments, rule, &ParamState::Assignment::rule) > 0;
        }
    }
    return setsAny;
}

} // namespace

Variation parseVariation(std::string_view text, const Place& place) {
    if (text.find('=') == std::string_view::npos || text.find(':') == std::string_view::npos) {
        throw InputError(place, inQuotes(text) + " is not of the form SELECTOR:Path=V1,V2");
    }
    const Rule rule = parseRule(text, place);
    return {rule.selector, rule.settings.front().path, splitValues(rule.settings.front().value, place)};
}

Sweep::Sweep(Setup base, std::vector<Variation> variations, int runs)
    : base_(std::move(base)), variations_(std::move(variations)), runs_(std::max(runs, 1)) {
    const Place place{std::string(option)};
    for (const Variation& variation : variations_) {
        if (std::ranges::count(variations_, variation.name(), &Variation::name) > 1) {
            throw InputError(place, inQuotes(variation.name()) + " is varied twice");
        }
        if (variation.values.empty()) {
            throw InputError(place, inQuotes(variation.name()) + " has no values");
        }
        settingCount_ = std::min(settingCount_ * variation.values.size(), mostJobs + 1);
    }
    if (jobCount() > mostJobs) {
        throw InputError(place, fmt::format("a sweep can have at most {} runs in all", mostJobs));
    }
    Simulation simulation(base_);
    warnings_ = simulation.warnings();
    columns_ = simulation.epochLog().columns();
    conditions_ = conditionsOf(simulation);
    for (const Variation& variation : variations_) {
        targets_.push_back(matchLine(*simulation.params(), variation.selector));
    }
    for (size_t setting = 0; setting < settingCount_; ++setting) {
        const ParamReport report = simulation.network().setRules(setupOf(setting).rules, base_.paramSets);
        for (size_t index = 0; setting == 0 && index < variations_.size(); ++index) {
            if (isOverridden(report.rules.size() - variations_.size() + index, report)) {
                warnings_.push_back({place, inQuotes(variations_[index].name()) +
                                                " has no effect, as a later variation sets all that it does"});
            }
        }
        for (const Warning& warning : report.warnings) {
            if (std::ranges::count(warnings_, warning) == 0) {
                warnings_.push_back(warning);
            }
        }
    }
}

std::vector<std::string> Sweep::valuesOf(size_t setting) const {
    std::vector<std::string> values(variations_.size());
    for (size_t index = values.size(); index-- > 0; setting /= variations_[index].values.size()) {
        values[index] = variations_[index].values[setting % variations_[index].values.size()];
    }
    return values;
}

std::vector<Rule> Sweep::rulesOf(size_t setting) const {
    const std::vector<std::string> values = valuesOf(setting);
    const Place place{std::string(option)};
    std::vector<Rule> rules(values.size());
    for (size_t index = 0; index < values.size(); ++index) {
        rules[index] = {.selector = variations_[index].selector,
                        .settings = {{variations_[index].path, values[index], place}},
                        .place = place,
                        .mustMatch = true};
    }
    return rules;
}

std::string Sweep::nameOf(size_t job) const {
    const std::vector<std::string> values = valuesOf(job / runs_);
    std::string name;
    for (size_t index = 0; index < values.size(); ++index) {
        name += fmt::format("{}={}, ", variations_[index].name(), values[index]);
    }
    return fmt::format("{}run {}", name, job % runs_);
}

Setup Sweep::setupOf(size_t setting) const {
    Setup setup = base_;
    std::ranges::move(rulesOf(setting), std::back_inserter(setup.rules));
    return setup;
}

std::optional<SweepRun> Sweep::perform(size_t job, int threads,
                                       const std::function<bool(double)>& proceed) const {
    Setup setup = setupOf(job / runs_);
    setup.threads = threads;
    Simulation simulation(std::move(setup));
    if (job % runs_ > 0) {
        simulation.init(base_.seed, static_cast<int>(job % runs_));
    }
    const Progress& at = simulation.progress();
    try {
        while (simulation.advance() != Grain::Run) {
            constexpr int cyclesBetweenLooks = 16;
            if (at.elapsedCycles % cyclesBetweenLooks == 0 &&
                !proceed(std::min(1.0, 1.0 * at.epoch / std::max(base_.model.train.epochs, 1)))) {
                return std::nullopt;
            }
        }
    } catch (const Divergence& fault) {
        return SweepRun{simulation.epochLog(), fault.what()};
    }
    return SweepRun{simulation.epochLog()};
}

void performJobs(const Sweep& sweep, const std::vector<size_t>& jobs, const SweepSink& sink,
                 const std::function<bool(double)>& watch) {
    const Parallelism parallelism = parallelismFor(sweep.base(), jobs.size());
    const auto work = [&](BatchJob& own) {
        const size_t job = jobs[own.index()];
        if (auto run =
                sweep.perform(job, parallelism.threadsEach, [&](double done) { return own.proceed(done); })) {
            own.report([&sink, job, result = std::move(*run)] { sink(job, result); });
        }
    };
    runBatch(jobs.size(), parallelism.workers, work, watch);
}

} // namespace axon
