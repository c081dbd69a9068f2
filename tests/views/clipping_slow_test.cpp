// Every bundled model in each workspace, on a laptop's screen and on a projector's.
#include "core/model/library.hpp"
#include "tests/views/support/text_faults.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/caption.hpp"
#include "views/network/scene_view.hpp"
#include "views/window/screenshot.hpp"

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

// With AXON_PICTURES set to a folder, it saves what it looks at there.
QStringList faultsOfEachWorkspace(Workbench& bench, QSize size, const QString& name) {
    QStringList faults;
    bench.window.resize(size);
    for (const Workspaces::Entry& entry : bench.window.workspaces().offered()) {
        bench.goTo(entry.name);
        bench.session.settle();
        AXON_WAIT_UNTIL(!bench.find<QWidget>("cancelAnalysis").isVisible());
        awaitDisplay();
        QStringList found = textFaults(bench.window);
        if (auto& view = bench.find<SceneView>(); !view.visibleRegion().isEmpty()) {
            found << labelFaults(view.scene());
        }
        if (bench.window.size() != size) {
            found << "the window has grown";
        }
        const QString title = QString("%1-%2-%3").arg(name, entry.name).arg(size.width());
        for (const QString& fault : found) {
            faults << title + ": " + fault;
        }
        if (const QString folder = qEnvironmentVariable("AXON_PICTURES"); !folder.isEmpty()) {
            grabWindow(bench.window, bench.window.netView()).save(folder + '/' + title + ".png");
        }
    }
    return faults;
}

void report(const QStringList& faults) {
    for (const QString& fault : faults) {
        qWarning().noquote() << fault;
    }
    QCOMPARE(faults.size(), 0);
}

} // namespace

class ClippingTest : public QObject {
    Q_OBJECT

private slots:
    void theCheckFindsEachKindOfFault() {
        QWidget whole;
        whole.resize(300, 200);
        const auto add = [&](QLabel* label, const QString& text, const QRect& place) {
            label->setText(text);
            label->setGeometry(place);
        };
        add(new QLabel(&whole), "Whole", {0, 0, 100, 20});
        add(new QLabel(&whole), "Much too long", {0, 30, 30, 20});
        add(new Caption(&whole), "Far too long", {0, 60, 40, 20});
        add(new QLabel(&whole), "Under", {0, 90, 100, 20});
        add(new QLabel(&whole), "Over", {10, 90, 100, 20});
        add(new QLabel(&whole), "Past the edge", {270, 0, 100, 20});
        whole.show();
        awaitDisplay();
        const QStringList faults = textFaults(whole);
        QCOMPARE(faults.size(), 4);
        QCOMPARE(faults.filter("is cut off").size(), 2);
        QCOMPARE(faults.filter("is shortened").size(), 1);
        QCOMPARE(faults.filter("lies on").size(), 1);
    }

    void noTextIsClipped_data() {
        QTest::addColumn<QString>("model");
        for (const BundledModel& model : bundledModels()) {
            QTest::newRow(model.name.c_str()) << QString::fromStdString(model.name);
        }
    }

    void noTextIsClipped() {
        QFETCH(QString, model);
        Workbench bench(model.toStdString());
        bench.goFlatOut();
        bench.run(Qt::Key_E);
        bench.run(Qt::Key_T, Qt::ControlModifier);
        bench.run(Qt::Key_T);
        report(faultsOfEachWorkspace(bench, {1366, 768}, model) +
               faultsOfEachWorkspace(bench, {1920, 1080}, model));
    }
};

AXON_WINDOW_TEST_MAIN(ClippingTest)
#include "clipping_slow_test.moc"
