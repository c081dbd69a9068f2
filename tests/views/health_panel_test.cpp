#include "core/analysis/survey.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/theme.hpp"
#include "views/charts/colour_map.hpp"
#include "views/health/health_monitor.hpp"
#include "views/health/layer_table.hpp"
#include "views/health/weight_pictures.hpp"
#include "views/session/document/document.hpp"
#include "views/session/unit_marks.hpp"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QSignalSpy>
#include <QTabBar>
#include <QToolButton>
#include <algorithm>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

constexpr size_t hidden = 1;

// The window with both panels in front, and the warnings that it gives.
struct Clinic : Workbench {
    explicit Clinic(const std::string& model, std::vector<std::string> sets = {}) : Workbench(model) {
        QObject::connect(&session, &Session::reported, &window, [this](Severity severity, const QString& text) {
            if (severity == Severity::Warning) {
                warnings << text;
            }
        });
        if (!sets.empty()) {
            session.document().chooseSets(std::move(sets));
            AXON_WAIT_UNTIL(!frame().params->chosenSets.empty());
        }
        raise("health");
        raise("unit");
        goFlatOut();
        session.settle();
    }

    void train(int epochs) {
        session.runner().step(Grain::Epoch, epochs);
        session.settle();
        QApplication::processEvents();
    }

    void turnTo(int page) {
        auto& tabs = find<QTabBar>("healthPages");
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(page).center());
        QApplication::processEvents();
    }

    // The reference, straight from the network.
    std::vector<float> values(const std::string& variable, size_t layer = hidden) {
        std::vector<float> found;
        session.runner()
            .post([&](Simulation& simulation) {
                const auto own = simulation.unitValues(layer, variable);
                found.assign(own.begin(), own.end());
            })
            .get();
        return found;
    }

    std::vector<UnitRef> unitsAbove(double threshold) {
        std::vector<UnitRef> units;
        const std::vector<float> averages = values("ActAvg");
        for (int unit = 0; unit < std::ssize(averages); ++unit) {
            if (averages[unit] > threshold) {
                units.push_back({hidden, unit});
            }
        }
        return units;
    }

    std::vector<UnitMarks> marks() {
        const MarkGroups& groups = MarkBoard::of(session).groups();
        return groups.contains("health") ? groups.at("health") : std::vector<UnitMarks>();
    }

    QTableWidget& table() { return find<QTableWidget>("healthTable"); }
    QString cell(int column) { return table().item(0, column)->text(); }

    void clickDot(const QString& name, const std::function<bool(QPointF)>& isWanted) {
        auto& plot = find<PlotWidget>(name);
        for (const Plot::Series& series : plot.plot().series) {
            if (const auto dot = std::ranges::find_if(series.points, isWanted); dot != series.points.end()) {
                QTest::mouseClick(&plot, Qt::LeftButton, {}, plot.laidOut().positionOf(*dot).toPoint());
                session.settle();
                return;
            }
        }
        throw std::runtime_error("no such dot");
    }

    QStringList warnings;
};

int largestOf(const std::vector<float>& values) {
    return static_cast<int>(std::ranges::max_element(values) - values.begin());
}

} // namespace

class HealthPanelTest : public QObject {
    Q_OBJECT

private slots:
    void anIllLayerIsNamedMarkedAndWarnedOfOnce() {
        Clinic clinic("self_org", {"LowThreshold"});
        const QAbstractItemModelTester tester(clinic.table().model());
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Too early");
        clinic.train(4);
        QCOMPARE(clinic.warnings, QStringList());
        clinic.train(26);
        const std::vector<UnitRef> hogs = clinic.unitsAbove(0.3);
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Hogs");
        QCOMPARE(clinic.cell(LayerTable::Hogs), QString("%1%").arg(hogs.size() * 100 / 20));
        QVERIFY(clinic.table().isColumnHidden(LayerTable::Drive));
        const auto trend =
            clinic.table().item(0, LayerTable::Dead)->data(LayerTable::trendRole).value<QPolygonF>();
        QCOMPARE(trend.front(), QPointF(0, 0));
        QCOMPARE(trend.back().x(), 30);
        QVERIFY(trend.size() > 10 && trend.back().y() > 0.3);
        QCOMPARE(clinic.warnings.filter("hog it").size(), 1);
        QVERIFY(clinic.textOf("bannerText").startsWith("Hidden is ill"));

        const std::vector<UnitMarks> marks = clinic.marks();
        QCOMPARE(marks.size(), 2);
        QVERIFY(marks[0].units == hogs && marks[0].shape != marks[1].shape);
        QCOMPARE(marks[1].units.size(), 20 - clinic.unitsAbove(0.01).size());

        clinic.session.runner().init(1);
        clinic.session.settle();
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Too early");
        QVERIFY(clinic.marks().empty());
        QVERIFY(!clinic.find<QLabel>("bannerText").isVisible());
    }

