#pragma once

#include "core/formats/error.hpp"

#include <string>
#include <vector>

namespace axon {

// A value as text, the way a user types it: "1.2", "true", "Q2,Q4". The schema gives it its type.
struct Setting {
    std::string path; // "Layer.Inhib.Layer.Gi"
    std::string value;
    Place place;

    bool operator==(const Setting&) const = default;
};

// Settings for the elements that a selector matches. Of two rules the later one wins.
struct Rule {
    std::string selector; // a type (Layer, Prjn, Network), a .Class or a #Name
    std::vector<Setting> settings;
    std::string paramSet; // if not empty, the rule applies only when this set is chosen
    std::string description;
    bool enabled = true;
    bool skipUnknownPaths = false; // with a warning; emergent's own sheets hold stale paths
    Place place;
    bool mustMatch = false; // it was typed for this very network, so setting nothing is an error

    bool operator==(const Rule&) const = default;
};

// A table of a model file as its options, and its type or its name: a task, a block, a control, and the like.
struct Recipe {
    std::string type;
    std::vector<Setting> options; // {"slots", "2"}; an array's items are joined by commas
    Place place;

    // Wherever the two were written.
    [[nodiscard]] bool asksTheSameAs(const Recipe& other) const;
};

// Reads "SELECTOR:Path=Value".
Rule parseRule(std::string_view text, const Place& place);
// The same as `--set` takes it, with `mustMatch`.
Rule parseGivenRule(std::string_view text, const Place& place);

} // namespace axon
