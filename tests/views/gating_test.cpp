// Following a decision of the basal ganglia to its reward, in the real window.
#include "tests/support/expect.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/mechanisms/gating/gating_canvas.hpp"
#include "views/mechanisms/gating/gating_link.hpp"
#include "views/mechanisms/gating/gating_panel.hpp"
#include "views/network/annotations.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/unit_marks.hpp"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSignalSpy>
#include <QToolBar>

#include <fmt/core.h>

#include <algorithm>
#include <set>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

class Bench : public Workbench {
public:
    using Workbench::Workbench;

    GatingPanel& panel = find<GatingPanel>();
    GatingCanvas& canvas = find<GatingCanvas>();

    void openTrained(const std::string& script) {
        window.opener().open({.model = "sir", .taskOptions = {"script=" + script}});
        finish(*this);
        push("gatingWeights");
        finish(*this);
    }
    void push(const QString& name) {
        auto& button = find<QPushButton>(name);
        AXON_WAIT_UNTIL(button.isVisible());
        QTest::mouseClick(&button, Qt::LeftButton);
        session.settle();
    }
    // An entry of the panel's own menu.
    void runUntil(const QString& words) {
        QMenu& menu = *find<QPushButton>("gatingUntil").menu();
        menu.popup({});
        for (QAction* action : menu.actions()) {
            if (action->text() == words) {
                QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
                finish(*this);
                return;
            }
        }
        throw std::runtime_error("no stop " + words.toStdString());
    }

    Spot spot(const QString& name) {
        QApplication::processEvents();
        canvas.grab();
        const auto found = std::ranges::find(canvas.spots(), name, &Spot::name);
        if (found == canvas.spots().end()) {
            throw std::runtime_error("the picture has no " + name.toStdString());
        }
        return *found;
    }
    void clickSpot(const QString& name) {
        QTest::mouseClick(&canvas, Qt::LeftButton, {}, spot(name).area.center().toPoint());
        session.settle();
    }
    std::string tip(const QString& name) { return spot(name).tip.toStdString(); }
    int pixels(const QString& name, QColor Sketch::Colors::*color) {
        return countPixels(canvas.grab(spot(name).area.toRect()).toImage(),
                           Sketch::colorsOf(canvas.palette()).*color);
    }

    std::string heading() { return textOf("gatingHeading").toStdString(); }
    std::string sentence() { return textOf("gatingSentence").toStdString(); }
    std::string aside() { return textOf("gatingAside").toStdString(); }
    std::string story() { return sentence() + " " + aside(); }

    [[nodiscard]] size_t layer(const char* name) const {
        const auto& layers = session.outline().model.layers;
        return std::ranges::find(layers, name, &LayerSpec::name) - layers.begin();
    }
    // As the network's picture has it, at the cursor.
    [[nodiscard]] std::string act(const char* name, int unit = 0) const {
        return fmt::format("{:.2f}", frame().values.at(layer(name)).at(unit));
    }
    std::set<size_t> markedLayers() {
        std::set<size_t> layers;
        for (const UnitRef unit : MarkBoard::of(session).groups().at("gating").at(0).units) {
            layers.insert(unit.layer);
        }
        return layers;
    }
};

} // namespace

