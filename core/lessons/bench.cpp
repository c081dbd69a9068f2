#include "core/lessons/bench.hpp"

#include "core/lessons/curve.hpp"
#include "core/lessons/performing.hpp"
#include "core/lessons/readings.hpp"
#include "core/lessons/twins.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_file.hpp"

namespace axon {
namespace {

using Verb = Action::Verb;

// A fault that lies in another file keeps its own place as well.
[[noreturn]] void blame(const Place& place, const InputError& error) {
    throw InputError(place, error.place().file.empty() ? error.cause() : error.what());
}

// Whether a `--set` is of a parameter of the model's algorithm.
bool algorithmTakes(const Model& model, const std::string& setting) {
    const std::string path = canonicalPath(parseGivenRule(setting, {"--set"}).settings.at(0).path);
    return std::ranges::any_of(findAlgorithm(model.algorithm, model.algorithmPlace).params(),
                               [&](const ParamInfo* info) { return canonicalPath(info->path) == path; });
}

} // namespace

Bench::Bench(BenchSetup benchSetup, std::function<bool()> proceed)
    : first_(std::move(benchSetup)), now_(first_), proceed_(std::move(proceed)) {
    build();
}

void Bench::perform(const Script& script) {
    for (const Action& action : script) {
        try {
            perform(action);
        } catch (const InputError& error) {
            blame(action.place, error);
        }
    }
}

double Bench::measure(const Expression& formula, const Place& place) {
    try {
        return measureFormula(formula, {*simulation_, health_, names_});
    } catch (const InputError& error) {
        blame(place, error);
    }
}

Setup Bench::setup() const {
    Model model = now_.model;
    if (now_.patterns) {
        model.train.patterns.clear();
    }
    Setup made = loadSetup(std::move(model), now_.request);
    made.tables = now_.tables;
    if (!made.patterns) {
        made.patterns = now_.patterns;
    } else if (const auto edited =
                   made.tables.find(std::filesystem::path(made.patterns->file).lexically_normal());
               edited != made.tables.end()) {
        made.patterns = edited->second;
    }
    // A setting that was meant for the first model may have no counterpart in its twin.
    for (Rule& rule : made.rules) {
        rule.skipUnknownPaths |= now_.model.algorithm != first_.model.algorithm && rule.place.file == "--set";
    }
    return made;
}

void Bench::build() {
    simulation_ = std::make_unique<Simulation>(setup());
    health_ = HealthRecorder();
}

void Bench::changeForm(const std::string& algorithm) {
    if (algorithm == now_.model.algorithm) {
        return;
    }
    const SetupRequest& given = first_.request;
    now_ = algorithm == first_.model.algorithm ? first_
                                               : BenchSetup{readModel(twinFileOf(first_.model, algorithm)),
                                                            {.settings = given.settings,
                                                             .epochs = given.epochs,
                                                             .seed = given.seed,
                                                             .threads = given.threads}};
    // Those that only the first algorithm has would be refused, as a sheet for another algorithm is.
    std::erase_if(now_.request.settings, [this](const std::string& setting) {
        return algorithmTakes(first_.model, setting) && !algorithmTakes(now_.model, setting);
    });
    build();
}

Grain Bench::advance() {
    const Grain ended = simulation_->advance();
    if (ended >= Grain::Trial) {
        health_.observe(*simulation_);
        if (!proceed_()) {
            throw Cancelled();
        }
    }
    return ended;
}

void Bench::runUntil(const Action& action) {
    const std::shared_ptr<EventStream> events = eventsAwaitedBy(action);
    events->restart(*simulation_);
    for (Grain ended = advance(); events->next(*simulation_).empty(); ended = advance()) {
        if (ended == Grain::Run) {
            throw endedWithoutEvent(action);
        }
    }
}

void Bench::perform(const Action& action) {
    checkAction(action, *simulation_);
    applyAction(action, *simulation_);
    switch (action.verb) {
    case Verb::Set:
        setControl(now_.model, now_.request.controls, action.subject, action.value);
        if (!simulation_->adopt(setup())) {
            build();
        }
        break;
    case Verb::Reset:
        now_.request.controls.clear();
        build();
        break;
    case Verb::Init:
        simulation_->init(now_.request.seed);
        health_ = HealthRecorder();
        break;
    case Verb::Until:
        runUntil(action);
        break;
    case Verb::Form:
        changeForm(action.subject);
        break;
    case Verb::Let:
        names_[action.subject] = measureFormula(action.formula, {*simulation_, health_, names_});
        break;
    case Verb::Curve: {
        // One point shows that it can be drawn.
        Curve curve = curveNamed(now_.model, action.subject);
        curve.values.resize(1);
        curve.seeds = 1;
        drawCurve(curve, now_, [this](double) { return proceed_(); });
        break;
    }
    default:
        for (int count = 0; goalOf(action) && count < action.count;) {
            count += advance() >= goalOf(action) ? 1 : 0;
        }
    }
}

} // namespace axon
