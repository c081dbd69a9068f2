#include "core/net/patterns/pattern.hpp"

#include <cmath>
#include <numeric>

namespace axon {
namespace {

// Calls connect(sender, receiver) for `count` distinct senders of each receiver in turn (Floyd's sampling).
template <class Connect>
void drawSenders(const PatternEnds& ends, int count, RandomStream random, const Connect& connect) {
    const int available = ends.from.size() - (ends.sameLayer ? 1 : 0);
    std::vector<int> takenBy(available, -1);
    for (int receiver = 0; receiver < ends.to.size(); ++receiver) {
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

} // namespace

Pattern randomPattern(const PatternEnds& ends, PatternOptions& options) {
    const auto share = static_cast<float>(options.number("p", notNegative));
    if (share >= 1) {
        return fullPattern(ends, false);
    }
    const int available = ends.from.size() - (ends.sameLayer ? 1 : 0);
    const auto count = static_cast<int>(std::round(static_cast<double>(share) * available));
    const size_t synapses = static_cast<size_t>(count) * ends.to.size();
    return {.synapses = synapses,
            .bytes = synapses * sizeof(int32_t),
            .isRandom = true,
            .build = [=](const RandomStream& random) { return drawWiring(ends, count, random); }};
}

} // namespace axon