class GatingTest : public QObject {
    Q_OBJECT

private slots:
    void aTrainedSirStoresIgnoresAndRecalls() {
        Bench bench("sir");
        bench.openTrained("Store B,Ignore C,Recall");
        QVERIFY(bench.window.opener().files().controls == std::vector<std::string>{"Weights=Trained"});
        QCOMPARE(bench.heading(), "Before the first step");

        bench.push("nextGatingButton");
        QCOMPARE(bench.progress().cycle, 18);
        QCOMPARE(bench.heading(), "Trial 0: Store B · first decision at cycle 18");
        QCOMPARE(bench.sentence(), "Maintenance stripe 1 gated: GPiThal " + bench.act("GPiThal") +
                                       " passed 0.2; it will hold B.");
        QCOMPARE(bench.tip("fact To be held"), "To be held: B");
        AXON_VERIFY_CONTAINS(bench.tip("memory M1"), "offers B", "holds nothing");
        QVERIFY(bench.pixels("stripe M1", &Sketch::Colors::go) > 50);
        bench.run(Qt::Key_G);
        QCOMPARE(bench.heading(), "Trial 0: Store B · second decision at cycle 68");
        AXON_VERIFY_CONTAINS(bench.story(), "it will take B afresh", "heed only the first decision");
        AXON_VERIFY_CONTAINS(bench.tip("memory M1"), "holds B");

        for (const char* decision : {"first decision at cycle 18", "second decision at cycle 68"}) {
            bench.run(Qt::Key_G);
            QCOMPARE(bench.heading(), std::string("Trial 1: Ignore C · ") + decision);
            AXON_VERIFY_CONTAINS(bench.story(),
                                 "Maintenance stripe 1 did not gate: GPiThal " + bench.act("GPiThal") +
                                     " fell short of 0.2",
                                 "it keeps B and shuts out C.");
        }
        AXON_VERIFY_CONTAINS(bench.tip("memory M1"), "offers C", "holds B");
        AXON_VERIFY_CONTAINS(bench.tip("dopamine"), "no reward given");

        QAction* step = GatingLink::of(bench.session).steps().front();
        QTest::mouseClick(bench.find<QToolBar>("runBar").widgetForAction(step), Qt::LeftButton);
        bench.session.settle();
        QCOMPARE(bench.heading(), "Trial 2: Recall B · first decision at cycle 18");
        QCOMPARE(bench.sentence(), "Output stripe 1 gated: GPiThal " + bench.act("GPiThal", 1) +
                                       " passed 0.2; it will pass B on to Hidden and Output.");

        bench.push("nextDopamineButton");
        QCOMPARE(bench.heading(), "Trial 2: Recall B · dopamine at cycle 75");
        QCOMPARE(bench.sentence(), "Burst: reward 1 beat the prediction " + bench.act("RWPred") +
                                       ", so dopamine is +" + bench.act("SNc") +
                                       "; it will make maintenance stripe 1 more likely to gate on Store.");
        AXON_VERIFY_CONTAINS(bench.aside(), "gated on Store 2 trials ago, at cycle 18");
        AXON_VERIFY_CONTAINS(bench.tip("stripe O1"), "\nGo: ", "at cycle 18");
        QCOMPARE(bench.tip("fact Response"), "Response: B, right");
        AXON_VERIFY_CONTAINS(bench.tip("weight Store M1"), "will raise it");
        AXON_VERIFY_CONTAINS(bench.tip("trace Store M1 Go"), "synapse +", "2 trials ago, when it gated");
        AXON_VERIFY_CONTAINS(bench.tip("trial 0"), "Store B", "M1", "No reward given");
        QVERIFY(bench.pixels("dopamine", &Sketch::Colors::burst) > 20);
        const QAbstractItemModelTester tester(bench.panel.numbers());
        QCOMPARE(tester.model()->index(0, 4).data().toString(), "Recall");

        bench.push("gatingWeights");
        finish(bench);
        QVERIFY(bench.window.opener().files().controls == std::vector<std::string>{"Weights=Random"});
        QCOMPARE(bench.heading(), "Before the first step");
        QCOMPARE(bench.errors, QStringList());
    }

    void itSaysSoWhenTheDecisionIsNoLongerKept() {
        Bench bench("sir");
        std::string script = "Store B";
        for (int trial = 0; trial < 22; ++trial) {
            script += ",Ignore";
        }
        bench.openTrained(script + ",Recall");
        bench.run(Qt::Key_D);
        AXON_VERIFY_CONTAINS(bench.aside(), "The decision, 23 trials ago, is no longer kept");
        bench.run(Qt::Key_B);
        QVERIFY(!bench.session.watch().cursor);
    }

