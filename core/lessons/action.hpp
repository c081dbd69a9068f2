#pragma once

#include "core/formats/error.hpp"
#include "core/lessons/expression.hpp"
#include "core/net/progress.hpp"

namespace axon {

// One thing that a lesson can do to the workbench. There are no others.
struct Action {
    enum class Verb {
        Set,     // the control `subject` to `value`; if the network cannot stay, it starts afresh
        Reset,   // all controls to their defaults, no input toggled, and Init
        Init,    // with the seed in use
        Step,    // `count` times `grain`
        Train,   // to the end of the run
        Test,    // all patterns, or the [[test]] `subject`
        Try,     // the one pattern `subject`, as a test
        Until,   // any of the events `items`, each "Name" or "Name=detail"
        Toggle,  // the inputs of the units `value` of the layer `subject`
        Pick,    // the first of the units `value` of the layer `subject`
        View,    // the variable `subject`
        Scope,   // the variables `items`
        Panel,   // brings `subject`, one of `lessonPanels`, to the front
        Analyse, // the layer `subject`, by `value`, one of `lessonAnalyses`
        Speed,   // `count` cycles a second; 0 is flat out
        Curve,   // draws the [[curve]] `subject`
        Form,    // opens the model or its twin, whichever has the algorithm `subject`, unless it is open
        Let,     // names the value of `formula` `subject`
    };

    Verb verb = Verb::Init;
    std::string subject;
    std::string value;
    std::vector<std::string> items;
    Grain grain = Grain::Trial;
    int count = 1;
    Expression formula;
    std::string source; // as it was written
    Place place;
};

using Script = std::vector<Action>;

const std::vector<std::string>& lessonPanels();
// In the order of the Representations panel's list.
const std::vector<std::string>& lessonAnalyses();

// Actions with semicolons between them. It checks their form, but not against a model.
Script parseScript(std::string_view text, const Place& place);

} // namespace axon
