#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/run/speed_control.hpp"
#include "views/session/files/model_opener.hpp"

#include "core/sim/simulation.hpp"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDockWidget>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QSettings>
#include <QTabBar>
#include <QToolButton>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

Outcome runWorkbench(const std::vector<std::string>& arguments) {
    return runProgram(programFolder() / "axon-workbench", arguments);
}

std::string largeModel() {
    return (sourceFolder() / "tests/bench/models/vision-tenth").string();
}

qsizetype colorsIn(const QImage& image) {
    QSet<QRgb> colors;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            colors << image.pixel(x, y);
        }
    }
    return colors.size();
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void opensReadyToRun() {
        Workbench bench("ra25");
        QVERIFY(bench.session.watch().picked);
        QCOMPARE(bench.window.windowTitle(), "ra25");
        QCOMPARE(bench.find<SpeedControl>().speed(), 5000);
        const QSize least = bench.window.minimumSizeHint();
        QVERIFY2(least.width() < 1000 && least.height() < 700,
                 qPrintable(QString("%1x%2").arg(least.width()).arg(least.height())));
        QVERIFY(bench.find<QLineEdit>("seed").isVisible());
        QVERIFY(!bench.find<QAction>("stepQuarter").isVisible());
        QVERIFY(bench.errors.empty());
    }

    void eachStepEndsOnWhatItNames() {
        Workbench bench(writeSmallModel(folder_));
        bench.run(Qt::Key_C);
        QCOMPARE(bench.progress().cycle, 0);
        bench.run(Qt::Key_P);
        AXON_VERIFY_CONTAINS(bench.textOf("counters").toStdString(), "cycle 149", "minus");
        bench.run(Qt::Key_T);
        AXON_VERIFY_CONTAINS(bench.textOf("counters").toStdString(), "trial 0 (<b>a</b>)", "cycle 199", "plus");
        bench.click("stepTrial");
        bench.session.settle();
        QCOMPARE(bench.progress().trial, 1);
        bench.run(Qt::Key_E);
        AXON_VERIFY_CONTAINS(bench.textOf("counters").toStdString(), "epoch 0", "trial 3", "cycle 199");
        bench.run(Qt::Key_R);
        AXON_VERIFY_CONTAINS(bench.textOf("counters").toStdString(), "Run finished", "epoch 2");
        bench.run(Qt::Key_I);
        QCOMPARE(bench.progress().cycle, -1);
    }

    void aRateCodeModelStepsByQuarters() {
        Workbench bench("ra25-leabra");
        for (const int last : {24, 49, 74}) {
            bench.run(Qt::Key_Q);
            QCOMPARE(bench.progress().cycle, last);
        }
        bench.click("stepQuarter");
        bench.session.settle();
        AXON_VERIFY_CONTAINS(bench.textOf("counters").toStdString(), "trial 0", "cycle 99", "plus");
        QVERIFY(bench.plotOf("scope").plot().hasPoints());
        QVERIFY(bench.plotOf("scope").plot().marks.empty());
    }

    void aFaultIsShownUntilInit() {
        Workbench bench("ra25");
        bench.window.opener().open(
            {.model = "ra25", .settings = {"#Hidden1ToHidden2:Prjn.PrjnScale.Abs=3e38"}});
        AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
        bench.run(Qt::Key_T);
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "Hidden2", "cycle");
        QVERIFY(bench.find<QLabel>("bannerText").isVisible());
        bench.run(Qt::Key_I);
        QVERIFY(!bench.find<QLabel>("bannerText").isVisible());
    }

    void spaceTrainsAndPausesAndEscapeStops() {
        Workbench bench(writeSmallModel(folder_, "[view]\nspeed = 7\n"));
        QCOMPARE(bench.textOf("speedText"), "7 cycles/s");
        for (const Qt::Key stop : {Qt::Key_Space, Qt::Key_Escape}) {
            const int before = bench.progress().cycle;
            bench.press(Qt::Key_Space);
            AXON_WAIT_UNTIL(bench.progress().cycle > before);
            QVERIFY(bench.find<QAction>("train").isChecked());
            bench.run(stop);
            QVERIFY(!bench.find<QAction>("train").isChecked());
            QCOMPARE(bench.epochLog().rowCount(), 0);
        }
        bench.press(Qt::Key_BracketRight);
        QCOMPARE(bench.textOf("speedText"), "20 cycles/s");
    }

    void theSeedFieldKeepsItsKeys() {
        Workbench bench(writeSmallModel(folder_));
        auto& seed = bench.find<QLineEdit>("seed");
        const auto enter = [&](const QString& text) {
            seed.setFocus();
            seed.selectAll();
            bench.type(text);
            bench.run(Qt::Key_Return);
        };
        bench.run(Qt::Key_C);
        enter("t c");
        QCOMPARE(bench.progress().cycle, 0);
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "seed", "\"t c\"");
        enter("-1");
        QCOMPARE(bench.frame().seed, 1);
        enter("18446744073709551615");
        QCOMPARE(bench.frame().seed, UINT64_MAX);
        bench.run(Qt::Key_P);
        QCOMPARE(bench.progress().cycle, 149);
    }

    void watchingChangesNoBit() {
        Simulation alone(loadSetup({.model = "ra25", .epochs = 3}));
        alone.step(Grain::Run);
        alone.saveWeights(folder_ / "alone.wts");

        Workbench bench("ra25");
        bench.window.opener().open({.model = "ra25", .epochs = 3});
        AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
        bench.run(Qt::Key_C);
        bench.run(Qt::Key_P);
        bench.run(Qt::Key_T, Qt::ControlModifier);
        bench.press(Qt::Key_Space);
        int looks = 0;
        connect(&bench.session, &Session::frameArrived, &bench.window, [&] {
            bench.session.pick({static_cast<size_t>(++looks % 3), looks % 25});
            bench.session.showVariable(std::array{"r.Wt", "Vm", "s.DWt", "Act"}[looks % 4]);
        });
        AXON_WAIT_UNTIL(bench.epochLog().rowCount() == 3);
        bench.session.runner().post([&](Simulation& seen) { seen.saveWeights(folder_ / "seen.wts"); }).get();
        QVERIFY(bytesOf(folder_ / "seen.wts") == bytesOf(folder_ / "alone.wts"));
        QVERIFY(bench.epochLog().at(2, "CosDiff") == alone.epochLog().at(2, "CosDiff"));
    }

    void stopAnswersOnALargeModel() {
        Workbench bench("neuron");
        bench.window.opener().open({.model = largeModel(), .epochs = 100'000}); // it must not end by itself
        AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
        bench.goFlatOut();
        bench.click("train");
        AXON_WAIT_UNTIL(bench.progress().elapsedCycles > 0);
        bench.click("stop");
        // A job queued behind Stop sees the cycle at which Stop was heard; none may follow.
        int64_t heardAt = 0;
        bench.session.runner().post([&](Simulation& now) { heardAt = now.progress().elapsedCycles; }).get();
        bench.session.settle();
        QCOMPARE(bench.progress().elapsedCycles, heardAt);
        QVERIFY(!bench.frame().running && bench.progress().ended != Grain::Run);
    }

    void closingInMidRunIsClean() {
        for (const bool flatOut : {true, false}) {
            Workbench bench("ra25");
            bench.find<SpeedControl>().setSpeed(flatOut ? 0 : 2);
            bench.press(Qt::Key_Space);
            AXON_WAIT_UNTIL(bench.frame().running);
            bench.window.opener().open({.model = "neuron"});
            QVERIFY(bench.window.close());
            QVERIFY(!bench.session.runner().waitUntilIdle()->running);
        }
    }

    void aBundledModelOpensFromTheMenuInMidRun() {
        Workbench bench("ra25");
        bench.press(Qt::Key_Space);
        auto& menu = bench.find<QMenu>("bundledModels");
        menu.popup({});
        for (QAction* action : menu.actions()) {
            if (action->text() == "neuron") {
                QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
            }
        }
        AXON_WAIT_UNTIL(bench.window.windowTitle() == "neuron");
        QVERIFY(!bench.frame().running);
        bench.goFlatOut();
        bench.click("stepTrial");
        bench.session.settle();
        QVERIFY(!bench.plotOf("scope").plot().marks.at(0).positions.empty());
    }

    void aFileOpensThroughTheDialog() {
        Workbench bench("ra25");
        bench.press(Qt::Key_O, Qt::ControlModifier);
        auto& name = Workbench::findIn<QLineEdit>(bench.find<QFileDialog>(), "fileNameEdit");
        name.setText(QString::fromStdString(writeSmallModel(folder_)));
        QTest::keyClick(&name, Qt::Key_Return);
        AXON_WAIT_UNTIL(bench.window.windowTitle() == "small");
    }

    void theLastOfSeveralRequestsWins() {
        Workbench bench("ra25");
        bench.window.opener().open({.model = "no such model"});
        bench.open(writeSmallModel(folder_));
        QCOMPARE(bench.window.windowTitle(), "small");
        QVERIFY(bench.errors.empty());
    }

    void aBadFileLeavesTheOpenModelAsItWas_data() {
        QTest::addColumn<QString>("extra");
        QTest::addColumn<QString>("patterns");
        QTest::addColumn<QString>("place");
        QTest::newRow("syntax") << "[[params\n" << QString() << "model.toml:22";
        QTest::newRow("parameter") << "[[params]]\nselect = 'Layer'\nset = { 'Layer.Gii' = 1 }\n"
                                   << QString() << "model.toml:24";
        QTest::newRow("patterns") << QString() << "$Name\t%Input[2:0,0]<2:1,1>\na\t<i>\n"
                                  << "patterns.tsv:2";
    }

    void aBadFileLeavesTheOpenModelAsItWas() {
        QFETCH(QString, extra);
        QFETCH(QString, patterns);
        QFETCH(QString, place);
        const std::string model = writeSmallModel(folder_, extra.toStdString());
        if (!patterns.isEmpty()) {
            folder_.write("patterns.tsv", patterns.toStdString());
        }
        Workbench bench("ra25");
        bench.run(Qt::Key_P);
        bench.open(model);
        QVERIFY(bench.find<QLabel>("bannerText").isVisible());
        const std::string message = bench.textOf("bannerText").toStdString();
        AXON_VERIFY_CONTAINS(message, place.toStdString());
        QCOMPARE(bench.window.windowTitle(), "ra25");
        bench.run(Qt::Key_C);
        QCOMPARE(bench.progress().cycle, 150);

        const Outcome outcome = runWorkbench({model});
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.err, "axon-workbench: " + message + "\n");
    }

    void layoutAndThemeAreRemembered() {
        {
            Workbench bench("ra25", true);
            bench.window.resize(1100, 720);
            bench.find<QDockWidget>("scopeDock").close();
            bench.raise("parameters");
            bench.window.addDockWidget(Qt::LeftDockWidgetArea, &bench.find<QDockWidget>("parametersDock"));
            bench.find<QAction>("darkTheme").trigger();
            bench.window.close();
        }
        applyTheme(Theme::Light);
        Workbench bench("ra25", true);
        auto& parameters = bench.find<QDockWidget>("parametersDock");
        QCOMPARE(bench.window.size(), QSize(1100, 720));
        QVERIFY(!bench.find<QDockWidget>("scopeDock").isVisible());
        QCOMPARE(bench.window.dockWidgetArea(&parameters), Qt::LeftDockWidgetArea);
        QVERIFY(isDark(bench.plotOf("scope").palette()));
        QVERIFY(isDark(bench.find<QWidget>("netVariable").palette()));

        bench.find<QAction>("resetLayout").trigger();
        AXON_WAIT_UNTIL(!bench.plotOf("scope").visibleRegion().isEmpty());
        QCOMPARE(bench.window.dockWidgetArea(&parameters), Qt::RightDockWidgetArea);
        bench.run(Qt::Key_C);
        QVERIFY(bench.plotOf("scope").plot().hasPoints());
        applyTheme(Theme::Light);
        QSettings().clear();
    }

    void everyDockIsInThePanelsMenu() {
        Workbench bench("neuron");
        QList<QAction*> listed;
        for (const QMenu* menu : bench.window.findChildren<QMenu*>()) {
            listed << (menu->title() == "&Panels" ? menu->actions() : QList<QAction*>());
        }
        for (QDockWidget* dock : bench.window.findChildren<QDockWidget*>()) {
            QVERIFY2(listed.contains(dock->toggleViewAction()), qPrintable(dock->objectName()));
        }
        auto& dock = bench.find<QDockWidget>("representationsDock");
        dock.toggleViewAction()->trigger();
        QVERIFY(dock.isVisible());
    }

    void emptyCheckBoxesShowInTheDark() {
        applyTheme(Theme::Dark);
        QCheckBox box;
        QListWidget list;
        list.setFrameShape(QFrame::NoFrame);
        (new QListWidgetItem(&list))->setCheckState(Qt::Unchecked);
        const std::array pictures{box.grab().toImage(), list.grab().toImage()};
        applyTheme(Theme::Light);
        for (const QImage& picture : pictures) {
            int bright = 0;
            for (int at = 0; at < picture.width() * picture.height(); ++at) {
                bright += qGray(picture.pixel(at % picture.width(), at / picture.width())) > 140 ? 1 : 0;
            }
            QVERIFY(bright >= 30);
        }
    }

    void aScreenshotHoldsTheWholeWindow() {
        const std::string file = (folder_ / "window.png").string();
        const Outcome outcome = runWorkbench({"ra25", "--screenshot", file, "--trials", "3"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const QImage picture(QString::fromStdString(file));
        QCOMPARE(picture.size(), QSize(1366, 768));
        QVERIFY(colorsIn(picture.copy(300, 180, 400, 250)) > 20);
        QVERIFY(countPixels(picture.copy(0, 560, 700, 160), seriesColor(0, {})) > 200);
    }

    void aWindowThatCannotOpenIsNoCrash() {
        const Outcome outcome =
            runProgram("/usr/bin/env",
                       {"QT_QPA_PLATFORM=absent", (programFolder() / "axon-workbench").string(), "neuron"});
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "cannot open a window");
    }

    void badOptionsGiveStatus2() {
        const std::string file = (folder_ / "never.png").string();
        const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
            {{"ra52"}, "ra25"},
            {{"--screnshot", file}, "--screenshot"},
            {{"--trials", "2"}, "--screenshot"},
            {{"--screenshot", file, "--trials", "-1"}, "--trials"},
            {{"--screenshot", file, "--theme", "pink"}, "pink"},
            {{"--screenshot", file, "--set", "Layer:Layer.Inhib.Layer.Gi=x"}, "--set"},
            {{"--screenshot", (folder_ / "absent/window.png").string()}, "absent"},
        };
        for (const auto& [arguments, part] : cases) {
            const Outcome outcome = runWorkbench(arguments);
            QCOMPARE(outcome.status, 2);
            AXON_VERIFY_CONTAINS(outcome.err, part);
        }
        QVERIFY(!std::filesystem::exists(file));
    }
};

AXON_WINDOW_TEST_MAIN(WindowTest)
#include "window_test.moc"
