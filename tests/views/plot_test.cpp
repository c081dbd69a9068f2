#include "tests/views/support/workbench.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QBuffer>
#include <QPainter>
#include <QSignalSpy>
#include <QSvgGenerator>
#include <QToolButton>

#include <cmath>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

const QRect bounds(0, 0, 600, 300);

PlotLayout layOut(const Plot& plot) {
    return {plot, bounds, QFont()};
}

QImage pictureOf(const Plot& plot) {
    QImage image(bounds.size(), QImage::Format_RGB32);
    QPainter painter(&image);
    PlotChart().paint(painter, layOut(plot), {});
    return image;
}

bool hasInkNear(const Plot& plot, QPointF point) {
    const QPoint centre = layOut(plot).positionOf(point).toPoint();
    return countPixels(pictureOf(plot).copy(QRect(centre - QPoint(3, 3), QSize(7, 7))), Qt::white) < 49;
}

Plot ramp() {
    return {.x = {.label = "Time"}, .series = {{.name = "Ramp", .points = {{0, 0}, {5, 0.5}, {10, 1}}}}};
}

// A ramp and a hill, in a window of their own.
class Shown : public PlotWidget {
public:
    Shown() {
        Plot plot = ramp();
        plot.series.push_back({.name = "Hill", .color = 3, .points = {{0, 0}, {5, 4}, {10, 0}}});
        setPlot(plot);
        resize(bounds.size());
        show();
        activate(*this);
        setFocus();
    }

    [[nodiscard]] QPoint at(QPointF point) const { return laidOut().positionOf(point).toPoint(); }
    [[nodiscard]] Interval across() const { return laidOut().x().range; }
    [[nodiscard]] Interval up() const { return laidOut().lanes().front().y.range; }
    void turnWheel(QPoint place, int notches, Qt::KeyboardModifiers modifiers = {}) {
        QWheelEvent wheel(place, mapToGlobal(place), {}, {0, 120 * notches}, {}, modifiers, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(this, &wheel);
    }
    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mousePress(windowHandle(), Qt::LeftButton, modifiers, from);
        QTest::mouseMove(windowHandle(), to);
        QTest::mouseRelease(windowHandle(), Qt::LeftButton, modifiers, to);
    }
};

