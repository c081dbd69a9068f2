// Connection patterns against definitions that try every pair of units.

#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/property.hpp"

#include <cmath>
#include <set>

using namespace axon;
using namespace axon::test;

namespace {

using Pairs = std::vector<std::pair<int, int>>; // sender and receiver, in the order of the slots
using YX = std::array<int, 2>;

int anyOf(int least, int most) {
    return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

YX anyPair(int least, int most) {
    return {anyOf(least, most), anyOf(least, most)};
}

Shape anyShape() {
    return anyOf(0, 2) == 0 ? Shape::flat(anyOf(1, 9), anyOf(1, 14))
                            : Shape::pooled(anyOf(1, 4), anyOf(1, 5), anyOf(1, 3), anyOf(1, 5));
}

PatternEnds anyEnds() {
    const Shape from = anyShape();
    return anyOf(0, 2) == 0 ? PatternEnds{from, from, true} : PatternEnds{from, anyShape(), false};
}

template <class Value>
Setting option(const char* name, Value value) {
    return {name, fmt::format("{}", value), {}};
}

template <class Value>
Setting option(const char* name, std::array<Value, 2> value) {
    return {name, fmt::format("{},{}", value[0], value[1]), {}};
}

Pairs pairsOf(const Wiring& wiring) {
    Pairs pairs;
    for (int sender = 0; sender < wiring.senders(); ++sender) {
        wiring.forEachSynapse(sender, {0, wiring.receivers()},
                              [&](size_t, int receiver) { pairs.emplace_back(sender, receiver); });
    }
    return pairs;
}

Pairs pairsWhere(const PatternEnds& ends, const std::function<bool(int, int)>& connects) {
    Pairs pairs;
    for (int sender = 0; sender < ends.from.size(); ++sender) {
        for (int receiver = 0; receiver < ends.to.size(); ++receiver) {
            if (connects(sender, receiver)) {
                pairs.emplace_back(sender, receiver);
            }
        }
    }
    return pairs;
}

Wiring build(const PatternSpec& spec, const PatternEnds& ends, uint64_t seed = 1) {
    return makePattern(spec, ends).build(RandomStream(seed, Purpose::Connections, 0));
}

void check(const PatternSpec& spec, const PatternEnds& ends, const std::function<bool(int, int)>& connects) {
    const Wiring wiring = build(spec, ends);
    const Pairs expected = pairsWhere(ends, connects);
    RC_ASSERT(pairsOf(wiring) == expected);
    RC_ASSERT(makePattern(spec, ends).synapses >= expected.size());
    std::vector<float> fanIn(padded(ends.to.size()));
    for (const auto& pair : expected) {
        ++fanIn[pair.second];
    }
    RC_ASSERT(wiring.fanIn() == fanIn);
}

void checkBothWays(PatternSpec spec, const PatternEnds& ends, const std::function<bool(int, int)>& connects) {
    check(spec, ends, connects);
    spec.options.push_back(option("reciprocal", true));
    check(spec, {ends.to, ends.from, ends.sameLayer}, [&](int from, int to) { return connects(to, from); });
}

bool covers(int corner, int size, int cell, int cells, bool wraps) {
    for (int at = corner; at < corner + size; ++at) {
        if (wraps ? (at - cell) % cells == 0 : at == cell) {
            return true;
        }
    }
    return false;
}

YX placeOf(const Shape& shape, int unit) {
    return {shape.pictureRowOf(unit), shape.pictureColumnOf(unit)};
}

YX extentOf(const Shape& shape) {
    return {shape.pictureRows(), shape.pictureColumns()};
}

// Adds a given or an automatic scale to the options.
std::array<float, 2> anyScale(PatternSpec& spec, const PatternEnds& ends, YX border) {
    const bool isAutomatic = anyOf(0, 1) == 1;
    std::array<float, 2> scale{};
    for (const size_t i : {0, 1}) {
        scale[i] = isAutomatic ? static_cast<float>(extentOf(ends.from)[i] - 2 * border[i]) /
                                     static_cast<float>(extentOf(ends.to)[i])
                               : static_cast<float>(anyOf(0, 30)) / 10;
    }
    spec.options.push_back(isAutomatic ? option("auto_scale", true) : option("scale", scale));
    return scale;
}

Simulation joined(const std::string& pattern, const std::string& shape = "4, 4, 2, 2") {
    return Simulation(setupOf(layerText("A", shape) + layerText("B", shape) + pathText("A", "B", pattern)));
}

} // namespace

class PatternsTest : public QObject {
    Q_OBJECT

private slots:
    void tilesMatchTheirDefinition() {
        AXON_VERIFY_PROPERTY([] {
            const PatternEnds ends = anyEnds();
            const YX size = anyPair(1, 6);
            const YX skip = anyPair(0, 3);
            const YX start = anyPair(-6, 3);
            const bool wraps = anyOf(0, 1) == 1;
            checkBothWays(
                {"pool-tile",
                 {option("size", size), option("skip", skip), option("start", start), option("wrap", wraps)},
                 {}},
                ends, [&](int sender, int receiver) {
                    const int from = sender / ends.from.poolSize();
                    const int to = receiver / ends.to.poolSize();
                    return covers(start[0] + to / ends.to.poolColumns * skip[0], size[0],
                                  from / ends.from.poolColumns, ends.from.poolRows, wraps) &&
                           covers(start[1] + to % ends.to.poolColumns * skip[1], size[1],
                                  from % ends.from.poolColumns, ends.from.poolColumns, wraps);
                });
        });
    }

