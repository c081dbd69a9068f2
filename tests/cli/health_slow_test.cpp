// Against the illnesses that were measured on the original programs.

#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <QTest>
#include <fmt/core.h>

using namespace axon::test;

namespace {

struct Range {
    double low = 0;
    double high = 0;
};
struct Measured {
    Range hog;
    Range dead;
    Range nStrong;
};
struct Illness {
    std::string paramSet;
    std::vector<Measured> layers; // the hidden ones
    std::vector<std::string> causes;
};

std::vector<Illness> axonIllnesses() {
    return {{"", {{{0, 0}, {0.02, 0.05}, {24, 24}}, {{0, 0}, {0, 0.02}, {24, 24}}}},
            {"NoZeroSum", {{{0, 0}, {0.05, 0.07}, {24, 24}}, {{0, 0}, {0.01, 0.02}, {24, 24}}}},
            {"NoStructure", {{{0, 0}, {0.02, 0.04}, {24, 24}}, {{0, 0}, {0.01, 0.02}, {24, 24}}}},
            {"NoTargets", {{{0, 0}, {0.28, 0.34}, {21, 23}}, {{0, 0}, {0.08, 0.09}, {22, 24}}}},
            {"NoSafeguards",
             {{{0.11, 0.13}, {0.71, 0.71}, {6, 8}}, {{0.2, 0.22}, {0.42, 0.57}, {1, 4}}},
             {"Prjn.Learn.XCal.SubMean", "Prjn.SWt.Adapt.On", "Layer.Learn.TrgAvgAct.On"}},
            {"StrongFeedback",
             {{{0.13, 0.18}, {0.36, 0.64}, {5, 9}}, {{0.19, 0.24}, {0.3, 0.66}, {5, 8}}},
             {"Prjn.PrjnScale.Rel"}},
            {"WeakInhibition",
             {{{0.95, 0.98}, {0, 0}, {19, 20}}, {{0.99, 1}, {0, 0}, {5, 5}}},
             {"Layer.Inhib.Layer.Gi"}}};
}

// For the two tests of `hogs`. The figures were measured on the original's patterns, and ours are as sparse.
void addPatternRows() {
    QTest::addColumn<bool>("hasTheirPatterns");
    QTest::newRow("our patterns") << false;
    QTest::newRow("the original's patterns") << true;
}

Rows runOn(std::vector<std::string> words, const Illness& illness, bool hasTheirPatterns) {
    if (hasTheirPatterns) {
        words.insert(words.end(),
                     {"--patterns", (sharedFolder() / "reference/learning/ra25-axon/patterns.tsv").string()});
    }
    if (!illness.paramSet.empty()) {
        words.insert(words.end(), {"--param-set", illness.paramSet});
    }
    return Rows(runAxon(words).out);
}

void compareHealth(const std::string& model, const Illness& illness, bool hasTheirPatterns = false) {
    const Rows rows = runOn({"health", model, "--runs", "5"}, illness, hasTheirPatterns);
    for (size_t layer = 0; layer < illness.layers.size(); ++layer) {
        const Measured& original = illness.layers[layer];
        for (const auto& [column, range, margin] : {std::tuple("Hog", original.hog, 0.1),
                                                    {"Dead", original.dead, 0.1},
                                                    {"NStrong", original.nStrong, 4}}) {
            const double ours = rows.number(layer + 1, column);
            QVERIFY2(
                ours >= range.low - margin && ours <= range.high + margin,
                fmt::format("{} {}: {} of hidden layer {} is {}", model, illness.paramSet, column, layer, ours)
                    .c_str());
        }
    }
}

} // namespace

class HealthSlowTest : public QObject {
    Q_OBJECT

private slots:
    void axonIsAsIllAsTheOriginal_data() { addPatternRows(); }
    void axonIsAsIllAsTheOriginal() {
        QFETCH(bool, hasTheirPatterns);
        if (hasTheirPatterns) {
            AXON_SKIP_WITHOUT_SHARED();
        }
        for (const Illness& illness : axonIllnesses()) {
            compareHealth("hogs", illness, hasTheirPatterns);
        }
    }

    void leabraIsAsIllAsTheOriginal() {
        compareHealth("self_org", {"", {{{0, 0.1}, {0.15, 0.35}, {11, 15}}}});
        compareHealth("self_org", {"LowThreshold", {{{0.3, 0.35}, {0.6, 0.7}, {6, 7}}}});
    }

    void manyHogsAndDeadUnitsAreNeverHealthy() {
        for (const char* set : {"StrongFeedback", "NoSafeguards"}) {
            for (int seed = 1; seed <= 10; ++seed) {
                const Rows layers(
                    runAxon({"health", "hogs", "--param-set", set, "--seed", std::to_string(seed)}).out);
                const std::string run = fmt::format("{}, seed {}", set, seed);
                for (const size_t layer : {1, 2}) {
                    QVERIFY2(layers.text(layer, "Verdict") != "Healthy" || layers.number(layer, "Hog") < 0.05,
                             run.c_str());
                }
                QVERIFY2(layers.text(1, "Verdict") == "Hogs" || layers.text(2, "Verdict") == "Hogs",
                         run.c_str());
            }
        }
    }

    void theFirstRemedyUndoesACause_data() { addPatternRows(); }
    void theFirstRemedyUndoesACause() {
        QFETCH(bool, hasTheirPatterns);
        if (hasTheirPatterns) {
            AXON_SKIP_WITHOUT_SHARED();
        }
        for (const Illness& illness : axonIllnesses()) {
            if (!illness.causes.empty()) {
                const std::string first =
                    runOn({"diagnose", "hogs"}, illness, hasTheirPatterns).text(0, "Path");
                QVERIFY2(std::ranges::count(illness.causes, first) == 1,
                         (illness.paramSet + ": " + first).c_str());
            }
        }
    }
};

QTEST_APPLESS_MAIN(HealthSlowTest)
#include "health_slow_test.moc"
