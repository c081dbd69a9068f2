#include "tests/views/support/file_commands.hpp"
#include "views/base/theme.hpp"
#include "views/charts/scene_style.hpp"
#include "views/observe/logs/log_plot.hpp"

#include <cmath>
#include <set>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

double distanceBetween(const QColor& one, const QColor& other) {
    return std::hypot(one.red() - other.red(), one.green() - other.green(), one.blue() - other.blue());
}

int colourIn(const Plot& plot, const QString& name) {
    const Plot::Series* series = findSeries(plot, name);
    if (series == nullptr) {
        throw std::runtime_error("no series " + name.toStdString());
    }
    return series->color;
}

void bringUp(Workbench& bench, const QString& panel) {
    bench.raise(panel);
    finish(bench);
}

} // namespace

class ColoursTest : public QObject {
    Q_OBJECT

private slots:
    void meaningsStayApartInLightAndDark() {
        for (const Theme theme : {Theme::Dark, Theme::Light}) {
            applyTheme(theme);
            const QPalette palette = QApplication::palette();
            std::vector<QColor> colours{palette.color(QPalette::Base), cursorColor(palette)};
            for (const char* name : {"Ge", "Gi", "Gk", "Vm", "VmDend", "Act", "Hog", "Dead"}) {
                const QColor own = seriesColor(variableColor(name).value(), palette);
                for (const QColor& other : colours) {
                    QVERIFY2(distanceBetween(own, other) > 45, name);
                }
                colours.push_back(own);
            }
            const SceneStyle network = SceneStyle::from(palette, {});
            QCOMPARE(network.excitatory, seriesColor(excitationColor, palette));
            QCOMPARE(network.inhibitory, seriesColor(inhibitionColor, palette));
        }
    }

    void aLogsColumnsKeepTheirMeaningsAndTheOthersGiveWay() {
        const auto log = std::make_shared<const Log>();
        const QStringList columns{
            "PctErr",     "CosDiff",    "SSE", "Hidden.Ge", "Output.Ge", "Hidden.Gi", "Vm of Hidden unit 5",
            "Hidden_Hog", "Hidden_Dead"};
        const Plot plot = plotOf({{.log = log}}, "Epoch", columns);
        QCOMPARE(colourIn(plot, "Hidden.Ge"), excitationColor);
        QCOMPARE(colourIn(plot, "Output.Ge"), excitationColor + hueCount);
        QCOMPARE(colourIn(plot, "Hidden.Gi"), inhibitionColor);
        QCOMPARE(colourIn(plot, "Vm of"), somaColor);
        QCOMPARE(colourIn(plot, "Hidden_Hog"), hogColor);
        QCOMPARE(colourIn(plot, "Hidden_Dead"), deadColor);
        std::set<QRgb> used;
        for (const Plot::Series& series : plot.series) {
            used.insert(seriesColor(series.color, paperPalette()).rgb());
        }
        QCOMPARE(std::ssize(used), columns.size());
    }

    void thePanelsAgree() {
        Workbench bench("ra25");
        bench.goFlatOut();
        bench.run(Qt::Key_T);
        const Plot scope = bench.plotOf("scope").plot();
        QCOMPARE(colourIn(scope, "Ge"), excitationColor);
        QCOMPARE(colourIn(scope, "Gi"), inhibitionColor);

        bringUp(bench, "inspector");
        const QImage bars = bench.find<QWidget>("inspector").grab().toImage();
        QVERIFY(countPixels(bars, seriesColor(excitationColor, QApplication::palette())) > 20);
        QVERIFY(countPixels(bars, seriesColor(inhibitionColor, QApplication::palette())) > 20);

        bringUp(bench, "channels");
        QCOMPARE(colourIn(bench.plotOf("channels").plot(), "NMDA") % hueCount, excitationColor);
        QCOMPARE(colourIn(bench.plotOf("channels").plot(), "GABA-B") % hueCount, inhibitionColor);

        bringUp(bench, "unit");
        QCOMPARE(colourIn(bench.find<PlotWidget>("unitActivity").plot(), "ActAvg"), activityColor);
        QCOMPARE(colourIn(bench.find<PlotWidget>("unitActivity").plot(), "hog"), hogColor);
    }
};

AXON_WINDOW_TEST_MAIN(ColoursTest)
#include "colours_test.moc"
