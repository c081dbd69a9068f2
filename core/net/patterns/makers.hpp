#pragma once

#include "core/net/patterns/pattern.hpp"

#include <array>

// What the patterns share among themselves.
namespace axon {

// A pattern's options, as its maker reads them. Any that it does not ask for is an error.
class PatternOptions {
public:
    explicit PatternOptions(const PatternSpec& spec) : spec_(spec) {}

    bool flag(std::string_view name, bool fallback);
    // Without a fallback the option is required.
    double number(std::string_view name, Range range, std::optional<double> fallback = std::nullopt);
    // These take one value for both axes, or [y, x].
    std::array<double, 2> numberPair(std::string_view name, Range range, double fallback);
    std::array<int, 2> integerPair(std::string_view name, Range range, int fallback);
    int integer(std::string_view name, Range range, int fallback);
    [[nodiscard]] bool has(std::string_view name) const;
    [[noreturn]] void refuse(const std::string& cause) const;
    void refuseUnknown() const;

private:
    const Setting* find(std::string_view name);
    std::array<double, 2> pair(std::string_view name, ParamInfo::Type type, Range range, double fallback);
    [[nodiscard]] double parse(const Setting& option, std::string_view text, ParamInfo::Type type,
                               Range range) const;

    const PatternSpec& spec_;
    std::vector<std::string> known_;
};

// A pattern from a function that lists one sender's runs, in rising order.
using RunsOfSender = std::function<void(int sender, std::vector<Wiring::Run>& runs)>;
Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf);
// Joins runs that touch, and drops empty ones. It asks for the senders in rising order.
Wiring wiringOfRuns(const PatternEnds& ends, const RunsOfSender& runsOf);

Pattern fullPattern(const PatternEnds& ends, bool withSelf);
Pattern oneToOnePattern(const PatternEnds& ends);
Pattern poolOneToOnePattern(const PatternEnds& ends);
Pattern randomPattern(const PatternEnds& ends, PatternOptions& options);

Pattern poolRandomPattern(const PatternEnds& ends, PatternOptions& options);
Pattern poolTilePattern(const PatternEnds& ends, PatternOptions& options);
Pattern rectPattern(const PatternEnds& ends, PatternOptions& options);
Pattern circlePattern(const PatternEnds& ends, PatternOptions& options);

} // namespace axon
