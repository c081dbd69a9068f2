// Find the Cause, and the whole way from an ill model to a healthy one.
#include "core/model/algorithms.hpp"
#include "tests/support/expect.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/health/cure/cause_dialog.hpp"
#include "views/health/health_monitor.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/proposed_rules.hpp"
#include "views/session/unit_marks.hpp"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QClipboard>
#include <QDockWidget>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QSignalSpy>
#include <QTreeWidget>
#include <QUndoStack>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

const std::string gain = "Layer.Learn.AvgL.Gain";
const SetupRequest ill{.model = "self_org", .paramSets = {"LowThreshold"}};
const SetupRequest brieflyIll{.model = "self_org", .paramSets = {"LowThreshold"}, .epochs = 8};
const SetupRequest endless{.model = "hogs", .epochs = 100'000};

class Clinic : public Workbench {
public:
    explicit Clinic(const SetupRequest& request) : Workbench("self_org") { bring(request); }

    void bring(const SetupRequest& request) {
        window.opener().open(request);
        AXON_WAIT_UNTIL(!window.opener().isBusy());
    }
    CauseDialog& dialog() { return find<CauseDialog>(); }
    QTreeWidget& table() { return find<QTreeWidget>("remedies"); }
    QPushButton& button(const QString& name) { return findIn<QPushButton>(dialog(), name); }
    Document& document() { return session.document(); }
    BackgroundJob& job() { return findIn<BackgroundJob>(dialog()); }
    bool isSearching() { return job().isRunning(); }

    void begin() {
        choose(*this, "findTheCause");
        AXON_WAIT_UNTIL(dialog().isVisible());
    }
    void search() {
        begin();
        AXON_WAIT_UNTIL(!isSearching());
    }
    void push(const QString& name) {
        AXON_WAIT_UNTIL(button(name).isVisible() && button(name).isEnabled());
        QApplication::processEvents();
        QTest::mouseClick(&button(name), Qt::LeftButton);
    }
    void clickRow(int row) {
        QTreeWidgetItem* item = table().topLevelItem(row);
        table().scrollToItem(item);
        QTest::mouseClick(table().viewport(), Qt::LeftButton, {}, table().visualItemRect(item).center());
    }
    std::vector<QPointF> hogCurve(const QString& name) {
        const Plot::Series* series = findSeries(find<PlotWidget>("hogCurves").plot(), name);
        return series == nullptr ? std::vector<QPointF>() : series->points;
    }
    const LayerHealth& hiddenHealth() { return healthOf(frame())->now().layers.at(1).health; }
    // The hogs come first.
    std::vector<UnitMarks> marks() { return MarkBoard::of(session).groups().at("health"); }
    double hiddenGain() {
        session.settle();
        return paramValue(*frame().params, 1, gain);
    }
};

} // namespace

