#include "tests/views/support/inspecting.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/network/scene.hpp"
#include "views/observe/inspector/term_tree.hpp"

#include <QAbstractItemModel>
#include <QAbstractItemModelTester>
#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QTabBar>
#include <QToolButton>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

void step(Workbench& bench, Grain grain, int count = 1) {
    bench.session.runner().step(grain, count);
    bench.session.settle();
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private slots:
    void aUnitLeadsToItsSynapsesAndBack_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("axon") << "ra25";
        QTest::newRow("leabra") << "ra25-leabra";
    }
    void aUnitLeadsToItsSynapsesAndBack() {
        QFETCH(QString, model);
        Workbench bench(model.toStdString());
        bench.goFlatOut();
        TermTree& tree = openInspector(bench);
        QVERIFY(bench.textOf("inspectorNote").contains("after the next cycle"));
        bench.session.showVariable("Ge");
        step(bench, Grain::Trial, 2);
        const std::vector<float> excitation = bench.frame().values[1];
        const auto unit = static_cast<int>(std::ranges::max_element(excitation) - excitation.begin());
        const QString title = QString("Hidden1, unit %1, at cycle ").arg(unit);
        bench.session.pick({1, unit});
        bench.session.settle();
        QVERIFY(bench.textOf("inspectorTitle").startsWith(title));
        QVERIFY(bench.textOf("inspectorSentence").contains("from Input"));
        const QModelIndex ge = rowOf(tree, "Excitation");
        double sum = 0;
        for (int row = 0; row < tree.model()->rowCount(ge); ++row) {
            sum += valueOf(tree.model()->index(row, 0, ge));
        }
        QVERIFY(sum > 0.05 && std::abs(sum - bench.frame().values[1][unit]) < 1e-3);

        const QModelIndex strongest = rowOf(tree, "unit ");
        const int from = strongest.data(TermTree::SenderRole).toInt();
        clickRow(bench, tree, strongest);
        QVERIFY(bench.session.pickedSender() == (UnitRef{0, from}));
        QVERIFY(
            bench.textOf("inspectorTitle").startsWith(QString("Input %1 → Hidden1 %2").arg(from).arg(unit)));
        QVERIFY(bench.plotOf("inspector").isVisible());
        const double point = findSeries(bench.plotOf("inspector").plot(), "This trial")->points.front().y();
        QVERIFY(point != 0 &&
                std::abs(point - valueOf(tree.model()->index(0, 0, rowOf(tree, "Change of LWt")))) < 1e-4);
        QVERIFY(rowOf(tree, "× soft bound").isValid());

        QTest::mouseClick(&bench.find<QToolButton>("inspectorBack"), Qt::LeftButton);
        bench.session.setCursor(bench.progress().elapsedCycles - bench.progress().cycle + 20);
        bench.session.settle();
        QCOMPARE(bench.textOf("inspectorTitle"), title + "20");
        QVERIFY(std::abs(valueOf(rowOf(tree, "Excitation")) - bench.frame().values[1][unit]) < 1e-3);
        QVERIFY(!bench.plotOf("inspector").isVisible());

        tree.setCurrentIndex(rowOf(tree, "unit "));
        QTest::keyClick(&tree, Qt::Key_Return);
        bench.session.settle();
        QVERIFY(bench.textOf("inspectorNote").startsWith("As if the trial ended here"));
        QVERIFY(bench.errors.isEmpty());
    }

    void inAxon2InhibitionHasTwoPartsAndTheKinasesRace() {
        Workbench bench("ra25-axon2");
        bench.goFlatOut();
        TermTree& tree = openInspector(bench);
        bench.session.showVariable("CaD");
        step(bench, Grain::Trial, 2);
        const std::vector<float> calcium = bench.frame().values[1];
        bench.session.pick({1, static_cast<int>(std::ranges::max_element(calcium) - calcium.begin())});
        bench.session.settle();
        const double fast = valueOf(rowOf(tree, "Fast"));
        const double slow = valueOf(rowOf(tree, "Slow"));
        QVERIFY(fast > 0 && slow > 0);
        QVERIFY(std::abs(fast + slow - valueOf(rowOf(tree, "Inhibition"))) < 1e-3);

        clickRow(bench, tree, rowOf(tree, "unit "));
        QVERIFY(bench.plotOf("inspector").isVisible());
        const Plot& plot = bench.plotOf("inspector").plot();
        const auto& strengthening = findSeries(plot, "CaMKII")->points;
        QCOMPARE(std::ssize(strengthening), 200);
        QVERIFY(std::abs(strengthening.back().y() - valueOf(rowOf(tree, "CaMKII"))) < 1e-3);
        const double lead = strengthening.back().y() - findSeries(plot, "DAPK1")->points.back().y();
        QVERIFY(lead != 0 && std::abs(lead - valueOf(rowOf(tree, "− DAPK1"))) < 1e-3);
        QVERIFY(bench.errors.isEmpty());
    }

    void anInhibitoryPathHasItsMarkAndItsScale() {
        TempFolder folder;
        const auto file = folder.write("model.toml", R"(algorithm = "axon"
layer = [{ name = "A", shape = [2, 5] }, { name = "B", shape = [2, 5] }]
path = [{ from = "A", to = "B" }, { from = "B", to = "B", type = "inhib" }]
)");
        Workbench bench(file.string());
        TermTree& tree = openInspector(bench);
        bench.session.select(1);
        bench.session.settle();
        QCOMPARE(bench.textOf("inspectorSentence"), "Act is above 0.1 in 0 of its 10 units.");
        const QColor inhibitory = SceneStyle::from(tree.palette(), tree.font()).inhibitory;
        QVERIFY(countPixels(tree.grab().toImage(), inhibitory) > 200);

        clickRow(bench, tree, rowOf(tree, "⊣ B"));
        QCOMPARE(bench.session.selected(), 3);
        QVERIFY(bench.textOf("inspectorTitle").startsWith("B ⊣ B"));
        QCOMPARE(valueOf(rowOf(tree, "Absolute")), 1);
        QVERIFY(rowOf(tree, "× relative share 1").isValid());
        QCOMPARE(valueOf(rowOf(tree, "Effective")), 1);
    }

    void itFollowsASlowRunAndWaitsOutAFastOne() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        openInspector(bench);
        bench.session.runner().setSpeed(20);
        bench.session.runner().train();
        AXON_WAIT_UNTIL(bench.frame().running && bench.textOf("inspectorTitle").contains("at cycle"));
        const QString first = bench.textOf("inspectorTitle");
        AXON_WAIT_UNTIL(bench.frame().running && bench.textOf("inspectorTitle") != first);

        bench.session.runner().setSpeed(0);
        bench.session.runner().step(Grain::Run, 1'000'000);
        AXON_WAIT_UNTIL(bench.textOf("inspectorNote").contains("waits for the pause"));
        bench.session.runner().stop();
        bench.session.settle();
        QVERIFY(bench.find<TermTree>().isEnabled());

        QVERIFY(bench.session.watch().probes.contains("inspector"));
        clickTab(bench, "Channels");
        QVERIFY(!bench.session.watch().probes.contains("inspector"));
    }
};

AXON_WINDOW_TEST_MAIN(InspectorTest)
#include "inspector_test.moc"
