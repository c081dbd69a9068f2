#include "core/analysis/pca.hpp"
#include "core/analysis/survey.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/charts/colour_map.hpp"
#include "views/charts/figure_view.hpp"
#include "views/observe/representations/analysis_job.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QClipboard>
#include <QDockWidget>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QMouseEvent>
#include <QProgressBar>
#include <QPushButton>
#include <QSignalSpy>
#include <QSpinBox>
#include <QXmlStreamReader>
#include <algorithm>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

const auto goOn = [](double) { return true; };

class Bench : public Workbench {
public:
    explicit Bench(const std::string& model, int epochs = 0) : Workbench(model) {
        train(epochs);
        choose(*this, "showRepresentations");
        AXON_WAIT_UNTIL(view.isVisible());
    }

    FigureView& view = find<FigureView>();

    void train(int epochs) {
        if (epochs > 0) {
            session.runner().setSpeed(0);
            session.runner().step(Grain::Epoch, epochs);
            session.settle();
        }
    }
    void finishWork() { AXON_WAIT_UNTIL(!find<AnalysisJob>().isRunning()); }
    const Figure& figure() {
        finishWork();
        if (view.figure() == nullptr) {
            throw std::runtime_error(view.message().toStdString());
        }
        return *view.figure();
    }
    void ask(Analysis analysis) {
        auto& list = find<QListWidget>("analyses");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualItemRect(list.item(static_cast<int>(analysis))).center());
    }
    const Figure& show(Analysis analysis) {
        ask(analysis);
        return figure();
    }
    void key(const QString& field, Qt::Key key) {
        QVERIFY(find<QWidget>(field).isVisible());
        QTest::keyClick(&find<QWidget>(field), key);
    }
    void push(const QString& button) {
        QVERIFY(find<QPushButton>(button).isVisible());
        QTest::mouseClick(&find<QPushButton>(button), Qt::LeftButton);
    }
    QString pointAt(QPoint place) {
        QMouseEvent move(QEvent::MouseMove, place, view.mapToGlobal(place), {}, {}, {});
        QApplication::sendEvent(&view, &move);
        return textOf("figureReadout");
    }
    // The middle of a heat figure's cell, counted from the bottom left.
    QPoint cell(int x, int y) {
        const auto& heat = dynamic_cast<const HeatFigure&>(figure());
        const QRectF area = heat.area(view.page());
        return (area.bottomLeft() + QPointF((x + 0.5) * area.width() / heat.across.cells(),
                                            -(y + 0.5) * area.height() / heat.down.cells()))
            .toPoint();
    }
    std::unique_ptr<Simulation> copy() {
        std::unique_ptr<Simulation> rebuilt;
        session.runner().post([&](Simulation& own) { rebuilt = SimulationCopy(own).rebuild(); }).get();
        return rebuilt;
    }
    std::vector<std::byte> bits() {
        Snapshot state;
        const auto take = [&](Simulation& own) {
            state.take([&](StateVisitor& visitor) { own.visit(visitor, StateScope::Everything); });
        };
        session.runner().post(take).get();
        return {state.bytes().begin(), state.bytes().end()};
    }
};

// Holds the simulation's thread, so that an analysis cannot get its copy.
class Hold {
public:
    explicit Hold(Runner& runner) {
        runner.post([released = release_.get_future().share()](Simulation&) { released.wait(); });
    }

private:
    std::promise<void> release_;
};

} // namespace

