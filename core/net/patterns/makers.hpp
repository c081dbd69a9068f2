#pragma once

#include "core/net/patterns/pattern.hpp"
#include "core/params/option_reader.hpp"

// What the patterns share among themselves.
namespace axon {

// A pattern from a function that lists one sender's runs, in rising order.
using RunsOfSender = std::function<void(int sender, std::vector<Wiring::Run>& runs)>;
Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf);
// Joins runs that touch, and drops empty ones. It asks for the senders in rising order.
Wiring wiringOfRuns(const PatternEnds& ends, const RunsOfSender& runsOf);

Pattern fullPattern(const PatternEnds& ends, bool withSelf);
Pattern oneToOnePattern(const PatternEnds& ends);
Pattern poolOneToOnePattern(const PatternEnds& ends);
Pattern tiledPattern(const PatternEnds& ends);
Pattern randomPattern(const PatternEnds& ends, OptionReader& options);

Pattern poolRandomPattern(const PatternEnds& ends, OptionReader& options);
Pattern poolTilePattern(const PatternEnds& ends, OptionReader& options);
Pattern rectPattern(const PatternEnds& ends, OptionReader& options);
Pattern circlePattern(const PatternEnds& ends, OptionReader& options);

} // namespace axon
