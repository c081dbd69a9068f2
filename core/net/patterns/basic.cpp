#include "core/net/patterns/makers.hpp"

namespace axon {
namespace {

Pattern oneToOnePattern(const PatternEnds& ends, OptionReader& /*options*/) {
    return patternOfRuns(ends, [receivers = ends.to.size()](int sender, auto& runs) {
        if (sender < receivers) {
            runs.push_back({sender, 1});
        }
    });
}

Pattern poolOneToOnePattern(const PatternEnds& ends, OptionReader& /*options*/) {
    // A 2D layer takes part as pools of one unit.
    const int sendingSize = ends.from.hasPools ? ends.from.poolSize() : 1;
    const int receivingSize = ends.to.hasPools ? ends.to.poolSize() : 1;
    const int receivingPools = ends.to.size() / receivingSize;
    if (ends.from.hasPools != ends.to.hasPools && ends.from.size() / sendingSize != receivingPools) {
        return fullPattern(ends, true);
    }
    return patternOfRuns(ends, [=](int sender, auto& runs) {
        if (const int pool = sender / sendingSize; pool < receivingPools) {
            runs.push_back({pool * receivingSize, receivingSize});
        }
    });
}

Pattern tiledPattern(const PatternEnds& ends, OptionReader& /*options*/) {
    return patternOfRuns(ends, [to = ends.to](int sender, auto& runs) {
        for (int pool = 0; sender < to.poolSize() && pool < to.poolCount(); ++pool) {
            runs.push_back({pool * to.poolSize() + sender, 1});
        }
    });
}

} // namespace

Pattern fullPattern(const PatternEnds& ends, bool withSelf) {
    const int senders = ends.from.size();
    const int receivers = ends.to.size();
    if (ends.sameLayer && !withSelf) {
        return patternOfRuns(ends, [=](int sender, auto& runs) {
            runs = {{0, sender}, {sender + 1, receivers - sender - 1}};
        });
    }
    return {.synapses = static_cast<size_t>(senders) * receivers,
            .build = [=](const RandomStream&) { return Wiring::dense(senders, receivers); }};
}

std::vector<PatternKind> basicPatterns() {
    return {
        {{"full", "Every sender to every receiver.", {selfOption}},
         [](const PatternEnds& ends, OptionReader& options) {
             return fullPattern(ends, options.flag("self"));
         }},
        {{"one-to-one", "Each unit to the unit of the same number."}, oneToOnePattern},
        {{"pool-one-to-one", "Each pool to the pool of the same number."}, poolOneToOnePattern},
        {{"tiled", "Each unit to the unit of the same number in every pool."}, tiledPattern},
    };
}

} // namespace axon