class RepresentationsPanelTest : public QObject {
    Q_OBJECT

private slots:
    void figuresHoldTheValuesOfTheCore() {
        Bench bench("self_org", 5);
        const auto simulation = bench.copy();
        const Survey found = survey(*simulation, "ActM", goOn).value_or(Survey());
        const Matrix& hidden = found.layers.at(1);
        const auto shown = [&]() -> const Matrix& { return bench.figure().numbers.values; };

        const Pca pca = principalComponents(hidden, 3);
        QCOMPARE(bench.figure().moment, "Run 0, end of epoch 4");
        QCOMPARE(shown().rows, 20U);
        QVERIFY(pca.variances[2] > 0);
        QCOMPARE(shown().at(2, 0), static_cast<float>(pca.variances[2]));

        bench.ask(Analysis::Scatter);
        bench.key("componentUp", Qt::Key_Up);
        const auto& scatter = dynamic_cast<const PointFigure&>(bench.figure());
        const QPointF point(pca.scores.at(1, 0), pca.scores.at(1, 2));
        QCOMPARE(scatter.plot.series[0].points[1], point);
        const Figure::Page page = bench.view.page();
        const PlotLayout laidOut = scatter.laidOut(page);
        QVERIFY(scatter.spotAt(laidOut.positionOf(point), page).text.contains("V0 V2"));

        bench.ask(Analysis::Similarity);
        QVERIFY(shown().values == compareRows(hidden, Metric::Correlation).values);
        QCOMPARE(bench.pointAt(bench.cell(0, 44)), "V0 V1, V0 V1: correlation 1");
        bench.key("metric", Qt::Key_Down);
        const Matrix cosines = compareRows(hidden, Metric::Cosine);
        QVERIFY(shown().values == cosines.values);

        QCOMPARE(bench.show(Analysis::Rsa).numbers.rows, QStringList{"Input"});
        QCOMPARE(shown().at(0, 0), static_cast<float>(correlateComparisons(
                                       cosines, compareRows(found.layers[0], Metric::Cosine))));

        bench.ask(Analysis::Tree);
        bench.key("linkage", Qt::Key_Up);
        const ClusterTree tree = cluster(distancesBetweenRows(hidden, Metric::Cosine), Linkage::Max);
        for (size_t merge = 0; merge < tree.merges.size(); ++merge) {
            QCOMPARE(shown().at(tree.merges[merge].second, 0), static_cast<float>(merge + 1));
            QCOMPARE(shown().at(tree.merges[merge].first, 1), static_cast<float>(tree.merges[merge].distance));
        }
        QCOMPARE(dynamic_cast<const RowFigure&>(bench.figure()).rows.at(7).name.toStdString(),
                 found.patterns[tree.leafOrder[7]]);

        bench.ask(Analysis::Weights);
        QVERIFY(shown().values == synapseMatrix(*simulation, 0, 0, 20).values);
        bench.ask(Analysis::Fields);
        QVERIFY(shown().values == receptiveFields(hidden, found.layers[0]).values);
        bench.key("fieldSource", Qt::Key_Down);
        QVERIFY(shown().values == receptiveFields(hidden, hidden).values);
        bench.ask(Analysis::Activity);
        QVERIFY(shown().values == hidden.values);
        QTest::mouseClick(&bench.view, Qt::LeftButton, {}, bench.cell(13, 3));
        QVERIFY(bench.session.watch().picked == (UnitRef{1, 13}));
    }

    void weightsLieAsTheLayersDo() {
        Bench bench("self_org", 5);
        const Matrix weights = bench.show(Analysis::Weights).numbers.values;
        // The unit in row 1 and column 2, and its sender in row 3 and column 1.
        const QPoint place = bench.cell(2 * 5 + 1, 1 * 5 + 3);
        QCOMPARE(bench.pointAt(place), "Hidden 7, Input 16: Wt " + QString::number(weights.at(7, 16), 'g', 4));
        const ValueRange range{std::ranges::min(weights.values), std::ranges::max(weights.values)};
        QCOMPARE(QColor(bench.view.grab().toImage().pixel(place)),
                 QColor(ColourMap::forLightBackground().at(range.strengthOf(weights.at(7, 16)))));
        QTest::mouseClick(&bench.view, Qt::LeftButton, {}, place);
        QVERIFY(bench.session.watch().picked == (UnitRef{1, 7}));

        bench.key("analysedLayer", Qt::Key_Up);
        bench.finishWork();
        QVERIFY(bench.session.selected() == 0U);
        QCOMPARE(bench.view.message(), "No path leads into Input, so it has no weights.");
    }

