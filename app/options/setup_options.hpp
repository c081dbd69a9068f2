#pragma once

#include "app/options/arguments.hpp"
#include "core/model/setup.hpp"

namespace axon {

// What both programs take with a model: --seed, --threads, --set, --params, --param-set, --patterns, --weights.
Options setupOptions();
Option encodingOption();
Option epochsOption();
Option helpOption();
Option versionOption();

// From the options above. The model is the first operand, or empty if there is none.
SetupRequest setupRequest(const Arguments& arguments);

} // namespace axon
