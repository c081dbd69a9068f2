#pragma once

#include <string>
#include <string_view>

namespace axon {

// For a reader of text: if the first bytes are those of another kind of file, says which, and what to do with
// it.
void refuseKnownBinary(std::string_view start, const std::string& file);

} // namespace axon
