#pragma once

#include "core/net/algorithm.hpp"
#include "core/params/report.hpp"

namespace axon {

// One change to a model's parameters that may be worth trying.
struct Remedy {
    std::string selector;
    std::string path;
    std::string from; // several values, joined by commas, if the elements differ
    std::string to;
    std::string cause;       // in plain words, such as "Feedback is too strong."
    bool takesOut = false;   // it is one of the model's own settings taken out
    bool revises = false;    // it changes values that the model's own rules set
    std::vector<Rule> rules; // they make the change when they come last
};

// Each of the model's settings that has an effect, taken out; then each known safeguard and lever that the
// algorithm has. No two make the same change.
std::vector<Remedy> listRemedies(const ParamReport& params, const Algorithm& algorithm);

} // namespace axon