bool isAbout(Interval found, Interval wanted) {
    return std::abs(found.low - wanted.low) < 0.05 && std::abs(found.high - wanted.high) < 0.05;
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
        const PlotLayout picture = layOut(plot);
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

    void theWheelZoomsAboutThePointer() {
        Shown shown;
        shown.turnWheel(shown.at({2, 1}), 2);
        QVERIFY(isAbout(shown.across(), {2 - 2 / 1.96, 2 + 8 / 1.96}) && shown.up() == (Interval{0, 4}));
        shown.turnWheel(shown.at({2, 0}), 1, Qt::ControlModifier);
        QVERIFY(isAbout(shown.up(), {0, 4 / 1.4}));
        // The line goes on to the edge, though its next point is out of view.
        QVERIFY(countPixels(shown.grab(QRect(shown.at({6, 0.6}) - QPoint(3, 3), QSize(7, 7))).toImage(),
                            Qt::white) < 49);
        shown.turnWheel(shown.at({2, 1}), -9);
        QCOMPARE(shown.across(), (Interval{0, 10}));
    }

    void aDragZoomsToABoxAndThenPans() {
        Shown shown;
        QSignalSpy chosen(&shown, &PlotWidget::xChosen);
        shown.drag(shown.at({2, 1}), shown.at({4, 3}), Qt::ShiftModifier);
        QVERIFY(isAbout(shown.across(), {2, 4}) && isAbout(shown.up(), {1, 3}));
        shown.drag(shown.at({3.5, 2}), shown.at({2.5, 2}));
        QVERIFY(isAbout(shown.across(), {3, 5}) && chosen.empty());
        QTest::mouseClick(shown.windowHandle(), Qt::LeftButton, {}, shown.at({4, 2}));
        QVERIFY(chosen.size() == 1 && std::abs(chosen[0][0].toDouble() - 4) < 0.05);
        auto& reset = Workbench::findIn<QToolButton>(shown, "resetZoom");
        QTest::mouseClick(&reset, Qt::LeftButton);
        QVERIFY(shown.across() == (Interval{0, 10}) && shown.up() == (Interval{0, 4}) && reset.isHidden());
    }

    void keysZoomPanAndReset() {
        Shown shown;
        QTest::keyClicks(&shown, "++");
        const Interval zoomed = shown.across();
        QVERIFY(std::abs(zoomed.size() - 10 / 1.96) < 0.01);
        QTest::keyClick(&shown, Qt::Key_Right, Qt::ShiftModifier);
        QVERIFY(isAbout(shown.across(), {zoomed.low + zoomed.size() / 5, zoomed.high + zoomed.size() / 5}));
        QTest::keyClick(&shown, Qt::Key_0);
        QCOMPARE(shown.across(), (Interval{0, 10}));
    }

    void theLegendHidesALine() {
        Shown shown;
        const auto hillPixels = [&] {
            return countPixels(shown.grab(shown.laidOut().area().toRect()).toImage(),
                               seriesColor(3, shown.palette()));
        };
        QVERIFY(hillPixels() > 100);
        const QPoint entry = shown.laidOut().legend().at(1).box.center().toPoint();
        QTest::mouseClick(shown.windowHandle(), Qt::LeftButton, {}, entry);
        QVERIFY(hillPixels() == 0 && shown.up() == (Interval{0, 1}));
        QCOMPARE(shown.laidOut().readingsAt(shown.at({5, 0.5})).size(), 1U);
        QTest::mouseClick(shown.windowHandle(), Qt::LeftButton, {}, entry);
        QVERIFY(hillPixels() > 100);
    }

    void theAxesFollowAResize() {
        for (const Plot& plot : {Plot(), ramp()}) {
            PlotWidget widget;
            widget.setPlot(plot);
            for (const QSize size : {QSize(600, 300), QSize(330, 410)}) {
                widget.resize(size);
                const QPointF corner =
                    widget.laidOut().area().bottomRight() + QPointF(-30, PlotLayout::axisOffset());
                const QImage axis = widget.grab(QRect(corner.toPoint() - QPoint(0, 1), QSize(20, 3))).toImage();
                QVERIFY(countPixels(axis, widget.palette().color(QPalette::Base)) <= 40);
            }
        }
    }

    void lanesHaveTheirOwnAxes() {
        Plot plot = ramp();
        plot.y = {.gain = 100, .offset = -100};
        plot.lowerLanes = {{}};
        plot.series.push_back({.points = {{0, 0}, {10, 30}}, .lane = 1});
        const PlotLayout layout = layOut(plot);
        QVERIFY(layout.lanes()[0].area.bottom() < layout.lanes()[1].area.top());
        QCOMPARE(layout.lanes()[0].y.ticks.front(), (Plot::Label{0, numberText(-100)}));
        QCOMPARE(layout.lanes()[1].y.range, (Interval{0, 30}));
        const QPoint place = layout.positionOf({4.2, 12.6}, 1).toPoint();
        QVERIFY(countPixels(pictureOf(plot).copy(QRect(place - QPoint(3, 3), QSize(7, 7))),
                            seriesColor(0, {})) > 0);
    }

    void svgHoldsLinesAndEscapedText() {
        Plot plot = ramp();
        plot.series[0].name = "<b>&";
        plot.x.ticks = {{5, "<i>x"}};
        QBuffer file;
        QSvgGenerator svg;
        svg.setOutputDevice(&file);
        svg.setSize(bounds.size());
        QPainter painter(&svg);
        PlotChart().paint(painter, layOut(plot), {});
        painter.end();
        QVERIFY(file.data().contains("<polyline"));
        QVERIFY(file.data().contains("&lt;b&gt;&amp;"));
        QVERIFY(file.data().contains("&lt;i&gt;x"));
    }
};

AXON_WINDOW_TEST_MAIN(PlotTest)
#include "plot_test.moc"