    void aStepFromThePastDoesNotWaitForARunThatHasJustBegun() {
        Bench bench("sir");
        bench.run(Qt::Key_G);
        Watch watch = bench.session.watch();
        watch.cursor = 1;
        bench.session.setWatch(watch);
        bench.session.settle();
        // It would take days, and no frame has shown it yet.
        bench.session.runner().setSpeed(1);
        bench.session.runner().train();
        GatingLink::of(bench.session).steps().back()->trigger();
        QVERIFY(bench.session.frame()->running);
    }

    void oneClickGoesBackToTheRewardedDecision() {
        Bench bench("sir");
        bench.openTrained("Store B,Ignore C,Recall");
        bench.goFlatOut();
        bench.run(Qt::Key_G);
        const std::string stored = bench.sentence();
        const auto values = bench.frame().values;
        QVERIFY(!bench.find<QAction>("gatingBack").isEnabled());
        bench.run(Qt::Key_D);
        const std::string rewarded = bench.sentence();

        bench.click("gatingBack");
        bench.session.settle();
        QCOMPARE(bench.heading(), "Looking back · Trial 0: Store B · first decision at cycle 18");
        QCOMPARE(bench.sentence(), stored);
        QCOMPARE(bench.frame().values, values);
        QVERIFY(bench.textOf("historyMoment").startsWith("257 back"));

        // From there the steps walk through what has happened, and compute nothing.
        bench.run(Qt::Key_G);
        QCOMPARE(bench.frame().shown.cycle, 68);
        bench.run(Qt::Key_D);
        QCOMPARE(bench.sentence(), rewarded);
        QCOMPARE(bench.progress().elapsedCycles, 276);
        bench.run(Qt::Key_B);
        QCOMPARE(bench.sentence(), stored);

        bench.clickSpot("trial 1");
        AXON_VERIFY_CONTAINS(bench.heading(), "Ignore C · first decision");
        bench.clickSpot("cycle 70");
        QCOMPARE(bench.frame().shown.elapsedCycles, 171);
        bench.clickSpot("trace Store M1 Go");
        QCOMPARE(bench.sentence(), stored);
        bench.run(Qt::Key_Slash);
        QCOMPARE(bench.sentence(), rewarded);
        bench.run(Qt::Key_Comma);
        AXON_VERIFY_CONTAINS(bench.heading(), "Looking back", "second decision");
    }

    void runsStopAtAGoInTheChosenStripeAndAtADip() {
        Bench bench("sir");
        bench.openTrained("Ignore A,Store B,Ignore C,Recall,Store D,Recall A");
        bench.runUntil("maintenance stripe 1 gates");
        QCOMPARE(bench.heading(), "Trial 1: Store B · first decision at cycle 18");
        AXON_VERIFY_CONTAINS(bench.textOf("untilNews").toStdString(), bench.sentence());

        bench.run(Qt::Key_T);
        bench.run(Qt::Key_T);
        bench.clickSpot("stripe O1");
        bench.runUntil("output stripe 1 gates");
        QCOMPARE(bench.heading(), "Trial 3: Recall B · first decision at cycle 18");

        // It passes the burst of that recall; the last one demands an item that was not stored.
        bench.press(Qt::Key_U);
        auto& form = bench.find<QDialog>("untilForm");
        AXON_WAIT_UNTIL(form.isVisible());
        auto& kind = bench.find<QComboBox>("untilKind");
        for (int step = 0; step < kind.count() && kind.currentText() != "dopamine dips"; ++step) {
            QTest::keyClick(&kind, Qt::Key_Down);
        }
        QTest::keyClick(&form, Qt::Key_Return);
        finish(bench);
        QCOMPARE(bench.heading(), "Trial 5: Recall A · dopamine at cycle 75");
        AXON_VERIFY_CONTAINS(bench.sentence(), "Dip: reward 0 fell short of", "less likely to gate on Store");
        QVERIFY(bench.pixels("dopamine", &Sketch::Colors::dip) > 200);
        QCOMPARE(bench.pixels("dopamine", &Sketch::Colors::burst), 0);
    }

