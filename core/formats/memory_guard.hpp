#pragma once

#include "core/formats/error.hpp"

#include <new>

namespace axon {

// Does the work. If memory runs out, as under `ulimit -v`, the InputError says for what: "read this table".
template <class Work>
auto withinMemory(const Place& place, std::string_view purpose, const Work& work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        throw InputError(place, "this program cannot get enough memory to " + std::string(purpose));
    }
}

} // namespace axon