    void theWarningGoesWhenTheLayerRecovers() {
        Clinic clinic("self_org", {"LowThreshold"});
        clinic.train(12);
        QVERIFY(clinic.find<QLabel>("bannerText").isVisible());
        clinic.find<QDoubleSpinBox>("hogThreshold").setValue(1);
        clinic.find<QDoubleSpinBox>("deadThreshold").setValue(0);
        clinic.find<QDoubleSpinBox>("strongThreshold").setValue(0);
        clinic.session.settle();
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Healthy");
        QVERIFY(!clinic.find<QLabel>("bannerText").isVisible());
    }

    void theWarningAndTheMarksFollowTheTable() {
        Clinic clinic("hogs", {"StrongFeedback"});
        for (int epoch = 0; epoch < 60; ++epoch) {
            clinic.train(1);
            const auto reading = healthOf(clinic.frame());
            for (const HealthReading::Alarm& alarm : reading->alarms) {
                QCOMPARE(clinic.table().item(int(alarm.layer) - 1, LayerTable::Judgement)->text().toStdString(),
                         verdictName(alarm.verdict));
            }
            QVERIFY(!reading->alarms.empty() || !clinic.find<QLabel>("bannerText").isVisible());
        }
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Hogs");
        QCOMPARE(healthOf(clinic.frame())->alarms.size(), 2);
        QCOMPARE(std::ranges::count(clinic.marks().at(0).units, hidden, &UnitRef::layer),
                 std::ssize(clinic.unitsAbove(0.3)));
    }

    void aHealthyLayerIsLeftAloneUnlessAsked() {
        Clinic clinic("self_org");
        clinic.train(30);
        QCOMPARE(clinic.cell(LayerTable::Judgement), "Healthy");
        QVERIFY(clinic.warnings.empty() && clinic.marks().empty());

        clinic.turnTo(2);
        QTest::keyClick(&clinic.find<QComboBox>("healthMarking"), Qt::Key_Down);
        auto& threshold = clinic.find<QDoubleSpinBox>("hogThreshold");
        QTest::keyClick(&threshold, Qt::Key_Down);
        QTest::keyClick(&threshold, Qt::Key_Down);
        clinic.session.settle();
        QCOMPARE(clinic.find<HealthMonitor>().thresholds().hog, 0.2);
        QCOMPARE(clinic.find<HealthMonitor>().thresholds().dead, 0.01);
        QVERIFY(clinic.marks().at(0).units == clinic.unitsAbove(0.2));
        QTest::keyClick(&clinic.find<QComboBox>("healthMarking"), Qt::Key_Down);
        QVERIFY(clinic.marks().empty());
    }

