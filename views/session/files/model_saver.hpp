#pragma once

#include "views/session/files/model_store.hpp"

namespace axon::views {

// Writes the model to `file`, with its tables and weights in that folder: all of them, or none. `shown` is the
// set-up of the contents where they were. The only tables that it writes over are this model's alone, and lose
// nothing but what was edited; any other goes to a new file, which `news` tells of and the result names.
StoredFiles store(const Setup& shown, const Contents& contents, const StoredFiles& before,
                  const std::filesystem::path& file, std::vector<std::string>& news);

} // namespace axon::views
