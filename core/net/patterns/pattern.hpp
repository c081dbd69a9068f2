#pragma once

#include "core/compute/random.hpp"
#include "core/net/spec.hpp"
#include "core/net/wiring.hpp"
#include "core/params/option_reader.hpp"

#include <functional>

namespace axon {

// A connection pattern, fitted to two layers but not yet built, so that its size can be refused first.
struct Pattern {
    size_t synapses = 0; // at most
    size_t bytes = 0;    // of the wiring itself, roughly
    bool isRandom = false;
    // A random pattern gives the same number of synapses for every stream.
    std::function<Wiring(const RandomStream&)> build;
};

struct PatternEnds {
    Shape from;
    Shape to;
    bool sameLayer = false;
};

struct PatternKind : RecipeKind {
    Pattern (*make)(const PatternEnds& ends, OptionReader& options) = nullptr;
};
const std::vector<PatternKind>& patternKinds();

// Throws an InputError for an unknown pattern, option or value.
Pattern makePattern(const PatternSpec& spec, const PatternEnds& ends);

} // namespace axon
