#pragma once

#include "views/base/text.hpp"

namespace axon::views {

// A name to offer in a Save dialog. It is never a path, nor the name of a hidden file.
inline QString proposedFileName(std::string_view name) {
    name.remove_prefix(std::min(name.find_first_not_of("./-"), name.size()));
    return toQt(name).replace('/', '-');
}

} // namespace axon::views
