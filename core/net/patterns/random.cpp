#include "core/net/patterns/makers.hpp"

#include "core/compute/interruption.hpp"

#include <cmath>
#include <numeric>

namespace axon {
namespace {

int sendersEach(const PatternEnds& ends, float share) {
    const int available = ends.from.size() - (ends.sameLayer ? 1 : 0);
    return static_cast<int>(std::round(static_cast<double>(share) * available));
}

// Calls connect(sender, receiver) for `count` distinct senders of each receiver in turn (Floyd's sampling).
template <class Connect>
void drawSenders(const PatternEnds& ends, int count, RandomStream random, const Connect& connect) {
    const int available = ends.from.size() - (ends.sameLayer ? 1 : 0);
    std::vector<int> takenBy(available, -1);
    for (int receiver = 0; receiver < ends.to.size(); ++receiver) {
        throwIfCancelled();
        for (int last = available - count; last < available; ++last) {
            int choice = random.nextBelow(last + 1);
            if (takenBy[choice] == receiver) {
                choice = last;
            }
            takenBy[choice] = receiver;
            connect(ends.sameLayer && choice >= receiver ? choice + 1 : choice, receiver);
        }
    }
}

// Draws twice, first to size the rows and then to fill them, so that no second copy is needed.
Wiring drawWiring(const PatternEnds& ends, int count, const RandomStream& random) {
    std::vector<size_t> starts(ends.from.size() + 1);
    drawSenders(ends, count, random, [&](int sender, int) { ++starts[sender + 1]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    std::vector<int32_t> indexes(starts.back());
    std::vector<size_t> next = starts;
    drawSenders(ends, count, random, [&](int sender, int receiver) { indexes[next[sender]++] = receiver; });
    return Wiring::fromIndexes(ends.to.size(), std::move(starts), std::move(indexes));
}

Pattern randomPattern(const PatternEnds& ends, OptionReader& options) {
    const auto share = static_cast<float>(options.number("p", notNegative));
    if (share >= 1) {
        return fullPattern(ends, false);
    }
    const int count = sendersEach(ends, share);
    const size_t synapses = static_cast<size_t>(count) * ends.to.size();
    return {.synapses = synapses,
            .bytes = synapses * sizeof(int32_t),
            .isRandom = true,
            .build = [=](const RandomStream& random) { return drawWiring(ends, count, random); }};
}

Pattern poolRandomPattern(const PatternEnds& ends, OptionReader& options) {
    const auto share = static_cast<float>(options.number("p", zeroToOne));
    // A 2D layer takes part as pools of one unit.
    const int sendingSize = ends.from.hasPools ? ends.from.poolSize() : 1;
    const int receivingSize = ends.to.hasPools ? ends.to.poolSize() : 1;
    const PatternEnds pools{Shape::flat(1, ends.from.size() / sendingSize),
                            Shape::flat(1, ends.to.size() / receivingSize), ends.sameLayer};
    const int count = sendersEach(pools, share);
    const size_t runs = static_cast<size_t>(count) * pools.to.size() * sendingSize;
    return {.synapses = runs * receivingSize,
            .bytes = runs * sizeof(Wiring::Run),
            .isRandom = true,
            .build = [=](const RandomStream& random) {
                const Wiring links = drawWiring(pools, count, random);
                return wiringOfRuns(ends, [&](int sender, auto& own) {
                    links.forEachSynapse(sender / sendingSize, {0, links.receivers()}, [&](size_t, int pool) {
                        own.push_back({pool * receivingSize, receivingSize});
                    });
                });
            }};
}

} // namespace

std::vector<PatternKind> randomPatterns() {
    return {
        {{"random",
          "Each receiver gets a random share of the senders.",
          {{"p", "", "The share, such as 0.25"}}},
         randomPattern},
        {{"pool-random",
          "Each receiving pool gets a random share of the sending pools.",
          {{"p", "0.5", "The share, from 0 to 1"}}},
         poolRandomPattern},
    };
}

} // namespace axon
