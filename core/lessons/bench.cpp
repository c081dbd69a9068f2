#include "core/lessons/bench.hpp"

#include "core/formats/text.hpp"
#include "core/lessons/curve.hpp"
#include "core/lessons/lesson.hpp"
#include "core/lessons/readings.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_file.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

using Verb = Action::Verb;

// A fault that lies in another file keeps its own place as well.
[[noreturn]] void blame(const Place& place, const InputError& error) {
    throw InputError(place, error.place().file.empty() ? error.cause() : error.what());
}

} // namespace

std::shared_ptr<EventStream> eventsAwaitedBy(const Action& action) {
    auto stream = std::make_shared<EventStream>();
    for (const std::string_view item : action.items) {
        const size_t equals = item.find('=');
        stream->add(simulationEvents(std::string(trimmed(item.substr(0, equals))),
                                     equals == std::string_view::npos
                                         ? std::nullopt
                                         : std::optional(std::string(trimmed(item.substr(equals + 1))))));
    }
    return stream;
}

Bench::Bench(Apparatus apparatus, std::function<bool()> proceed)
    : first_(std::move(apparatus)), now_(first_), proceed_(std::move(proceed)) {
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

void Bench::init() {
    simulation_->init(now_.request.seed);
    health_ = HealthRecorder();
}

void Bench::changeForm(const std::string& algorithm) {
    if (algorithm == now_.model.algorithm) {
        return;
    }
    const SetupRequest& given = first_.request;
    now_ = algorithm == first_.model.algorithm ? first_
                                               : Apparatus{readModel(twinFileOf(first_.model)),
                                                           {.settings = given.settings,
                                                            .epochs = given.epochs,
                                                            .seed = given.seed,
                                                            .threads = given.threads}};
    if (algorithm != now_.model.algorithm) {
        throw InputError({}, "neither the model nor its twin has the algorithm " + inQuotes(algorithm));
    }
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

void Bench::step(Grain grain) {
    while (advance() < grain) {
    }
}

void Bench::runUntil(const Action& action) {
    const std::shared_ptr<EventStream> events = eventsAwaitedBy(action);
    events->restart(*simulation_);
    for (Grain ended = advance(); events->next(*simulation_).empty(); ended = advance()) {
        if (ended == Grain::Run) {
            throw InputError({}, fmt::format("the run ended before {} came", inQuotes(action.subject)));
        }
    }
}

void Bench::perform(const Action& action) {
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
        init();
        break;
    case Verb::Step:
        for (int count = 0; count < action.count; ++count) {
            step(action.grain);
        }
        break;
    case Verb::Train:
        simulation_->endTest();
        step(Grain::Run);
        break;
    case Verb::Test:
        action.subject.empty() ? simulation_->beginTest() : simulation_->beginNamedTest(action.subject);
        step(Grain::Run);
        break;
    case Verb::Try:
        simulation_->beginTest(simulation_->findTrial(action.subject));
        step(Grain::Run);
        break;
    case Verb::Until:
        runUntil(action);
        break;
    case Verb::Toggle: {
        const size_t layer = layerNamed(now_.model, action.subject);
        for (const int unit : findUnits(now_.model.layers[layer], action.value)) {
            simulation_->toggleInput(layer, unit);
        }
        break;
    }
    case Verb::Form:
        changeForm(action.subject);
        break;
    case Verb::Let:
        names_[action.subject] = measureFormula(action.formula, {*simulation_, health_, names_});
        break;
    default:
        checkShowing(action);
    }
}

void Bench::checkShowing(const Action& action) const {
    const Outline& outline = *simulation_->outline();
    if (action.verb == Verb::Pick) {
        findUnits(now_.model.layers[layerNamed(now_.model, action.subject)], action.value);
    } else if (action.verb == Verb::Analyse) {
        layerNamed(now_.model, action.subject);
    } else if (action.verb == Verb::View && action.subject != "2D" && action.subject != "3D") {
        checkVariable(outline, action.subject, true);
    } else if (action.verb == Verb::Scope) {
        for (const std::string& variable : action.items) {
            checkVariable(outline, variable, false);
        }
    } else if (action.verb == Verb::Curve) {
        // One point shows that it can be drawn.
        Curve curve = curveNamed(now_.model, action.subject);
        curve.values.resize(1);
        curve.seeds = 1;
        drawCurve(curve, now_, [this](double) { return proceed_(); });
    }
}

} // namespace axon
