// The whole view, on a running network.
#include "tests/support/files.hpp"
#include "views/network/annotations.hpp"
#include "views/network/net_view.hpp"
#include "views/network/scene_view.hpp"

#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QProcess>
#include <QSignalSpy>
#include <QTest>
#include <QToolButton>
#include <QWindow>

#include <cmath>

using namespace axon;
using namespace axon::views;

namespace {

constexpr int patience = 60000;

// The view on a model, inside a window that takes the keys which the view leaves.
class Bench : public QWidget {
public:
    explicit Bench(const std::string& model = "ra25") {
        resize(1000, 600);
        view.setGeometry(rect());
        session.open(std::make_unique<Runner>(loadSetup(SetupRequest{.model = model})));
        show();
        activateWindow();
        ready =
            QTest::qWaitForWindowActive(this, patience) && QTest::qWaitForWindowExposed(surface(), patience);
    }

    QWindow* surface() {
        auto* own = qobject_cast<QWindow*>(sceneView.canvas().inputTarget());
        return own != nullptr ? own : sceneView.canvas().window()->windowHandle();
    }
    void click(UnitRef unit) {
        const QPoint global = sceneView.mapToGlobal(scene.pixelOf(unit).toPoint());
        QTest::mouseClick(surface(), Qt::LeftButton, {}, surface()->mapFromGlobal(global));
        session.settle();
    }
    void press(const char* button) { QTest::mouseClick(findChild<QToolButton*>(button), Qt::LeftButton); }
    void choose(const QString& variable) {
        QTest::mouseClick(&chooser, Qt::LeftButton);
        QAbstractItemView* list = chooser.view();
        const QModelIndex row = list->model()->index(chooser.findText(variable), 0);
        list->scrollTo(row);
        list->setCurrentIndex(row);
        QTest::keyClick(list, Qt::Key_Return);
        session.settle();
    }
    bool showsValueOf(UnitRef unit, float sign = 1) {
        const QColor seen = view.grabScene().pixelColor(scene.pixelOf(unit).toPoint());
        const QColor due = scene.style().colours->at(sign * scene.range().strengthOf(scene.valueOf(unit)));
        return std::abs(seen.red() - due.red()) + std::abs(seen.blue() - due.blue()) < 8;
    }

    Session session;
    NetView view{session, this};
    SceneView& sceneView = *view.findChild<SceneView*>();
    Scene& scene = sceneView.scene();
    QComboBox& chooser = *view.findChild<QComboBox*>("netVariable");
    QList<int> keysLeft;
    bool ready = false;

protected:
    void keyPressEvent(QKeyEvent* event) override { keysLeft << event->key(); }
};

bool lacksOpenGl() {
    return qEnvironmentVariable("QT_XCB_GL_INTEGRATION") == "none";
}

void addModes() {
    QTest::addColumn<QByteArray>("button");
    QTest::newRow("as it opens") << QByteArray("netFitButton");
    QTest::newRow("2D") << QByteArray("net2DButton");
}

} // namespace

class NetViewTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { NetView::prepareGraphics(); }