    void followsTheSelectionAndExportsEveryFigure() {
        TempFolder folder;
        Bench bench(writeSmallModel(folder), 1);
        bench.session.select(3 + 2);
        QCOMPARE(bench.show(Analysis::Weights).title, "Hidden: each unit's weights from Output");
        bench.key("analysedPath", Qt::Key_Up);
        QCOMPARE(bench.figure().numbers.columns.size(), 4);

        for (int analysis = 0; analysis <= static_cast<int>(Analysis::Activity); ++analysis) {
            bench.show(static_cast<Analysis>(analysis));
            const QAbstractItemModelTester tester(bench.view.numbers());
            const QByteArray svg =
                figureBytes(artworksOf(bench.find<Panel>("representations")).front(), {FigureFormat::Svg});
            QVERIFY(svg.contains("end of epoch 0") && !svg.contains("<image"));
            for (QXmlStreamReader xml(svg); !xml.atEnd();) {
                QVERIFY(xml.readNext() != QXmlStreamReader::Invalid && xml.name() != QString("b"));
            }
        }
        bench.push("exportFigure");
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu != nullptr);
        QTest::mouseClick(menu, Qt::LeftButton, {},
                          menu->actionGeometry(&Workbench::findIn<QAction>(*menu, "copyNumbers")).center());
        AXON_WAIT_UNTIL(QApplication::clipboard()->text().startsWith("Row\tHidden 0\t"));
        const QStringList cells = QApplication::clipboard()->text().split('\n').at(1).split('\t');
        QCOMPARE(cells.at(0), "<b>a</b>");
        for (int unit = 0; unit < 16; ++unit) {
            QCOMPARE(cells.at(unit + 1).toFloat(), bench.figure().numbers.values.at(0, unit));
        }
    }

    void trainingGoesOnToTheSameBitsAndRefreshCatchesUp() {
        TempFolder folder;
        Bench bench(writeSmallModel(folder), 2);
        bench.finishWork();
        const std::vector<std::byte> undisturbed = bench.bits();
        bench.session.runner().init(1);
        bench.session.runner().step(Grain::Cycle, 470);
        bench.session.settle();
        bench.push("refreshAnalysis");
        QCOMPARE(bench.show(Analysis::Activity).moment, "Run 0, epoch 0");
        QVERIFY(!bench.find<QLabel>("figureIsBehind").isVisible());
        bench.train(2);
        QVERIFY(bench.bits() == undisturbed);

        QVERIFY(bench.find<QLabel>("figureIsBehind").isVisible());
        QCOMPARE(bench.show(Analysis::Tree).moment, "Run 0, epoch 0");
        bench.push("refreshAnalysis");
        QCOMPARE(bench.figure().moment, "Run 0, end of epoch 1");
        QVERIFY(!bench.find<QLabel>("figureIsBehind").isVisible());
    }

    void cancelsAndDropsStaleWork() {
        Bench bench("self_org");
        QCOMPARE(bench.figure().moment, "Run 0, before training");
        QSignalSpy results(&bench.find<AnalysisJob>(), &AnalysisJob::finished);
        {
            const Hold hold(bench.session.runner());
            bench.push("refreshAnalysis");
            QVERIFY(bench.find<Panel>("representations").findChild<QProgressBar*>()->isVisible());
            bench.push("cancelAnalysis");
            QVERIFY(bench.view.message().startsWith("Cancelled") && !bench.find<AnalysisJob>().isRunning());
            bench.ask(Analysis::Tree);
            bench.ask(Analysis::Weights);
        }
        QCOMPARE(bench.figure().title, "Hidden: each unit's weights from Input");
        QCOMPARE(results.size(), 1);

        AnalysedCopy analysed{bench.copy()};
        QVERIFY(analyse({.layer = 1}, analysed, [](double done) { return done < 0.5; }) == nullptr);
        QCOMPARE(analyse({.layer = 1}, analysed, goOn)->numbers.rows.size(), 20);

        bench.ask(Analysis::Activity);
        bench.push("refreshAnalysis");
        bench.open("ra25-leabra");
        bench.goTo("analyse");
        QCOMPARE(bench.figure().numbers.rows.size(), 25);
        bench.push("refreshAnalysis");
        bench.goTo("watch");
        QVERIFY(!bench.find<AnalysisJob>().isRunning());
        choose(bench, "showRepresentations");
        QVERIFY(bench.find<AnalysisJob>().isRunning()); // and so the window goes in mid-work
        QVERIFY(bench.errors.isEmpty());
    }

    void largeLayersAreBoundedAndSaySo() {
        TempFolder folder;
        folder.write("patterns.tsv", "$Name\t%Input[2:0,0]<2:1,2>\t%Input[2:0,1]\na\t1\t0\nb\t0\t1\n");
        const auto model = folder.write("model.toml", R"(format = 1
name = "wide"
algorithm = "leabra"
layer = [{ name = "Input", type = "input", shape = [1, 2] }, { name = "Hidden", shape = [11, 10, 10, 10] }]
path = [{ from = "Input", to = "Hidden" }]
train = { patterns = "patterns.tsv" }
)");
        Bench bench(model.string());
        QCOMPARE(bench.figure().notes, QStringList{"10,000 of the 11,000 units of Hidden, evenly spread."});
        QCOMPARE(bench.show(Analysis::Activity).numbers.columns.size(), 2000);
        QCOMPARE(bench.show(Analysis::Weights).notes,
                 QStringList{"The bottom left 2,500 of the 11,000 units of Hidden."});
        // Row 12 and column 13 of the picture lie in pool 11.
        QVERIFY(bench.pointAt(bench.cell(2 * 13 + 1, 12)).startsWith("Hidden 1123, Input 1: Wt 0."));
        bench.ask(Analysis::Scatter);
        bench.key("componentUp", Qt::Key_Up);
        bench.finishWork();
        QCOMPARE(bench.view.message(), "Hidden has no component 3: there are 2.");
    }
};

AXON_WINDOW_TEST_MAIN(RepresentationsPanelTest)
#include "representations_panel_test.moc"
