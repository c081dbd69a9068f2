#pragma once

#include "core/document/contents.hpp"

namespace axon {

struct Algorithm;

// A small three-layer model that learns a few random pairs of patterns. It takes its name from its file.
Contents starterModel(const Algorithm& algorithm);

} // namespace axon
