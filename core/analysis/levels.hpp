#pragma once

#include "core/model/model.hpp"

namespace axon {

// The layers' indexes, grouped by how far they lie from the inputs. Within a group, layers stand near their
// senders.
std::vector<std::vector<size_t>> levelsOf(const Model& model);

} // namespace axon
