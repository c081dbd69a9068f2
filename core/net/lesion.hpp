#pragma once

#include "core/params/schema.hpp"

namespace axon {

// Lesions are parameters, so that they are set, saved and undone like any other.
struct LayerLesion {
    static constexpr std::string_view root = "Layer";

    bool off = false;
    float share = 0;

    void declare(Schema& schema) {
        schema.add("Off", off, "Lesions the whole layer; its paths no longer count in their receivers' input");
        schema.add("Lesion", share, zeroToOne,
                   "Share of the units that are silenced, picked at random for each run");
    }
};

struct PathLesion {
    static constexpr std::string_view root = "Prjn";

    bool off = false;

    void declare(Schema& schema) {
        schema.add("Off", off,
                   "Lesions the path: it sends and learns nothing, and the others take over its share");
    }
};

} // namespace axon
