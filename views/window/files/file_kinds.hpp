#pragma once

#include "views/session/files/file_change.hpp"

namespace axon::views {

// Gives each file its part, by its extension or else by how it begins. Throws an InputError for a file of no
// known kind, and for a second model, table or weights file.
FileChange sortByKind(const Paths& files);

// Whether the file may be an ordinary table: it has text, and not in emergent's typed form.
bool couldBeImported(const std::filesystem::path& file);

} // namespace axon::views
