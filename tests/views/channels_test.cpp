// The Channels panel, in the real window.
#include "tests/support/expect.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/theme.hpp"
#include "views/mechanisms/channels/channels_panel.hpp"
#include "views/session/document/document.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/settings/control_link.hpp"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDockWidget>
#include <QUndoStack>

#include <cmath>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

class Bench : public Workbench {
public:
    explicit Bench(const std::string& model) : Workbench(model) {
        raise("channels");
        AXON_WAIT_UNTIL(view.plot().hasPoints());
    }

    QDockWidget& dock = find<QDockWidget>("channelsDock");
    PlotWidget& view = plotOf("channels");

    QCheckBox& box(const QString& channel) { return find<QCheckBox>("channel" + channel); }
    void flip(const QString& channel) {
        QTest::mouseClick(&box(channel), Qt::LeftButton, {}, {8, box(channel).height() / 2});
        finish(*this);
    }
    void plot(const QString& channel) { QTest::keyClicks(&find<QComboBox>("channelsShown"), channel); }
    [[nodiscard]] const Plot::Series* series(const QString& name) const {
        return findSeries(view.plot(), name);
    }
    [[nodiscard]] std::string param(size_t layer, const std::string& path) const {
        for (const ParamState& state : frame().params->elements.at(layer).params) {
            if (state.info->path == path) {
                return state.value;
            }
        }
        return {};
    }
};

} // namespace

class ChannelsTest : public QObject {
    Q_OBJECT

private slots:
    void theDotIsThePickedUnitAtTheCursor() {
        Bench bench("neuron");
        bench.session.showVariable("VmDend");
        bench.goFlatOut();
        bench.session.runner().step(Grain::Trial);
        bench.session.settle();
        bench.plot("NMDA");
        const auto dot = [&] { return bench.series("At the unit's VmDend")->points.at(0); };
        const QPointF atEnd = dot();
        bench.session.setCursor(100);
        bench.session.settle();
        const double mV = 100.0 * bench.frame().values[0][0] - 100;
        QVERIFY(dot().x() > atEnd.x() + 5 && std::abs(dot().x() - mV) < 1e-6);
        QVERIFY(std::abs(dot().y() - 0.15 / (1 + 0.28 * std::exp(-0.062 * mV))) < 1e-5);
        const QRect around(bench.view.laidOut().positionOf(dot()).toPoint() - QPoint(2, 2), QSize(5, 5));
        QVERIFY(countPixels(bench.view.grab(around).toImage(),
                            seriesColor(*variableColor("Gnmda"), bench.view.palette())) >= 22);

        QTest::keyClick(&bench.find<QComboBox>("channelsScale"), Qt::Key_Down);
        QCOMPARE(dot().x(), bench.frame().values[0][0]);
        QCOMPARE(bench.view.plot().x.label, "VmDend");
        QVERIFY(figureBytes(artworksOf(bench.find<ChannelsPanel>()).front(), {FigureFormat::Svg})
                    .contains("VmDend"));
        QVERIFY(numbersOf(bench.find<ChannelsPanel>(), nullptr));
    }

    void aSwitchIsAnUndoableRuleForThePickedLayer() {
        Bench bench("ra25");
        QVERIFY(bench.box("NMDA").isChecked() && !bench.box("mAHP").isChecked());
        QVERIFY(bench.series("NMDA") != nullptr && bench.series("mAHP") == nullptr);
        bench.plot("mAHP");
        AXON_VERIFY_CONTAINS(bench.textOf("channelsSentence").toStdString(), "It is off");
        QVERIFY(bench.series("Held there, if it were on") != nullptr && bench.series("At the") == nullptr);

        bench.flip("mAHP");
        QCOMPARE(bench.param(3, "Layer.Act.Mahp.Gbar"), "0.02");
        QCOMPARE(bench.param(2, "Layer.Act.Mahp.Gbar"), "0");
        QVERIFY(bench.box("mAHP").isChecked() && bench.series("Its Gmahp now") != nullptr);
        const double height = bench.series("Held there")->points.back().y();
        addRule(bench, "Layer:Layer.Act.Mahp.Gbar=0.04");
        finish(bench);
        QCOMPARE(bench.series("Held there")->points.back().y(), 2 * height);

        bench.session.document().undoStack().setIndex(0);
        finish(bench);
        QVERIFY(!bench.box("mAHP").isChecked() && bench.errors.isEmpty());
    }

    void offAndOnAgainKeepsTheStrengthAndMovesAControl() {
        Bench bench("bistability");
        bench.flip("NMDA");
        QCOMPARE(bench.param(1, "Layer.Act.NMDA.Gbar"), "0");
        bench.flip("NMDA");
        QCOMPARE(bench.param(1, "Layer.Act.NMDA.Gbar"), "1.8");

        setControl(bench.session, "NMDA", "1");
        finish(bench);
        bench.flip("NMDA");
        QCOMPARE(bench.param(1, "Layer.Act.NMDA.Gbar"), "0");
        QVERIFY(bench.errors.isEmpty());
    }

    void itCostsNothingOutOfSightAndIsOnlyForModelsWithChannels() {
        Bench bench("ra25");
        bench.raise("parameters");
        AXON_WAIT_UNTIL(!bench.session.watch().probes.contains("channels"));
        bench.open("ra25-leabra");
        QVERIFY(!bench.dock.isVisible() && !bench.dock.toggleViewAction()->isVisible());
        bench.open("dendrites");
        bench.raise("channels");
        AXON_WAIT_UNTIL(bench.textOf("channelsTitle").startsWith("Sum"));
        bench.plot("sAHP");
        QCOMPARE(bench.view.plot().x.label, "SahpCa");
        const QSize least = bench.window.minimumSizeHint();
        QVERIFY(least.width() < 1000 && least.height() < 700);
    }
};

AXON_WINDOW_TEST_MAIN(ChannelsTest)
#include "channels_test.moc"
