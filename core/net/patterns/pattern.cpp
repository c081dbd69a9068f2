#include "core/net/patterns/pattern.hpp"

#include "core/compute/interruption.hpp"
#include "core/net/patterns/makers.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

struct PatternKind {
    std::string_view name;
    Pattern (*make)(const PatternEnds&, OptionReader&);
};

constexpr PatternKind kinds[]{
    {"full", [](const PatternEnds& ends,
                OptionReader& options) { return fullPattern(ends, options.flag("self", false)); }},
    {"one-to-one", [](const PatternEnds& ends, OptionReader&) { return oneToOnePattern(ends); }},
    {"pool-one-to-one", [](const PatternEnds& ends, OptionReader&) { return poolOneToOnePattern(ends); }},
    {"tiled", [](const PatternEnds& ends, OptionReader&) { return tiledPattern(ends); }},
    {"random", randomPattern},
    {"pool-random", poolRandomPattern},
    {"pool-tile", poolTilePattern},
    {"rect", rectPattern},
    {"circle", circlePattern},
};

} // namespace

Pattern makePattern(const PatternSpec& spec, const PatternEnds& ends) {
    for (const PatternKind& kind : kinds) {
        if (kind.name == spec.type) {
            OptionReader options("pattern", {spec.type, spec.options, spec.place});
            Pattern pattern = kind.make(ends, options);
            options.refuseUnknown();
            return pattern;
        }
    }
    throw InputError(spec.place, fmt::format("unknown connection pattern \"{}\"{}", spec.type,
                                             suggestion(spec.type, patternNames())));
}

std::vector<std::string> patternNames() {
    std::vector<std::string> names;
    for (const PatternKind& kind : kinds) {
        names.emplace_back(kind.name);
    }
    return names;
}

Wiring wiringOfRuns(const PatternEnds& ends, const RunsOfSender& runsOf) {
    std::vector<size_t> starts{0};
    std::vector<Wiring::Run> runs;
    std::vector<Wiring::Run> own;
    for (int sender = 0; sender < ends.from.size(); ++sender) {
        throwIfCancelled();
        own.clear();
        runsOf(sender, own);
        for (const Wiring::Run& run : own) {
            if (runs.size() > starts.back() && runs.back().first + runs.back().count == run.first) {
                runs.back().count += run.count;
            } else if (run.count > 0) {
                runs.push_back(run);
            }
        }
        starts.push_back(runs.size());
    }
    return Wiring::fromRuns(ends.to.size(), std::move(starts), std::move(runs));
}

Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf) {
    Pattern pattern;
    std::vector<Wiring::Run> row;
    for (int sender = 0; sender < ends.from.size(); ++sender) {
        throwIfCancelled();
        row.clear();
        runsOf(sender, row);
        pattern.bytes += row.size() * sizeof(Wiring::Run);
        for (const Wiring::Run& run : row) {
            pattern.synapses += run.count;
        }
    }
    pattern.build = [ends, runsOf = std::move(runsOf)](const RandomStream&) {
        return wiringOfRuns(ends, runsOf);
    };
    return pattern;
}

} // namespace axon
