#pragma once

#include "core/compute/random.hpp"
#include "core/net/spec.hpp"
#include "core/net/wiring.hpp"
#include "core/params/param_info.hpp"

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

// Throws an InputError for an unknown pattern, option or value.
Pattern makePattern(const PatternSpec& spec, const PatternEnds& ends);
std::vector<std::string> patternNames();

// A pattern's options, as its maker reads them. Any that it does not ask for is an error.
class PatternOptions {
public:
    explicit PatternOptions(const PatternSpec& spec) : spec_(spec) {}

    bool flag(std::string_view name, bool fallback);
    // Without a fallback the option is required.
    double number(std::string_view name, Range range, std::optional<double> fallback = std::nullopt);
    [[noreturn]] void refuse(const std::string& cause) const;
    void refuseUnknown() const;

private:
    const Setting* find(std::string_view name);
    [[nodiscard]] double parse(const Setting& option, std::string_view text, ParamInfo::Type type,
                               Range range) const;

    const PatternSpec& spec_;
    std::vector<std::string> known_;
};

// A pattern from a function that lists one sender's runs, in rising order.
using RunsOfSender = std::function<void(int sender, std::vector<Wiring::Run>& runs)>;
Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf);

Pattern fullPattern(const PatternEnds& ends, bool withSelf);
Pattern oneToOnePattern(const PatternEnds& ends);
Pattern poolOneToOnePattern(const PatternEnds& ends);
Pattern randomPattern(const PatternEnds& ends, PatternOptions& options);

} // namespace axon