    void besideThePanelNoNameHidesALayer() {
        Bench bench("sir");
        const Diagram& diagram = bench.find<SceneView>().scene().diagram();
        AXON_WAIT_UNTIL(bench.panel.isVisible() && diagram.names.size() == 16);
        QVERIFY(diagram.area.width() < 500);
        for (const QRectF& name : diagram.names) {
            QVERIFY(!name.isEmpty());
            QVERIFY(std::ranges::none_of(diagram.silhouettes,
                                         [&](const QPolygonF& layer) { return layer.intersects(name); }));
        }
    }

    void theMomentIsNotCutShortForTheReach() {
        Bench bench("sir");
        bench.window.resize(1050, 768);
        bench.run(Qt::Key_T);
        awaitDisplay();
        const auto& moment = bench.find<QLabel>("historyMoment");
        const int needed = moment.fontMetrics().horizontalAdvance(moment.text());
        QVERIFY(needed > moment.parentWidget()->width() * 0.6);
        QTRY_VERIFY(moment.width() >= needed);
    }

    void theSelectionIsShared() {
        Bench bench("sir2-original");
        finish(bench);
        const GatingLink& link = GatingLink::of(bench.session);
        bench.run(Qt::Key_G);
        bench.clickSpot("stripe O3");
        QVERIFY(bench.session.watch().picked == (UnitRef{bench.layer("GPiThal"), 6}));
        QVERIFY(bench.session.selected() == bench.layer("GPiThal"));
        AXON_VERIFY_CONTAINS(bench.story(), "Output stripe 3");
        std::set<size_t> layers;
        for (const char* name : {"MatrixGo", "MatrixNoGo", "GPeNoGo", "GPiThal", "PFCout", "PFCoutD"}) {
            layers.insert(bench.layer(name));
        }
        QCOMPARE(bench.markedLayers(), layers);

        // The arrow keys move the pick in the network's picture, and the choice in the panel.
        bench.window.netView().setFocus();
        bench.run(Qt::Key_Left);
        AXON_VERIFY_CONTAINS(bench.story(), "Maintenance stripe 4");
        QVERIFY(bench.markedLayers().contains(bench.layer("PFCmntD")));
        bench.canvas.setFocus();
        bench.run(Qt::Key_Up);
        QVERIFY(bench.session.watch().picked == (UnitRef{bench.layer("GPiThal"), 9}));
        bench.clickSpot("memory M6");
        QVERIFY(!link.chosen());
    }

    void aMenuOfStopsDoesNotOutliveItsModel() {
        Bench bench("rl");
        bench.run(Qt::Key_D);
        QMenu& stops = *bench.find<QPushButton>("gatingUntil").menu();
        stops.popup({});
        QVERIFY(stops.isVisible() && !stops.isEmpty());
        const QPoint entry = stops.actionGeometry(stops.actions().front()).center();
        const QSignalSpy chosen(&stops, &QMenu::triggered);
        bench.open("ra25");
        QVERIFY(!stops.isVisible());
        QTest::mouseClick(&stops, Qt::LeftButton, {}, entry); // it was on its way
        QVERIFY(chosen.isEmpty());

        bench.open("rl");
        bench.run(Qt::Key_D);
        bench.runUntil("dopamine bursts");
        QCOMPARE(chosen.size(), 1);
    }

    // As on a screen of 1920 by 1080 at scale 2.
    void itsButtonsAreWholeInASmallWindow() {
        Workbench bench("sir");
        bench.window.resize(960, 540);
        AXON_WAIT_UNTIL(bench.window.width() == 960);
        for (const char* name : {"nextGatingButton", "nextDopamineButton", "gatingUntil", "gatingWeights"}) {
            const auto& button = bench.find<QPushButton>(name);
            QTRY_VERIFY2(button.visibleRegion().boundingRect().width() >= button.sizeHint().width(), name);
        }
    }

