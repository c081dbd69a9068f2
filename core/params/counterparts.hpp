#pragma once

#include "core/params/param_owners.hpp"

#include <array>
#include <optional>
#include <span>

// What each era's parameters and kinds became in the next. Conversion and hints both go by these tables.
namespace axon {

// The algorithms that descend from one another, the oldest first.
inline constexpr std::array<std::string_view, 3> eras{"leabra", "axon", "axon2"};

// later = factor * earlier ^ power + offset
struct Rescaling {
    double factor = 1;
    double offset = 0;
    double power = 1;
    bool isExact = true; // only the unit differs; otherwise it was found by trial

    [[nodiscard]] double forward(double earlier) const;
    [[nodiscard]] double back(double later) const;
    [[nodiscard]] bool changes() const { return factor != 1 || offset != 0 || power != 1; }
};

inline constexpr Rescaling toMillivolts{.factor = 100, .offset = -100};

// A parameter whose counterpart has another name or scale. Paths that end in a dot stand for their groups.
struct Counterpart {
    std::string_view from;
    std::string_view to; // empty if it is gone
    Rescaling scale = {};
    std::string_view reason = {};
    double most = Range::unbounded; // the highest value that works

    // The later path of `path`, which this row covers.
    [[nodiscard]] std::string renamed(std::string_view path) const;
};

// The row for a parameter of `era`. Null if it keeps its name and scale, should the next era have it at all.
const Counterpart* findCounterpart(std::string_view era, std::string_view path);

// A parameter, and its value if that is a number.
struct Translation {
    const ParamInfo* info = nullptr; // null if there is no counterpart
    std::optional<double> value;
    bool isRescaled = false;
    bool isExact = true;
    std::string_view reason = {}; // for which there is none, if known
};

// From any era to any other, either way.
Translation translate(const ParamOwners& owners, std::string_view from, std::string_view to,
                      const ParamInfo& info, std::optional<double> value = {});

// A kind of Leabra and Axon, and what Axon 2 has for it.
struct KindCounterpart {
    std::string_view earlier;
    std::string_view earlierClass; // that it implies, if any
    std::string_view later;        // empty if every hidden layer does its job
};

std::span<const KindCounterpart> kindCounterparts();

} // namespace axon