    void aClickedDotIsTraced() {
        Clinic clinic("self_org", {"LowThreshold"});
        clinic.train(3);
        const std::vector<float> early = clinic.values("ActAvg");
        clinic.train(27);
        const std::vector<float> late = clinic.values("ActAvg");
        const int hog = largestOf(late);
        clinic.turnTo(1);
        QVERIFY(!clinic.find<PlotWidget>("healthTargets").isVisible());
        clinic.clickDot("healthDistribution", [&](QPointF dot) { return dot.x() == late[hog]; });
        QVERIFY(clinic.session.watch().picked == (UnitRef{hidden, hog}));
        QVERIFY(clinic.textOf("unitSummary").startsWith(QString("Hidden unit %1 is a hog").arg(hog)));

        const std::vector<QPointF> past = clinic.find<PlotWidget>("unitActivity").plot().series.at(0).points;
        QCOMPARE(past.at(3), QPointF(3, early[hog]));
        QCOMPARE(past.back(), QPointF(30, late[hog]));

        const auto& patterns = clinic.find<QTableWidget>("unitPatterns");
        QCOMPARE(patterns.rowCount(), 45);
        const auto last =
            patterns.findItems(QString::fromStdString(clinic.progress().trialName), Qt::MatchExactly);
        QCOMPARE(patterns.item(last.at(0)->row(), 1)->data(Qt::UserRole).toFloat(), clinic.values("ActM")[hog]);

        Matrix weights;
        clinic.session.runner().post([&](Simulation& own) { weights = synapseMatrix(own, 0, hog, 1); }).get();
        auto& pictures = dynamic_cast<WeightPictures&>(clinic.find<QWidget>("unitWeights"));
        const QImage image = pictures.grab().toImage();
        const QRect grid = pictures.gridOf(0);
        const int side = grid.width() / 5;
        for (int sender = 0; sender < 25; ++sender) {
            const QPoint centre(sender % 5 * side + side / 2, -(sender / 5 * side + side / 2));
            QCOMPARE(image.pixelColor(grid.bottomLeft() + centre),
                     QColor(ColourMap::forPalette(pictures.palette()).at(weights.values[sender])));
        }
    }

    void runsUntilAHogAppears() {
        Clinic clinic("self_org", {"LowThreshold"});
        clinic.press(Qt::Key_U);
        AXON_WAIT_UNTIL(clinic.find<QDialog>("untilForm").isVisible());
        auto& kind = clinic.find<QComboBox>("untilKind");
        for (int step = 0; step < kind.count() && kind.currentText() != "a hog appears"; ++step) {
            QTest::keyClick(&kind, Qt::Key_Down);
        }
        QTest::keyClick(&clinic.find<QDialog>("untilForm"), Qt::Key_Return);
        clinic.session.settle();
        QApplication::processEvents();
        const std::vector<UnitRef> hogs = clinic.unitsAbove(0.3);
        QVERIFY(!hogs.empty() && clinic.unitsAbove(0.305).empty());
        QVERIFY(clinic.session.watch().picked == hogs.front());
        QVERIFY(clinic.textOf("untilNews").contains(QString("unit %1 became a hog").arg(hogs.front().unit)));
    }

    void spikingLayersShowTargetsAndTheirDriver() {
        Clinic clinic("hogs");
        clinic.train(2);
        QVERIFY(!clinic.table().isColumnHidden(LayerTable::Drive));
        QTest::mouseClick(clinic.table().viewport(), Qt::LeftButton, {},
                          clinic.table().visualItemRect(clinic.table().item(0, 0)).center());
        QVERIFY(clinic.session.selected() == hidden);
        clinic.turnTo(1);
        const std::vector<float> shares = clinic.values("AvgPct");
        const std::vector<float> targets = clinic.values("TrgAvg");
        const int unit = largestOf(shares);
        clinic.clickDot("healthTargets",
                        [&](QPointF dot) { return dot == QPointF(targets[unit], shares[unit]); });
        QVERIFY(clinic.session.watch().picked == (UnitRef{hidden, unit}));
        QCOMPARE(clinic.find<PlotWidget>("unitTarget").plot().series.at(0).points.back(),
                 QPointF(2, targets[unit]));
        const QString forward = QString::fromStdString(clinic.session.outline().model.paths[0].name);
        QVERIFY(clinic.textOf("unitSummary").contains(forward + " drives it most"));
    }

    void aLongRunIsThinned() {
        Clinic clinic("self_org");
        clinic.session.runner().post([](Simulation& simulation) { simulation.repeatInFileOrder(true); });
        clinic.train(900);
        const auto& course = healthOf(clinic.frame())->course;
        QVERIFY(course.size() > 100 && course.size() <= 257);
        QCOMPARE(course.front()->epochs, 0);
        QCOMPARE(course.back()->epochs, 900);
    }

    void theButtonAsksForTheCause() {
        Clinic clinic("self_org");
        const QSignalSpy asked(&clinic.find<QAction>("findTheCause"), &QAction::triggered);
        QTest::mouseClick(&clinic.find<QPushButton>("healthFindCause"), Qt::LeftButton);
        QCOMPARE(asked.size(), 1);
    }
};

AXON_WINDOW_TEST_MAIN(HealthPanelTest)
#include "health_panel_test.moc"
