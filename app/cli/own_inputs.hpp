#pragma once

#include "app/options/arguments.hpp"
#include "core/model/outputs.hpp"

namespace axon::cli {

// Refuses an option that would write over a file of another kind, or one that the model reads.
void checkOutputOption(const Arguments& arguments, const std::string& option, OutputKind kind);

} // namespace axon::cli
