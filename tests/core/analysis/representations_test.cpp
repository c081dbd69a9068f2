// The expected values are NumPy's (cov, eigh, corrcoef) and SciPy's (linkage) for the same matrices.

#include "core/analysis/clustering.hpp"
#include "core/analysis/pca.hpp"
#include "core/analysis/similarity.hpp"
#include "core/analysis/survey.hpp"
#include "tests/core/engine/rig.hpp"

#include <QTest>
#include <cmath>

using namespace axon;
using namespace axon::test;

namespace {

Matrix sample(size_t rows = 5) {
    std::vector<float> values{1,    0, 0, 0.5F, 0.9F, 0.1F, 0,    0.4F, 0,    1,
                              0.2F, 0, 0, 0.7F, 0.9F, 0.1F, 0.3F, 0.3F, 0.3F, 1};
    values.resize(rows * 4);
    return {rows, 4, values};
}

template <class Values>
bool isNear(const Values& actual, const std::vector<double>& expected) {
    return std::ranges::equal(actual, expected, [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

} // namespace

class RepresentationsTest : public QObject {
    Q_OBJECT

private slots:
    void componentsOfMoreRowsThanColumns() {
        const Pca pca = principalComponents(sample(), 1);
        QVERIFY(isNear(pca.variances, {0.4098084, 0.1017333, 0.0500195, 0.0000388}));
        QVERIFY(isNear(pca.scores.values, {-0.7402356, -0.5853336, 0.7156222, 0.7847366, -0.1747896}));
    }

    void componentsOfFewerRowsThanColumns() {
        const Pca pca = principalComponents(sample(3), 1);
        QVERIFY(isNear(pca.variances, {0.4595003, 0.0004997, 0}));
        QVERIFY(isNear(pca.scores.values, {-0.5591725, -0.3947615, 0.9539341}));
        QVERIFY(principalComponents({}, 2).variances.empty());
    }

    void similarities() {
        const Matrix correlations = compareRows(sample(), Metric::Correlation);
        QVERIFY(isNear(correlations.row(0), {1, 0.9906801, -0.6581452, -0.9244163, 0.1740777}));
        AXON_VERIFY_NEAR(compareRows(sample(), Metric::Cosine).at(0, 4), 0.6349406, 1e-6);
        const Matrix other{5, 3, {1, 0, 0.2F, 0.8F, 0.3F, 0, 0, 1, 0.5F, 0.1F, 0.4F, 1, 0.6F, 0.5F, 0.1F}};
        AXON_VERIFY_NEAR(correlateComparisons(correlations, compareRows(other, Metric::Correlation)), 0.8618483,
                         1e-6);
        QVERIFY(
            std::isnan(correlateComparisons(correlations, compareRows(Matrix::zeros(5, 3), Metric::Cosine))));
    }

    void clusters() {
        for (const auto& [linkage, third, last] : {std::tuple(Linkage::Min, 0.9219544, 1.1916375),
                                                   {Linkage::Max, 0.9591663, 1.5684387},
                                                   {Linkage::Average, 0.9405604, 1.3870210}}) {
            const ClusterTree tree = cluster(distancesBetweenRows(sample(), Metric::Euclidean), linkage);
            std::vector<double> merges;
            for (const ClusterTree::Merge& merge : tree.merges) {
                const auto nodes = std::minmax(merge.first, merge.second);
                merges.insert(merges.end(), {static_cast<double>(nodes.first),
                                             static_cast<double>(nodes.second), merge.distance});
            }
            QVERIFY(isNear(merges, {0, 1, 0.1732051, 2, 3, 0.7681146, 4, 5, third, 6, 7, last}));
            QCOMPARE(tree.leafOrder, (std::vector<size_t>{0, 1, 4, 2, 3}));
        }
    }

    void aFieldIsDividedByItsSource() {
        const Matrix fields = receptiveFields({2, 2, {1, 0, 0.5F, 1}}, {2, 3, {1, 1, 0.005F, 0, 0.5F, 0}});
        QVERIFY(isNear(fields.values, {1, 1.25 / 1.5, 0, 0, 0.5 / 1.5, 0}));
    }

    void aCopyAnswersAsTheOriginalAndLeavesItAlone() {
        Setup setup = bundled("ra25", {.settings = {"#Hidden1:Layer.Lesion=0.2"}, .epochs = 1});
        setup.model.paths[0].pattern = {"random", {{"p", "0.5"}}};
        Simulation original(setup);
        original.step(Grain::Run);
        original.step(Grain::Phase);
        const std::vector<std::byte> before = bitsOf(original);
        const auto goOn = [](double) { return true; };
        const Survey ofCopy = survey(*SimulationCopy(original).rebuild(), "ActM", goOn).value_or(Survey{});
        const Survey own = survey(original, "ActM", goOn).value_or(Survey{});
        QCOMPARE(own.patterns.at(24), "pair 24");
        QVERIFY(meanOf(own.layers[2].values) > 0 && own.layers[2].values == ofCopy.layers.at(2).values);
        QVERIFY(!survey(original, "ActM", [](double done) { return done < 0.2; }));
        QVERIFY(bitsOf(original) == before);
    }
};

QTEST_APPLESS_MAIN(RepresentationsTest)
#include "representations_test.moc"
