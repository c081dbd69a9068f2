// What New Model makes learns with the defaults, as it is and as a small classifier.

#include "core/document/starter.hpp"
#include "core/document/table_sets.hpp"
#include "core/model/algorithms.hpp"
#include "core/sim/simulation.hpp"

#include <QTest>
#include <fmt/core.h>

using namespace axon;

namespace {

// Two measurements, of which each class has its own range.
std::string measuredRows(int classes) {
    std::string text = "name,weight,width,sort\n";
    for (int row = 0; row < 24; ++row) {
        const int sort = row % classes;
        text += fmt::format("r{},{},{},s{}\n", row, 100 + 50 * sort + row * 7 % 25, 30 - 8 * sort + row * 5 % 7,
                            sort);
    }
    return text;
}

} // namespace

class StarterTest : public QObject {
    Q_OBJECT

private slots:
    void itLearnsWithEverySeed_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<int>("classes");
        QTest::newRow("axon") << "axon" << 0;
        QTest::newRow("leabra") << "leabra" << 0;
        QTest::newRow("axon2") << "axon2" << 0;
        for (const int classes : {2, 3, 6}) {
            QTest::addRow("axon2, %d classes", classes) << "axon2" << classes;
        }
    }

    void itLearnsWithEverySeed() {
        QFETCH(QString, algorithm);
        QFETCH(int, classes);
        Contents contents = starterModel(findAlgorithm(algorithm.toStdString()));
        Extras extras;
        if (classes > 0) {
            const RawTable table = splitTable(measuredRows(classes), "/data/sorts.csv");
            const Model model = modelIn(contents, "m.toml");
            takeImport(model, importTable(table, guessPlan(table, model.layers), model.layers), contents,
                       extras);
        }
        Setup setup = setupOf(modelIn(contents, "m.toml"), contents, extras);
        setup.threads = 1;
        std::string lasted;
        int slowest = 0;
        for (setup.seed = 1; setup.seed <= 10; ++setup.seed) {
            Simulation simulation(setup);
            simulation.step(Grain::Run);
            slowest = std::max(slowest, simulation.progress().epoch);
            lasted += fmt::format(" {}", simulation.progress().epoch + 1);
        }
        qInfo("epochs until it stops:%s", lasted.c_str());
        QVERIFY(slowest < 99);
    }
};

QTEST_APPLESS_MAIN(StarterTest)
#include "starter_test.moc"
