#pragma once

#include "views/document/contents.hpp"

namespace axon::views {

// A small three-layer model that learns a few random pairs of patterns. It takes its name from its file.
Contents starterModel(bool spiking);

} // namespace axon::views
