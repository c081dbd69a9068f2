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
    bool mustMatch = false; // a rule that sets nothing is an error, and not just a warning

    [[nodiscard]] bool isInForce(const std::vector<std::string>& chosenSets = {}) const;
    bool operator==(const Rule&) const = default;
};

// A task, block, control or similar table of a model file, before its options are checked. `type` holds the
// name of one that has a name in place of a type.
struct Recipe {
    std::string type;
    std::vector<Setting> options; // {"slots", "2"}; an array's items are joined by commas
    Place place;

    // Null if the option is not given.
    [[nodiscard]] const Setting* find(std::string_view option) const;
    // Changes the option, or adds it at the end.
    void set(std::string_view option, std::string value);
    // Whether the type and the options are equal, whatever their places.
    [[nodiscard]] bool asksTheSameAs(const Recipe& other) const;
};

// Reads "SELECTOR:Path=Value".
Rule parseRule(std::string_view text, const Place& place);
// The same as `--set` takes it, with `mustMatch`.
Rule parseGivenRule(std::string_view text, const Place& place);

} // namespace axon
