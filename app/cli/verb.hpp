#pragma once

#include "app/options/arguments.hpp"

#include <string>
#include <vector>

namespace axon::cli {

// One command of `axon`. A new one is a file in verbs/, and a line here and in verb.cpp.
struct Verb {
    std::string name;
    std::string operand; // what the help calls the one word that it needs, such as MODEL; empty if none
    std::string summary; // for the list of commands
    std::string details; // for its own help
    Options options;
    int (*perform)(const Arguments&) = nullptr; // returns the exit status
};

Verb listVerb();
Verb checkVerb();
Verb runVerb();
Verb sweepVerb();
Verb testVerb();
Verb traceVerb();
Verb eventsVerb();
Verb paramsVerb();
Verb healthVerb();
Verb diagnoseVerb();
Verb lessonVerb();
Verb curveVerb();
Verb inspectVerb();
Verb convertVerb();
Verb referenceVerb();

// In the order of the help.
std::vector<Verb> allVerbs();
// Throws InputError for an unknown name.
Verb findVerb(const std::string& name);

} // namespace axon::cli
