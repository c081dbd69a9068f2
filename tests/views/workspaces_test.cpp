#include "core/lessons/lesson.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/views/support/student.hpp"
#include "tests/views/support/text_faults.hpp"
#include "views/base/text.hpp"
#include "views/network/scene_view.hpp"

#include <QInputDialog>
#include <QSettings>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

Docks& docksOf(const Workbench& bench) {
    return bench.window.workspaces().docks();
}

QString current(const Workbench& bench) {
    return bench.window.workspaces().current();
}

// Tabs too, but not the lesson and its controls.
QStringList openPanels(const Workbench& bench) {
    QStringList names;
    for (const Dock* dock : docksOf(bench).all()) {
        if (dock->isVisible() && dock->home() != Dock::Home::Left) {
            names << dock->name();
        }
    }
    names.sort();
    return names;
}

double shareOf(Workbench& bench, const QString& panel) {
    const QWidget& view = bench.find<QWidget>(panel);
    const QRect seen = view.isVisible()
                           ? QRect(view.mapTo(&bench.window, QPoint()), view.size()) & bench.window.rect()
                           : QRect();
    return 1.0 * seen.width() * seen.height() / bench.window.width() / bench.window.height();
}

void clickButton(Workbench& bench, const QString& panel, const QString& button) {
    QTest::mouseClick(&Workbench::findIn<QToolButton>(*docksOf(bench).find(panel), button), Qt::LeftButton);
    awaitDisplay();
}

void keepAs(Workbench& bench, const QString& title) {
    bench.find<QAction>("keepWorkspace").trigger();
    auto& dialog = bench.find<QInputDialog>();
    activate(dialog);
    bench.type(title);
    bench.press(Qt::Key_Return);
    AXON_WAIT_UNTIL(bench.window.findChild<QInputDialog*>() == nullptr);
    activate(bench.window);
}

} // namespace

class WorkspacesTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void eachIsAClickAwayAndHasAtMostFourPanels() {
        Workbench bench("ra25");
        const int lessonWidth = bench.find<QWidget>("lesson").width();
        QStringList names;
        for (const Plan& plan : plans()) {
            names << plan.name;
            if (bench.window.findChild<QAction*>(plan.name + "Workspace") == nullptr) {
                QVERIFY(QStringList({"gating", "memory", "prediction"}).contains(plan.name));
                continue;
            }
            bench.goTo(plan.name);
            QCOMPARE(docksOf(bench).centre().name(), plan.centre);
            QVERIFY(openPanels(bench).size() >= 3 && openPanels(bench).size() <= 4);
            for (const QString& other : openPanels(bench)) {
                QVERIFY2(shareOf(bench, other) <= shareOf(bench, plan.centre), qPrintable(plan.name + other));
            }
            QCOMPARE(shareOf(bench, "parameters"), 0.0);
            QCOMPARE(bench.find<QWidget>("lesson").width(), lessonWidth);
            // The keys still step, and do not land in a field.
            const int64_t cycles = bench.progress().elapsedCycles;
            bench.run(Qt::Key_C);
            QCOMPARE(bench.progress().elapsedCycles, cycles + 1);
        }
        QCOMPARE(names, toQtList(workspaceNames()));
        bench.press(Qt::Key_F7);
        QCOMPARE(current(bench), "watch");
        bench.press(Qt::Key_F7, Qt::ShiftModifier);
        QCOMPARE(current(bench), "analyse");
    }

    void aModelChoosesItsOwn() {
        Workbench bench("neuron");
        awaitDisplay();
        QVERIFY(shareOf(bench, "scope") > 0.35);
        for (const auto& [model, workspace] :
             {std::pair("hogs", "health"), std::pair("sir", "gating"), std::pair("hip", "memory"),
              std::pair("fsa", "prediction"), std::pair("ra25", "watch")}) {
            bench.open(model);
            QCOMPARE(current(bench), workspace);
        }
        bench.goTo("build");
        bench.open("ra25-leabra");
        QCOMPARE(current(bench), "build");
        bench.open("necker_cube");
        QCOMPARE(openPanels(bench), QStringList({"network", "raster", "scope"})); // it does not learn
        bench.press(Qt::Key_N, Qt::ControlModifier);
        AXON_WAIT_UNTIL(current(bench) == "build");

        TempFolder folder;
        bench.open(writeSmallModel(folder, "[view]\nworkspace = \"helth\"\n"));
        QCOMPARE(bench.errors.size(), 1);
        AXON_VERIFY_CONTAINS(bench.errors.front().toStdString(), "model.toml:23", "health");
    }

    void aLessonsStepChoosesItsOwn() {
        TempFolder folder;
        folder.write("lesson.md",
                     "# One\nText.\n## Two {workspace=Neuron}\n[Logs](<do:panel logs>), "
                     "[raster](<do:panel raster>), [health](<do:panel health>)\n## Three {x=1}\nText.\n");
        Student student(writeSmallModel(folder));
        QCOMPARE(current(student), "watch");
        student.push(student.pane(), "lessonNext");
        QCOMPARE(current(student), "neuron");
        QCOMPARE(student.pane().lesson()->steps[1].title, "Two");
        QCOMPARE(student.pane().lesson()->steps[2].title, "Three {x=1}");
        student.follow("Logs");
        QVERIFY(student.sees("logs") && student.sees("scope"));
        student.follow("raster");
        QVERIFY(student.sees("raster") && !openPanels(student).contains("logs"));
        student.follow("health");
        QCOMPARE(current(student), "health");
        student.push(student.pane(), "lessonNext");
        QCOMPARE(current(student), "watch");
        student.goTo("neuron");
        QCOMPARE(openPanels(student), QStringList({"channels", "inspector", "network", "scope"}));

        folder.write("lesson.md", "# One\nText.\n\n## Two {workspace=nuron}\n");
        AXON_WAIT_UNTIL(student.pane().lesson() == nullptr);
        AXON_VERIFY_CONTAINS(student.textOf("lessonFault").toStdString(), "lesson.md:4", "\"neuron\"");
    }

    void anyPanelMaximisesAndComesBack() {
        Workbench bench("ra25");
        bench.run(Qt::Key_T);
        for (const Workspaces::Entry& workspace : bench.window.workspaces().offered()) {
            bench.goTo(workspace.name);
            for (const QString& panel : openPanels(bench) + QStringList{"lesson"}) {
                bench.raise(panel);
                const QStringList before = openPanels(bench);
                const double share = shareOf(bench, panel);
                clickButton(bench, panel, "maximisePanelButton");
                QVERIFY2(shareOf(bench, panel) > 0.75, qPrintable(panel));
                QTest::mouseDClick(docksOf(bench).find(panel)->titleBarWidget(), Qt::LeftButton);
                awaitDisplay();
                QCOMPARE(openPanels(bench), before);
                QVERIFY2(std::abs(shareOf(bench, panel) - share) < 0.005, qPrintable(panel));
            }
        }
        // The raster was behind a tab, and a test's results must not push it aside.
        bench.goTo("watch");
        bench.raise("raster");
        clickButton(bench, "raster", "maximisePanelButton");
        bench.goFlatOut();
        bench.run(Qt::Key_T, Qt::ControlModifier);
        QCOMPARE(openPanels(bench), QStringList{"raster"});
        bench.press(Qt::Key_M, Qt::ControlModifier);
        QCOMPARE(openPanels(bench).size(), 4);
    }

    void usersArrangeAndKeepTheirOwn() {
        int height = 0;
        {
            Workbench bench("ra25", true);
            awaitDisplay();
            const Dock& scope = *docksOf(bench).find("scope");
            const QPoint splitter = scope.pos() + QPoint(100, -3);
            height = scope.height() + 60;
            QTest::mousePress(bench.window.windowHandle(), Qt::LeftButton, {}, splitter);
            QTest::mouseMove(bench.window.windowHandle(), splitter - QPoint(0, 60));
            AXON_WAIT_UNTIL(scope.height() == height);
            QTest::mouseRelease(bench.window.windowHandle(), Qt::LeftButton, {}, splitter - QPoint(0, 60));

            bench.goTo("build");
            clickButton(bench, "patterns", "closePanelButton");
            docksOf(bench).find("logs")->toggleViewAction()->trigger();
            bench.find<QWidget>("logColumns").setFocus();
            bench.find<QAction>("panelCentre").trigger();
            keepAs(bench, "health");
            QCOMPARE(bench.errors.size(), 1);
            keepAs(bench, "<b>R&D");
            QCOMPARE(bench.find<QAction>("own:<b>R&DWorkspace").text(), "<b>R&&D");
            bench.window.close();
        }
        Workbench bench("hip", true);
        QCOMPARE(current(bench), "own:<b>R&D");
        QCOMPARE(docksOf(bench).centre().name(), "logs");
        QCOMPARE(openPanels(bench), QStringList({"logs", "model", "network", "parameters"}));
        bench.find<QAction>("removeWorkspace").trigger();
        QCOMPARE(current(bench), "memory");
        bench.goTo("build");
        QVERIFY(openPanels(bench).contains("patterns"));
        bench.goTo("watch");
        QCOMPARE(docksOf(bench).find("scope")->height(), height);
        bench.find<QAction>("resetLayout").trigger();
        QTRY_COMPARE(docksOf(bench).find("scope")->height(), height - 60);
    }

    void storedLayoutsOpen_data() {
        QTest::addColumn<QString>("sample");
        QTest::addColumn<QString>("workspace");
        QTest::newRow("before workspaces") << "layouts.ini"
                                           << "own:Earlier";
        QTest::newRow("format 1") << "workspaces.ini"
                                  << "own:Mine";
    }

    // In each, the Scope is closed and the parameters are on the left.
    void storedLayoutsOpen() {
        QFETCH(QString, sample);
        QFETCH(QString, workspace);
        const QSettings stored(toQt((sourceFolder() / "tests/samples/v1/").string()) + sample,
                               QSettings::IniFormat);
        for (const QString& key : stored.allKeys()) {
            QSettings().setValue(key, stored.value(key));
        }
        Workbench bench("ra25", true);
        bench.goTo(workspace);
        QVERIFY(!openPanels(bench).contains("scope") && openPanels(bench).contains("learningCurve"));
        QCOMPARE(bench.window.dockWidgetArea(docksOf(bench).find("parameters")), Qt::LeftDockWidgetArea);
        QCOMPARE(docksOf(bench).centre().name(), "network");
    }

    void sirProjectsWhole() {
        Workbench bench("sir");
        bench.run(Qt::Key_G);
        bench.press(Qt::Key_F9);
        for (const QSize size : {QSize(1366, 768), QSize(1920, 1080)}) {
            bench.window.resize(size);
            awaitDisplay();
            QVERIFY(shareOf(bench, "lesson") > 0.1);
            QCOMPARE((textFaults(bench.window) + labelFaults(bench.find<SceneView>().scene())).join('\n'), "");
            QCOMPARE(bench.window.size(), size);
        }
    }
};

AXON_WINDOW_TEST_MAIN(WorkspacesTest)
#include "workspaces_test.moc"
