#include "core/lessons/performing.hpp"

#include "core/formats/text.hpp"
#include "core/lessons/readings.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_file.hpp"

namespace axon {

void checkAction(const Action& action, const Simulation& simulation) {
    using enum Action::Verb;
    const Outline& outline = *simulation.outline();
    if (action.verb == Pick) {
        unitsOf(action, outline.model);
    } else if (action.verb == Analyse) {
        layerNamed(outline.model, action.subject);
    } else if (action.verb == Try) {
        static_cast<void>(simulation.findTrial(action.subject));
    } else if (action.verb == Until) {
        eventsAwaitedBy(action);
    } else if (action.verb == View && action.subject != "2D" && action.subject != "3D") {
        checkVariable(outline, action.subject, true);
    } else if (action.verb == Scope) {
        for (const std::string& variable : action.items) {
            checkVariable(outline, variable, false);
        }
    }
}

void applyAction(const Action& action, Simulation& simulation) {
    using enum Action::Verb;
    if (action.verb == Train) {
        simulation.endTest();
    } else if (action.verb == Test) {
        action.subject.empty() ? simulation.beginTest() : simulation.beginNamedTest(action.subject);
    } else if (action.verb == Try) {
        simulation.beginTest(simulation.findTrial(action.subject));
    } else if (action.verb == Toggle) {
        for (const UnitRef unit : unitsOf(action, simulation.outline()->model)) {
            simulation.toggleInput(unit.layer, unit.unit);
        }
    }
}

std::optional<Grain> goalOf(const Action& action) {
    using enum Action::Verb;
    if (action.verb == Train || action.verb == Test || action.verb == Try) {
        return Grain::Run;
    }
    return action.verb == Step ? std::optional(action.grain) : std::nullopt;
}

std::vector<UnitRef> unitsOf(const Action& action, const Model& model) {
    const size_t layer = layerNamed(model, action.subject);
    std::vector<UnitRef> units;
    for (const int unit : findUnits(model.layers[layer], action.value)) {
        units.push_back({layer, unit});
    }
    return units;
}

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

InputError endedWithoutEvent(const Action& action) {
    return {{}, "the run ended before " + inQuotes(action.subject) + " came"};
}

} // namespace axon
