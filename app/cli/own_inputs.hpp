#pragma once

#include "app/options/arguments.hpp"

namespace axon::cli {

// Refuses an option that would write over the model file, a pattern table or a parameter sheet.
void refuseInputAsOutput(const Arguments& arguments, const std::string& option);

} // namespace axon::cli
