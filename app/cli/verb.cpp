#include "app/cli/verb.hpp"

#include "core/formats/error.hpp"

namespace axon::cli {

std::vector<Verb> allVerbs() {
    return {listVerb(),   checkVerb(),  runVerb(),     sweepVerb(),   testVerb(),
            traceVerb(),  eventsVerb(), paramsVerb(),  healthVerb(),  diagnoseVerb(),
            lessonVerb(), curveVerb(),  inspectVerb(), convertVerb(), referenceVerb()};
}

Verb findVerb(const std::string& name) {
    std::vector<std::string> names;
    for (const auto& verb : allVerbs()) {
        if (verb.name == name) {
            return verb;
        }
        names.push_back(verb.name);
    }
    throw InputError({}, "unknown command \"" + name + "\"" + suggestion(name, names));
}

} // namespace axon::cli