class CureTest : public QObject {
    Q_OBJECT

private slots:
    void walksFromAnIllModelToAHealthyOne() {
        Clinic clinic(ill);
        const std::string original = clinic.document().contents().bytes;
        clinic.goFlatOut();
        clinic.run(Qt::Key_Space);
        AXON_WAIT_UNTIL(clinic.textOf("bannerText").startsWith("Hidden is ill"));
        QCOMPARE(clinic.hiddenHealth().verdict, Verdict::Hogs);
        const double illShare = clinic.hiddenHealth().hog;
        clinic.raise("health");
        clinic.raise("unit");
        QApplication::processEvents();

        const UnitRef hog = clinic.marks().at(0).units.back();
        QVERIFY(clinic.session.watch().picked != hog);
        auto& view = clinic.find<SceneView>();
        clinic.clickAt(view.mapToGlobal(view.scene().pixelOf(hog).toPoint()));
        AXON_WAIT_UNTIL(
            clinic.textOf("unitSummary").startsWith(QString("Hidden unit %1 is a hog").arg(hog.unit)));

        QTest::mouseClick(&clinic.find<QPushButton>("healthFindCause"), Qt::LeftButton);
        AXON_WAIT_UNTIL(!clinic.isSearching());
        QVERIFY(clinic.textOf("causeHeadline").contains("AvgL.Gain"));
        QCOMPARE(clinic.hogCurve("Before").back().y(), 100 * illShare);
        const double promised = clinic.hogCurve("After").back().y();

        clinic.push("applyRemedy");
        clinic.push("retrain");
        finish(clinic);
        QCOMPARE(clinic.progress().ended, Grain::Run);
        QCOMPARE(clinic.hiddenHealth().verdict, Verdict::Healthy);
        QCOMPARE(100 * clinic.hiddenHealth().hog, promised);
        QVERIFY(clinic.marks().empty());
        QVERIFY(!clinic.find<QLabel>("bannerText").isVisible());

        clinic.run(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(clinic.document().contents().bytes, original);
        clinic.run(Qt::Key_I);
        clinic.run(Qt::Key_Space);
        QCOMPARE(clinic.hiddenHealth().hog, illShare);
        QCOMPARE(clinic.errors, QStringList());
    }

    void eachPlotSavesItsPictureAndItsNumbers() {
        TempFolder folder;
        Clinic clinic(brieflyIll);
        clinic.search();
        const auto save = [&](int part, const char* action, const char* file) {
            clinic.push("exportFindings");
            auto& menu = Clinic::findIn<QMenu>(clinic.button("exportFindings"));
            QCOMPARE(menu.actions().size(), 3); // with no target, there is no plot of the error
            Clinic::findIn<QAction>(*menu.actions()[part]->menu(), action).trigger();
            menu.close();
            AXON_WAIT_UNTIL(clinic.dialog().findChild<QDialog*>() != nullptr);
            if (auto* saveFigure = clinic.dialog().findChild<QAbstractButton*>("saveFigure")) {
                saveFigure->click();
            }
            enterFile(clinic, folder / file);
            QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        };
        save(0, "saveNumbers", "remedies.csv");
        save(1, "saveFigureAs", "hogs.svg");
        save(2, "saveNumbers", "dead.tsv");
        AXON_VERIFY_CONTAINS(bytesOf(folder / "remedies.csv"), "Cures,");
        AXON_VERIFY_CONTAINS(bytesOf(folder / "hogs.svg"), "<svg", "Hog units");
        AXON_VERIFY_CONTAINS(bytesOf(folder / "dead.tsv"), "Before", "After", "\n7\t");
    }

    void ranksRemediesWithTheirCurves() {
        Clinic clinic(brieflyIll);
        clinic.search();
        const QAbstractItemModelTester tester(clinic.table().model());
        QVERIFY(!clinic.dialog().isModal());
        QVERIFY(clinic.textOf("causeHeadline")
                    .startsWith("Busy units do not lose enough weight. Layer.Learn.AvgL.Gain is 1 in #Hidden"));
        QVERIFY(clinic.textOf("causeDetails").startsWith("Hidden: A few units hog it"));
        QCOMPARE(clinic.table().currentItem()->text(0), "Cures");
        QVERIFY(!clinic.find<PlotWidget>("errorCurves").isVisible()); // it has no target
        const auto before = clinic.hogCurve("Before");
        const auto after = clinic.hogCurve("After");
        QCOMPARE(after.size(), 8U);
        QVERIFY(after.back().y() < before.back().y());

        clinic.clickRow(clinic.table().topLevelItemCount() - 1);
        QCOMPARE(clinic.table().currentItem()->text(0), "Still ill");
        QVERIFY(clinic.hogCurve("After") != after);
        clinic.clickRow(0);
        QVERIFY(clinic.hogCurve("After").empty());
        QVERIFY(!clinic.button("applyRemedy").isEnabled());
        clinic.push("copyRemedies");
        QVERIFY(QApplication::clipboard()->text().contains("Cures\t#Hidden\tLayer.Learn.AvgL.Gain\t1\t2.5"));
        QCOMPARE(clinic.progress().elapsedCycles, 0);
    }

    void aSwitchSaysThatTheRemedyOverridesIt() {
        Clinic clinic({.model = "hogs", .controls = {"Strong feedback=on"}});
        const auto& box = clinic.find<QCheckBox>("switch Strong feedback");
        QTRY_COMPARE(box.text(), "on");
        const std::vector<Remedy> remedies =
            listRemedies(*clinic.frame().params, findAlgorithm(clinic.frame().outline->model.algorithm));
        const auto remedy = std::ranges::find(remedies, "0.25", &Remedy::to);
        QCOMPARE(remedy->cause, "Feedback is too strong.");
        const std::vector<Rule> added =
            proposeRules(*remedy, "", clinic.document(), *clinic.frame().params).rules;
        clinic.document().edit("Apply",
                               [&](Document::Draft& draft) { draft.model.rules.push_back(added.at(0)); });
        QTRY_COMPARE(box.text(), "overridden");
        QVERIFY(box.toolTip().contains("Rel = 0.25"));
        clinic.run(Qt::Key_Z, Qt::ControlModifier);
        QTRY_COMPARE(box.text(), "on");

        clinic.bring({.model = "hogs", .paramSets = {"StrongFeedback", "NoTargets"}});
        QTRY_VERIFY(!clinic.find<QCheckBox>("switch Targets").isChecked());
        QVERIFY(clinic.find<QCheckBox>("switch Strong feedback").isChecked());
    }

    void aHealthyModelHasNothingToCure() {
        Clinic clinic({.model = "self_org", .epochs = 8});
        clinic.search();
        QCOMPARE(clinic.textOf("causeHeadline"), "There is nothing to cure.");
        QCOMPARE(clinic.table().topLevelItemCount(), 1);
        QVERIFY(!clinic.button("applyRemedy").isEnabled());

        clinic.find<HealthMonitor>().setThresholds({.hog = 0.001});
        QVERIFY(clinic.textOf("causeNotice").startsWith("Out of date"));
        clinic.push("searchAgain");
        AXON_WAIT_UNTIL(!clinic.isSearching());
        QVERIFY(clinic.hogCurve("Before").back().y() > 50);
    }

    void theRuleWinsOverTheChosenSetInOneUndoStep() {
        Clinic clinic(brieflyIll);
        clinic.search();
        clinic.push("applyRemedy");
        QCOMPARE(clinic.hiddenGain(), 2.5);
        QCOMPARE(clinic.document().undoStack().count(), 1);
        const Rule added = clinic.document().model().rules.back();
        QCOMPARE(added.paramSet, "LowThreshold");
        QVERIFY(added.description.starts_with("Find the Cause changed this from 1"));
        QVERIFY(clinic.button("retrain").isVisible());

        clinic.push("undoRemedy");
        QCOMPARE(clinic.hiddenGain(), 1.0);
        QVERIFY(clinic.button("applyRemedy").isEnabled());

        addRule(clinic, "#Hidden:Layer.Inhib.Layer.Gi=2");
        QVERIFY(clinic.textOf("causeNotice").startsWith("Out of date"));
        QVERIFY(!clinic.button("applyRemedy").isEnabled());
    }

    void saysWhatWouldOverrideTheRule_data() {
        QTest::addColumn<QString>("overrider");
        QTest::newRow("option") << "--set";
        QTest::newRow("sheet") << "low.params";
    }
    void saysWhatWouldOverrideTheRule() {
        QFETCH(QString, overrider);
        TempFolder folder;
        SetupRequest request{.model = "self_org", .epochs = 8};
        if (overrider == "--set") {
            request.settings = {"#Hidden:" + gain + "=1"};
        } else {
            request.sheets = {folder.write("low.params",
                                           R"([{"Name": "Base", "Sheets": {"Network": [)"
                                           R"({"Sel": "Layer", "Params": {"Layer.Learn.AvgL.Gain": 1}}]}}])")};
        }
        Clinic clinic(request);
        QCOMPARE(clinic.errors, QStringList());
        clinic.search();
        QVERIFY(clinic.textOf("causeNotice").contains(overrider + " comes later"));
        clinic.push("applyRemedy");
        QCOMPARE(clinic.hiddenGain(), 1.0);
        QVERIFY(clinic.textOf("causeNotice").contains(overrider + " comes later"));
        QVERIFY(!clinic.button("retrain").isVisible());
    }

    void stopsInMidWork_data() {
        QTest::addColumn<QString>("way");
        for (const char* way : {"cancel", "escape", "another model", "close the window", "destroy"}) {
            QTest::newRow(way) << way;
        }
    }
    void stopsInMidWork() {
        QFETCH(QString, way);
        Clinic clinic(endless);
        clinic.begin();
        QSignalSpy progress(&clinic.job(), &BackgroundJob::progressed);
        AXON_WAIT_UNTIL(!progress.empty() && progress.back().front().toDouble() > 0);
        QVERIFY(Clinic::findIn<QProgressBar>(clinic.dialog()).isVisible());
        if (way == "cancel") {
            clinic.push("cancelSearch");
            QCOMPARE(clinic.textOf("causeHeadline"), "The search was cancelled.");
        } else if (way == "escape") {
            QTest::keyClick(&clinic.dialog(), Qt::Key_Escape);
        } else if (way == "another model") {
            clinic.bring(ill);
        } else if (way == "close the window") {
            clinic.window.close();
        }
        QCOMPARE(clinic.isSearching(), way == "destroy");
        QCOMPARE(clinic.dialog().isVisible(), way == "cancel" || way == "destroy");
        QCOMPARE(clinic.errors, QStringList());
    }
};

AXON_WINDOW_TEST_MAIN(CureTest)
#include "cure_test.moc"
#include "views/base/background_job.hpp"