    void rectanglesMatchTheirDefinition() {
        AXON_VERIFY_PROPERTY([] {
            const PatternEnds ends = anyEnds();
            const YX size = anyPair(1, 12);
            const YX start = anyPair(-8, 4);
            const bool wraps = anyOf(0, 1) == 1;
            const bool self = anyOf(0, 1) == 1;
            const bool rounds = anyOf(0, 1) == 1;
            PatternSpec spec{"rect",
                             {option("size", size), option("start", start), option("wrap", wraps),
                              option("self", self), option("round_scale", rounds)},
                             {}};
            const auto scale = anyScale(spec, ends, {0, 0});
            checkBothWays(spec, ends, [&](int sender, int receiver) {
                const auto along = [&](size_t i) {
                    const float at = static_cast<float>(placeOf(ends.to, receiver)[i]) * scale[i];
                    return covers(start[i] + static_cast<int>(rounds ? std::round(at) : at), size[i],
                                  placeOf(ends.from, sender)[i], extentOf(ends.from)[i], wraps);
                };
                return along(0) && along(1) && (self || !ends.sameLayer || sender != receiver);
            });
        });
    }

    void circlesMatchTheirDefinition() {
        AXON_VERIFY_PROPERTY([] {
            const PatternEnds ends = anyEnds();
            const int radius = anyOf(0, 7);
            const YX start = anyPair(-2, 4);
            const bool wraps = anyOf(0, 1) == 1;
            const bool self = anyOf(0, 1) == 1;
            PatternSpec spec{
                "circle",
                {option("radius", radius), option("start", start), option("wrap", wraps), option("self", self)},
                {}};
            const auto scale = anyScale(spec, ends, std::min(start[0], start[1]) >= 0 ? start : YX{});
            check(spec, ends, [&](int sender, int receiver) {
                const auto along = [&](size_t i) {
                    const double centre = static_cast<float>(placeOf(ends.to, receiver)[i]) * scale[i] +
                                          static_cast<float>(start[i]);
                    const double gap = centre - placeOf(ends.from, sender)[i];
                    return wraps ? std::remainder(gap, extentOf(ends.from)[i]) : gap;
                };
                return std::round(std::hypot(along(0), along(1))) <= radius &&
                       (self || !ends.sameLayer || sender != receiver);
            });
        });
    }

    void randomPoolsAreWholeAndCounted() {
        AXON_VERIFY_PROPERTY([] {
            const PatternEnds ends = anyEnds();
            const double share = anyOf(0, 8) / 8.0;
            const PatternSpec spec{"pool-random", {option("p", share)}, {}};
            const int from = ends.from.hasPools ? ends.from.poolSize() : 1;
            const int to = ends.to.hasPools ? ends.to.poolSize() : 1;
            std::vector<std::set<int>> drawn(ends.to.size() / to);
            for (const auto& [sender, receiver] : pairsOf(build(spec, ends))) {
                drawn[receiver / to].insert(sender / from);
                RC_ASSERT(!ends.sameLayer || sender / from != receiver / to);
            }
            const int available = ends.from.size() / from - (ends.sameLayer ? 1 : 0);
            for (const std::set<int>& pools : drawn) {
                RC_ASSERT(std::ssize(pools) == std::lround(share * available));
            }
            check(spec, ends,
                  [&](int sender, int receiver) { return drawn[receiver / to].contains(sender / from); });
        });
        const PatternEnds ends{Shape::pooled(4, 4, 2, 2), Shape::pooled(4, 4, 2, 2)};
        QVERIFY(pairsOf(build({.type = "pool-random"}, ends, 1)) !=
                pairsOf(build({.type = "pool-random"}, ends, 2)));
    }

