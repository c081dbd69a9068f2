#include "tests/views/support/workbench.hpp"

#include <QBuffer>
#include <QPainter>
#include <QSvgGenerator>

#include <cmath>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

const QRect bounds(0, 0, 600, 300);

PlotPainter layOut(const Plot& plot) {
    return {plot, bounds, QFont(), QPalette()};
}

QImage pictureOf(const Plot& plot) {
    QImage image(bounds.size(), QImage::Format_RGB32);
    QPainter painter(&image);
    layOut(plot).paint(painter);
    return image;
}

bool hasInkNear(const Plot& plot, QPointF point) {
    const QPoint centre = layOut(plot).positionOf(point).toPoint();
    return countPixels(pictureOf(plot).copy(QRect(centre - QPoint(3, 3), QSize(7, 7))), Qt::white) < 49;
}

Plot ramp() {
    return {.x = {.label = "Time"}, .series = {{.name = "Ramp", .points = {{0, 0}, {5, 0.5}, {10, 1}}}}};
}

} // namespace

class PlotTest : public QObject {
    Q_OBJECT

private slots:
    void ticksAreRound() {
        QCOMPARE(tickValues({0, 400}, 5, true), (std::vector<double>{0, 100, 200, 300, 400}));
        QCOMPARE(tickValues({-1, 1}, 4, false), (std::vector<double>{-1, -0.5, 0, 0.5, 1}));
        QCOMPARE(tickValues({0, 2}, 10, true), (std::vector<double>{0, 1, 2}));
        QVERIFY(tickValues({0, INFINITY}, 5, false).empty());
    }

    void rangesHoldThePointsUnlessFixed() {
        Plot plot{.y = {.range = Interval{0, 1}}, .series = {{.points = {{0, 0.2}, {1, 1.73}, {2, NAN}}}}};
        QCOMPARE(plot.yRange(), (Interval{0, 1.8}));
        plot.y.fixed = true;
        QCOMPARE(plot.yRange(), (Interval{0, 1}));
    }

    void anyValuesCanBeDrawn() {
        for (const double value : {0.0, 1e-300, -3e38, 1e300, double(INFINITY), double(NAN)}) {
            const Plot plot{.series = {{.points = {{1, value}, {2, value}}}}};
            QVERIFY(std::isfinite(plot.yRange().size()) && plot.yRange().size() > 0);
            QCOMPARE(countPixels(pictureOf(plot), seriesColor(0, {})) > 0, std::isfinite(value));
        }
    }

    void aLineHasGapsWhereValuesAreMissing() {
        const Plot plot{.y = {.range = Interval{0, 1}},
                        .series = {{.points = {{0, 0.53}, {1, 0.53}, {2, NAN}, {3, 0.53}, {4, 0.53}}}}};
        QVERIFY(hasInkNear(plot, {0.5, 0.53}));
        QVERIFY(!hasInkNear(plot, {2, 0.53}));
        QVERIFY(hasInkNear(plot, {3.5, 0.53}));
    }

    void thinningKeepsALonePeak() {
        Plot plot{.series = {{}}};
        for (int x = 0; x < 100'000; ++x) {
            plot.series[0].points.emplace_back(x, x == 31'415 ? 1 : 0);
        }
        QVERIFY(hasInkNear(plot, {31'415, 0.95}));
        QVERIFY(!hasInkNear(plot, {60'000, 0.95}));
    }

    void bandsAndMarksLieAtTheirPlaces() {
        Plot plot = ramp();
        plot.bands = {{.stretches = {{6, 8}}, .shade = 0.3F}};
        plot.marks = {{.positions = {3}}};
        QVERIFY(hasInkNear(plot, {7, 0.15}));
        QVERIFY(!hasInkNear(plot, {5, 0.15}));
        QVERIFY(hasInkNear(plot, {3, 1.025}));
        QVERIFY(!hasInkNear(plot, {4, 1.025}));
    }

    void theReadoutFindsTheNearestPoint() {
        Plot plot = ramp();
        plot.series.push_back({.name = "Dots", .points = {{8, 0.2}}, .style = Plot::Series::Style::Scatter});
        const PlotPainter picture = layOut(plot);
        QCOMPARE(picture.readingsAt(picture.positionOf({4, 0.9})).at(0).point, QPointF(5, 0.5));
        QCOMPARE(picture.readingsAt(picture.positionOf({8, 0.21})).at(0).series->name, "Dots");
        QVERIFY(picture.readingsAt({1, 1}).empty());
    }

    void hoveringShowsTheReadout() {
        PlotWidget widget;
        widget.setPlot(ramp());
        widget.show();
        QVERIFY(QTest::qWaitForWindowExposed(&widget, patienceMilliseconds));
        QTest::mouseMove(widget.windowHandle(), {1, 1});
        const QImage plain = widget.grab().toImage();
        QTest::mouseMove(widget.windowHandle(), widget.rect().center());
        QVERIFY(widget.grab().toImage() != plain);
    }

    void svgHoldsLinesAndEscapedText() {
        Plot plot = ramp();
        plot.series[0].name = "<b>&";
        QBuffer file;
        QSvgGenerator svg;
        svg.setOutputDevice(&file);
        svg.setSize(bounds.size());
        QPainter painter(&svg);
        layOut(plot).paint(painter);
        painter.end();
        QVERIFY(file.data().contains("<polyline"));
        QVERIFY(file.data().contains("&lt;b&gt;&amp;"));
    }
};

AXON_WINDOW_TEST_MAIN(PlotTest)
#include "plot_test.moc"