    void sirProjectsWhole_data() {
        QTest::addColumn<QSize>("screen");
        QTest::newRow("1366x768") << QSize(1366, 768);
        QTest::newRow("1920x1080") << QSize(1920, 1080);
    }
    void sirProjectsWhole() {
        QFETCH(QSize, screen);
        Bench bench("sir");
        bench.window.resize(screen);
        awaitDisplay();
        bench.find<QAction>("resetLayout").trigger();
        const Scene& scene = bench.find<SceneView>().scene();
        for (int round = 0; round < 2; ++round) {
            bench.press(Qt::Key_F9);
            bench.run(Qt::Key_G);
            awaitDisplay();
            QCOMPARE(bench.window.size(), screen);
            QVERIFY(bench.find<QDockWidget>("lessonDock").isVisible());
            QCOMPARE(bench.canvas.visibleRegion().boundingRect(), bench.canvas.rect());
            QVERIFY(std::ranges::all_of(scene.diagram().names, [&](const QRectF& name) {
                return !name.isEmpty() && scene.diagram().area.contains(name);
            }));
            const QImage picture = bench.window.netView().grabScene().copy(scene.diagram().area.toRect());
            for (const QColor& colour :
                 {scene.style().gate, scene.style().modulatory, scene.style().inhibitory}) {
                QVERIFY(countPixels(picture, colour) > 20);
            }
        }
    }

    void theVetosWeightsAreInhibitory() {
        Bench bench("sir");
        bench.session.pick({bench.layer("GPiThal"), 0});
        bench.click("r.Wt");
        bench.session.settle();
        const Scene& scene = bench.find<SceneView>().scene();
        QVERIFY(describeUnit(scene, {bench.layer("GPeNoGo"), 0}).endsWith("(inhibitory)"));
        QVERIFY(describeUnit(scene, {bench.layer("MatrixGo"), 0}).endsWith("r.Wt = 0.8"));
    }

    void itsOutlineGoesWithTheModel() {
        Workbench bench("sir");
        const MarkGroups& marks = MarkBoard::of(bench.session).groups();
        AXON_WAIT_UNTIL(marks.contains("gating"));
        bench.open("hip");
        bench.session.settle();
        QVERIFY(!marks.contains("gating"));
    }

    void itAppearsWithTheLayersThatItExplains() {
        Bench bench("ra25");
        const auto& gating = Workbench::findIn<QAction>(bench.session, "nextGating");
        const auto& dopamine = Workbench::findIn<QAction>(bench.session, "nextDopamine");
        const auto isAbsent = [&] {
            return !bench.panel.isVisible() && !gating.isVisible() && !dopamine.isVisible() &&
                   !bench.find<QDockWidget>("gatingDock").toggleViewAction()->isVisible() &&
                   !bench.session.watch().probes.contains("gating") &&
                   std::ranges::count(RunUntil::of(bench.session).addedConditions(), "gating",
                                      &StopCondition::owner) == 0;
        };
        QVERIFY(isAbsent());
        for (const std::string model : {"sir", "sir2", "sir-original", "sir2-original", "bg", "rl"}) {
            bench.open(model);
            finish(bench);
            QVERIFY2(!bench.canvas.visibleRegion().isEmpty(), model.c_str());
            QCOMPARE(gating.isVisible(), model != "rl");
            const QSize least = bench.window.minimumSizeHint();
            QVERIFY2(least.width() <= 960 && least.height() < 700, model.c_str());
            bench.run(Qt::Key_D);
            AXON_VERIFY_CONTAINS(bench.heading(), "dopamine at cycle");
            AXON_VERIFY_CONTAINS(bench.sentence(), bench.act(model == "rl" ? "TD" : "SNc").substr(1));
        }
        QVERIFY(!bench.find<QPushButton>("gatingWeights").isVisible());
        bench.open("ra25");
        finish(bench);
        QVERIFY(isAbsent());
        QVERIFY(bench.window.workspaces().current() == "watch");
        QCOMPARE(bench.errors, QStringList());
    }
};

AXON_WINDOW_TEST_MAIN(GatingTest)
#include "gating_test.moc"
