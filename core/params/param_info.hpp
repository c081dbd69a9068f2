#pragma once

#include <limits>
#include <string>
#include <vector>

namespace axon {

// The path with later spellings (Path, PathScale) replaced by the first ones.
std::string canonicalPath(std::string_view path);

// The values that a numeric parameter can work with.
struct Range {
    static constexpr double unbounded = std::numeric_limits<double>::infinity();

    double min = -unbounded;
    double max = unbounded;
    bool excludesMin = false;

    [[nodiscard]] bool contains(double value) const {
        return (excludesMin ? value > min : value >= min) && value <= max;
    }
    // "any number", "above 0", "from 0 to 1"
    [[nodiscard]] std::string describe() const;
};

inline constexpr Range anyValue{};
inline constexpr Range notNegative{.min = 0};
inline constexpr Range positive{.min = 0, .excludesMin = true};
inline constexpr Range zeroToOne{.min = 0, .max = 1};

// All that is known of a parameter. These live as long as the program, so any thread may keep a pointer.
struct ParamInfo {
    // The last three hold several values: any of the choices, names of layers, or numbers.
    enum class Type { Real, Integer, Switch, Choice, Choices, Names, Reals };

    std::string path; // "Layer.Inhib.Layer.Gi"
    Type type = Type::Real;
    std::string defaultValue;
    Range range;
    std::vector<std::string> choices;
    std::string unit;
    std::string meaning;
    bool needsInit = false;                // it only sets a starting state
    std::string key = canonicalPath(path); // to compare by, since algorithms spell differently

    [[nodiscard]] bool isList() const { return type >= Type::Choices; }
};

} // namespace axon