private slots:
    void opensIn3DWhereItCan() {
        Bench bench;
        QVERIFY(bench.ready);
        QCOMPARE(bench.scene.isSolid(), !lacksOpenGl());
        QCOMPARE(bench.view.rendererName().startsWith("3D"), !lacksOpenGl());
        bench.press("net2DButton");
        QVERIFY(!bench.scene.isSolid());
        bench.session.runner().step(Grain::Trial);
        bench.session.settle();
        bench.press("net3DButton");
        QCOMPARE(bench.scene.isSolid(), !lacksOpenGl());
        QVERIFY(QTest::qWaitForWindowExposed(bench.surface(), patience));
        QVERIFY(bench.scene.extremes().high > 0.1F);
        QVERIFY(bench.showsValueOf({0, 0}));
    }

    void chooserExplainsEveryVariable() {
        Bench bench;
        const Outline& outline = bench.session.outline();
        for (const VariableInfo* variable : outline.unitVariables) {
            const std::string name(variable->name);
            bench.session.showVariable(name);
            QCOMPARE(bench.chooser.currentText().toStdString(), name);
            QCOMPARE(bench.view.findChild<QLabel*>()->text().toStdString(), std::string(variable->meaning));
            const int heading = bench.chooser.findText(QString::fromStdString(std::string(variable->group)));
            QVERIFY(heading >= 0 && heading < bench.chooser.currentIndex());
        }
    }

    void weightsOfThePickedUnitArePainted_data() { addModes(); }
    void weightsOfThePickedUnitArePainted() {
        QFETCH(QByteArray, button);
        Bench bench;
        QVERIFY(bench.ready);
        bench.press(button);
        const UnitRef sender{0, 0};
        const UnitRef receiver{1, 0};
        bench.click(receiver);
        QCOMPARE(bench.session.watch().picked, std::optional(receiver));
        bench.choose("r.Wt");
        const float weight = bench.scene.valueOf(sender);
        QVERIFY(weight > 0);
        QVERIFY(bench.showsValueOf(sender));
        QVERIFY(std::isnan(bench.scene.valueOf({3, 0})));

        bench.click(sender);
        bench.press("s.WtButton");
        bench.session.settle();
        QCOMPARE(bench.scene.valueOf(receiver), weight);
        QVERIFY(bench.showsValueOf(receiver));
        bench.press("s.WtButton");
        QCOMPARE(bench.chooser.currentText(), "Act");
    }

    void inhibitoryWeightsAreMarked_data() { addModes(); }
    void inhibitoryWeightsAreMarked() {
        QFETCH(QByteArray, button);
        test::TempFolder folder;
        folder.write("p.csv", "Name,Cue_0,Cue_1\na,1,0\n");
        Bench bench(folder
                        .write("model.toml", R"(algorithm = "leabra"
layer = [{ name = "Cue", type = "input", shape = [1, 2] }, { name = "Reply", shape = [1, 2] },
         { name = "Brake", shape = [1, 2] }]
path = [{ from = "Cue", to = "Reply" }, { from = "Brake", to = "Reply", type = "inhib" },
        { from = "Cue", to = "Brake", pattern = "one-to-one" },
        { name = "Surround", from = "Cue", to = "Brake", type = "inhib" }]
train.patterns = "p.csv"
)")
                        .string());
        QVERIFY(bench.ready);
        bench.press(button);
        const auto isMarked = [&](UnitRef unit) {
            const bool isSaid = describeUnit(bench.scene, unit).endsWith("(inhibitory)");
            return bench.scene.valueOf(unit) > 0 && bench.showsValueOf(unit, isSaid ? -1 : 1) ? int(isSaid)
                                                                                              : -1;
        };
        bench.click({1, 0});
        bench.choose("r.Wt");
        QCOMPARE(isMarked({0, 0}), 0);
        QCOMPARE(isMarked({2, 0}), 1);
        // Two paths of opposite sign join these layers.
        bench.click({0, 0});
        bench.choose("s.Wt");
        QCOMPARE(isMarked({2, 0}), 0);
        QCOMPARE(isMarked({2, 1}), 1);
    }

    void keysReachTheWindow_data() { addModes(); }
    void keysReachTheWindow() {
        QFETCH(QByteArray, button);
        Bench bench;
        QVERIFY(bench.ready);
        bench.press(button);
        // Focus moves between the two windows by way of the window system, so an early click can lose it.
        const auto clickGivesKeys = [&] {
            bench.click({1, 0});
            QGuiApplication::sync();
            return bench.scene.isSolid() ? QGuiApplication::focusWindow() != nullptr
                                         : bench.sceneView.hasFocus();
        };
        QTRY_VERIFY_WITH_TIMEOUT(clickGivesKeys(), patience);
        const QSignalSpy trained(bench.addAction("Train", Qt::Key_Space), &QAction::triggered);
        QTest::keyClick(bench.surface(), Qt::Key_Space);
        QCOMPARE(trained.size(), 1);
        const QList<int> keys{Qt::Key_Escape, Qt::Key_I, Qt::Key_T, Qt::Key_C, Qt::Key_P, Qt::Key_E, Qt::Key_R};
        for (const int key : keys) {
            QTest::keyClick(bench.surface(), static_cast<Qt::Key>(key));
        }
        QCOMPARE(bench.keysLeft, keys);

        QTest::keyClick(bench.surface(), Qt::Key_Right);
        bench.session.settle();
        QCOMPARE(bench.scene.picked(), std::optional(UnitRef{1, 1}));
        const double fitted = bench.scene.camera().scale();
        bench.findChild<QAction*>("netZoomIn")->trigger();
        QVERIFY(bench.scene.camera().scale() > fitted);
        QTest::keyClick(bench.surface(), Qt::Key_F);
        QCOMPARE(bench.scene.camera().scale(), fitted);
    }

    void allOfItWorksWithoutOpenGl() {
        if (lacksOpenGl()) {
            return;
        }
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("QT_XCB_GL_INTEGRATION", "none");
        QProcess again;
        again.setProcessEnvironment(environment);
        again.start(QCoreApplication::applicationFilePath(), {});
        QVERIFY(again.waitForFinished(10 * patience));
        QVERIFY2(again.exitStatus() == QProcess::NormalExit && again.exitCode() == 0,
                 again.readAllStandardOutput());
    }
};

QTEST_MAIN(NetViewTest)
#include "net_view_test.moc"
