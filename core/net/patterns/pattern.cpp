#include "core/net/patterns/pattern.hpp"

#include "core/compute/interruption.hpp"
#include "core/net/patterns/makers.hpp"

namespace axon {

const std::vector<PatternKind>& patternKinds() {
    static const std::vector<PatternKind> kinds = [] {
        std::vector<PatternKind> all;
        for (const auto family : patternFamilies) {
            std::ranges::move(family(), std::back_inserter(all));
        }
        return all;
    }();
    return kinds;
}

Pattern makePattern(const PatternSpec& spec, const PatternEnds& ends) {
    const Recipe recipe{spec.type, spec.options, spec.place};
    const PatternKind& kind = kindOf(recipe, patternKinds(), "connection pattern");
    OptionReader options("pattern", recipe, &kind);
    Pattern pattern = kind.make(ends, options);
    options.refuseUnknown();
    return pattern;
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