    void defaultsGiveRuns() {
        const PatternEnds ends{Shape::pooled(6, 6, 4, 8), Shape::pooled(3, 3, 4, 8)};
        for (const auto& [type, fanIn] :
             {std::pair{"pool-tile", 16 * 32}, {"pool-random", 18 * 32}, {"circle", 225}}) {
            const Wiring wiring = build({.type = type}, ends);
            QCOMPARE(wiring.layout(), Wiring::Layout::Runs);
            QCOMPARE(wiring.synapseCount(), size_t(fanIn) * ends.to.size());
        }
        QCOMPARE(build({.type = "rect"}, ends).synapseCount(), size_t{4} * ends.to.size());
    }

    void oneByOneRectangleRepeatsInEachPool() {
        const PatternEnds ends{Shape::flat(1, 5), Shape::pooled(2, 8, 1, 5)};
        QVERIFY(pairsOf(build({"rect", {option("size", 1)}, {}}, ends)) ==
                pairsWhere(ends, [](int sender, int receiver) { return receiver % 5 == sender; }));
    }

    void opposedSynapsesStartEqual() {
        const std::array patterns{R"("full")",
                                  R"("rect")",
                                  R"({ type = "circle", radius = 4 })",
                                  R"({ type = "pool-tile", size = 2 })",
                                  R"("pool-random")",
                                  R"({ type = "random", p = 0.4 })"};
        for (const char* forward : patterns) {
            for (const char* back : patterns) {
                Simulation simulation(setupOf(layerText("A", "3, 4, 2, 6") + layerText("B", "3, 2, 2, 7") +
                                              pathText("A", "B", forward) + pathText("B", "A", back, "back") +
                                              pathText("B", "B", back, "lateral")));
                const auto& paths = simulation.network().paths();
                int compared = 0;
                for (const YX two : {YX{0, 1}, YX{2, 2}}) {
                    const Path& one = *paths[two[0]];
                    const Path& other = *paths[two[1]];
                    for (const auto& [from, to] : pairsOf(one.wiring())) {
                        if (const auto slot = other.wiring().find(to, from)) {
                            QCOMPARE(other.weights()[*slot],
                                     one.weights()[one.wiring().find(from, to).value_or(0)]);
                            ++compared;
                        }
                    }
                }
                QVERIFY(compared > 0);
            }
        }
    }

    void badOptionsAreRefused() {
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", size = 0 })"), "m.toml:15", "size", "from 1");
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", size = [2, 1.5] })"), "m.toml:15", "whole number");
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", size = [1, 2, 3] })"), "m.toml:15", "[y, x]");
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", size = [] })"), "m.toml:15", "size");
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", scale = nan })"), "m.toml:15", "scale");
        AXON_VERIFY_REFUSED(joined(R"({ type = "rect", scale = 2, auto_scale = true })"), "m.toml:15",
                            "not both");
        AXON_VERIFY_REFUSED(joined(R"({ type = "pool-tile", skip = -1 })"), "m.toml:15", "skip");
        AXON_VERIFY_REFUSED(joined(R"({ type = "pool-tile", size = 9999999999 })"), "m.toml:15", "size");
        AXON_VERIFY_REFUSED(joined(R"({ type = "circle", radios = 2 })"), "m.toml:15", "radius");
        AXON_VERIFY_REFUSED(joined(R"({ type = "pool-random", p = 2 })"), "m.toml:15", "from 0 to 1");
    }

    void hugePatternsAreRefusedUnbuilt() {
        for (const char* pattern :
             {R"({ type = "rect", size = 16000000 })", R"({ type = "circle", radius = 16000000 })",
              R"({ type = "pool-tile", size = 16000000 })", R"("pool-random")"}) {
            AXON_VERIFY_REFUSED(joined(pattern, "500, 500, 2, 2"), "m.toml:", "synapses of AToB", "memory");
        }
    }
};

QTEST_APPLESS_MAIN(PatternsTest)
#include "patterns_test.moc"
