// The layout and both canvases, on networks and values that are made up here.
#include "core/analysis/levels.hpp"
#include "views/network/annotations.hpp"
#include "views/network/scene_view.hpp"

#include <QApplication>
#include <QScreen>
#include <QSignalSpy>
#include <QTest>
#include <QWindow>

#include <functional>
#include <random>

using namespace axon;
using namespace axon::views;

namespace {

const VariableInfo act{"Act", "Activity", "Firing rate", 0, 1};
const VariableInfo change{"ActDif", "Activity", "Plus phase less minus phase"};

Model modelOf(const std::vector<std::pair<std::string, Shape>>& layers,
              const std::vector<std::tuple<size_t, size_t, PathType>>& paths) {
    Model model;
    for (const auto& [name, shape] : layers) {
        model.layers.push_back({name, model.layers.empty() ? LayerType::Input : LayerType::Hidden, shape});
    }
    for (const auto& [from, to, type] : paths) {
        model.paths.push_back({"", from, to, type});
    }
    return model;
}

// A small layer, one with pools, one too large for boxes, and interneurons.
Model mixedModel() {
    using enum PathType;
    return modelOf(
        {{"Input", Shape::flat(4, 5)},
         {"Pools", Shape::pooled(2, 3, 3, 2)},
         {"Large", Shape::pooled(2, 2, 80, 70)},
         {"Inhib", Shape::flat(2, 3)}},
        {{0, 1, Forward}, {1, 2, Forward}, {2, 1, Back}, {3, 1, Inhib}, {0, 2, Forward}, {2, 2, Lateral}});
}

Model randomModel(std::mt19937& random) {
    const auto upTo = [&](size_t most) { return static_cast<int>(1 + random() % most); };
    Model model;
    for (int count = upTo(12); count > 0; --count) {
        const Shape shape = upTo(2) == 1 ? Shape::flat(upTo(40), upTo(40))
                                         : Shape::pooled(upTo(8), upTo(8), upTo(12), upTo(12));
        model.layers.push_back({"Layer", static_cast<LayerType>(upTo(4) - 1), shape});
    }
    const size_t layers = model.layers.size();
    for (int count = upTo(3 * layers); count > 0; --count) {
        model.paths.push_back(
            {"", random() % layers, random() % layers, static_cast<PathType>(upTo(2) == 1 ? 0 : upTo(4))});
    }
    return model;
}

std::shared_ptr<const Outline> outlineOf(Model model) {
    return std::make_shared<Outline>(Outline{.model = std::move(model), .unitVariables = {&act, &change}});
}

std::shared_ptr<Frame> frameOf(const std::shared_ptr<const Outline>& outline,
                               const std::function<float(UnitRef)>& value) {
    auto frame = std::make_shared<Frame>();
    frame->outline = outline;
    for (size_t layer = 0; layer < outline->model.layers.size(); ++layer) {
        frame->values.emplace_back();
        for (int unit = 0; unit < outline->model.layers[layer].shape.size(); ++unit) {
            frame->values.back().push_back(value({layer, unit}));
        }
    }
    return frame;
}

bool alike(const QColor& a, const QColor& b) {
    return std::abs(a.red() - b.red()) + std::abs(a.green() - b.green()) + std::abs(a.blue() - b.blue()) <= 9;
}

int pixelsLike(const QImage& image, const QColor& colour, const QRectF& where) {
    const QRect area = where.toAlignedRect() & image.rect();
    int count = 0;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        for (int x = area.left(); x <= area.right(); ++x) {
            count += alike(image.pixelColor(x, y), colour) ? 1 : 0;
        }
    }
    return count;
}

// A view on the screen, driven through the window system's events.
struct Shown {
    explicit Shown(bool solid) {
        view.setSolid(solid);
        view.resize(1100, 700);
        scene.show(frameOf(outline, [](UnitRef) { return 0.0F; }));
        view.show();
        ready = QTest::qWaitForWindowExposed(window()) && scene.isSolid() == solid;
    }

    QWindow* window() {
        auto* own = qobject_cast<QWindow*>(view.canvas().inputTarget());
        return own != nullptr ? own : view.windowHandle();
    }
    [[nodiscard]] QPoint at(UnitRef unit) const { return (scene.pixelOf(unit) - QPointF(0.5, 0.5)).toPoint(); }
    QImage picture() { return view.canvas().picture(); }
    QColor onScreen(UnitRef unit) {
        return view.screen()->grabWindow(window()->winId()).toImage().pixelColor(at(unit));
    }
    [[nodiscard]] QColor colour(float strength) const { return scene.style().colours->at(strength); }
    void drag(Qt::MouseButton button, QPoint from, QPoint by) {
        QTest::mousePress(window(), button, {}, from);
        QTest::mouseMove(window(), from + by / 2);
        QTest::mouseMove(window(), from + by);
        QTest::mouseRelease(window(), button, {}, from + by);
    }
    void scroll(QPoint where, int notches) {
        QWheelEvent event(where, window()->mapToGlobal(where), {}, {0, 120 * notches}, {}, {},
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(view.canvas().inputTarget(), &event);
    }

    std::shared_ptr<const Outline> outline = outlineOf(mixedModel());
    SceneView view;
    Scene& scene = view.scene();
    bool ready = false;
};

void addBothCanvases() {
    QTest::addColumn<bool>("solid");
    QTest::newRow("3D") << true;
    QTest::newRow("2D") << false;
}

} // namespace

class NetSceneTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { qputenv("QT3D_RENDERER", "opengl"); }

    void levelsFollowThePaths() {
        using Levels = std::vector<std::vector<size_t>>;
        QCOMPARE(levelsOf(mixedModel()), (Levels{{0}, {1, 3}, {2}}));
        const Shape shape;
        const Model loop =
            modelOf({{"In", shape}, {"Out", shape}, {"Hidden", shape}},
                    {{0, 2, PathType::Forward}, {2, 1, PathType::Forward}, {1, 2, PathType::Forward}});
        QCOMPARE(levelsOf(loop), (Levels{{0}, {2}, {1}}));
    }

    void noLayerHidesAnother() {
        std::mt19937 random(1);
        for (int round = 0; round < 400; ++round) {
            const Model model = randomModel(random);
            const bool solid = round % 4 != 0;
            const NetLayout layout = layOut(model, {round % 3 == 0 ? Flow::Upward : Flow::Rightward, solid});
            const QRectF area(0, 0, 800, 500);
            const Camera camera(layout.corners(), area, !solid);
            std::vector<QPolygonF> seen;
            for (const LayerPlace& place : layout.layers) {
                const QPolygonF silhouette = camera.silhouetteOf(place.bounds());
                QVERIFY(area.adjusted(-1, -1, 1, 1).contains(silhouette.boundingRect()));
                for (const QPolygonF& other : seen) {
                    QVERIFY2(!silhouette.intersects(other), qPrintable(QString::number(round)));
                }
                seen.push_back(silhouette);
            }
        }
    }

    void poolsAreSetApart() {
        const LayerPlace place = layOut(mixedModel(), {}).layers[1];
        for (int unit = 0; unit < place.shape.size(); ++unit) {
            QCOMPARE(place.unitUnder(place.unitBox(unit, 0).centre()), std::optional(unit));
        }
        QVERIFY(place.poolBox(1).low.x() - place.poolBox(0).high.x() > 0.4F * place.cell);
        QVERIFY(!place.unitUnder((place.poolBox(0).centre() + place.poolBox(1).centre()) / 2));
    }

    void arrowsGoRoundLayersAndNamesStayClear() {
        Scene scene;
        scene.resize({900, 600});
        scene.show(frameOf(outlineOf(mixedModel()), [](UnitRef) { return 0.0F; }));
        const Diagram& diagram = scene.diagram();
        for (size_t path = 0; path < diagram.arrows.size(); ++path) {
            const QPolygonF& arrow = diagram.arrows[path];
            QVERIFY(arrow.size() > 1);
            const QRectF receiver = diagram.silhouettes[scene.model().paths[path].to].boundingRect();
            QVERIFY(receiver.adjusted(-20, -20, 20, 20).contains(arrow.last()));
            for (const QPolygonF& layer : diagram.silhouettes) {
                QVERIFY(std::none_of(arrow.begin(), arrow.end(), [&](QPointF point) {
                    return layer.containsPoint(point, Qt::OddEvenFill);
                }));
            }
        }
        for (const QRectF& name : diagram.names) {
            QVERIFY(QRectF(0, 0, 900, 600).contains(name));
            for (const QPolygonF& layer : diagram.silhouettes) {
                QVERIFY(!layer.intersects(name));
            }
        }
    }

    void aLoopIsNeitherCutOffNorUnderAName() {
        using enum PathType;
        for (const QSize size : {QSize(600, 330), QSize(900, 600), QSize(400, 700)}) {
            Scene scene;
            scene.resize(size);
            const Model model = modelOf({{"Input", Shape::flat(1, 7)}, {"Recurrent", Shape::flat(30, 10)}},
                                        {{0, 1, Forward}, {1, 1, Lateral}});
            scene.show(frameOf(outlineOf(model), [](UnitRef) { return 0.0F; }));
            const QPolygonF& loop = scene.diagram().arrows[1];
            QVERIFY(QRectF({}, size).contains(loop.boundingRect()));
            const QRectF name = scene.diagram().names[1];
            QVERIFY(3 * std::ranges::count_if(loop, [&](QPointF point) { return name.contains(point); }) <=
                    loop.size());
        }
    }

    void strengthCanBeReadWithoutHue() {
        for (const ColourMap* map : {&ColourMap::forLightBackground(), &ColourMap::forDarkBackground()}) {
            const auto contrast = [&](float strength) {
                return std::abs(qGray(map->at(strength)) - qGray(map->at(0)));
            };
            for (int step = 1; step <= 8; ++step) {
                const float strength = static_cast<float>(step) / 8;
                QVERIFY(contrast(strength) > contrast(strength - 0.125F));
                QVERIFY(contrast(-strength) > contrast(0.125F - strength));
                QVERIFY(qRed(map->at(strength)) > qBlue(map->at(strength)));
                QVERIFY(qRed(map->at(-strength)) < qBlue(map->at(-strength)));
            }
            QCOMPARE(map->at(INFINITY), map->at(1));
            QCOMPARE(map->at(NAN), map->at(0));
        }
    }

    void rangeIsUsualOrFitted() {
        Scene scene;
        const auto outline = outlineOf(mixedModel());
        const auto show = [&](const char* variable, float value) {
            const auto frame =
                frameOf(outline, [&](UnitRef unit) { return unit.unit == 0 ? INFINITY : value; });
            frame->watch.variable = variable;
            scene.show(frame);
            return scene.range();
        };
        QCOMPARE(show("Act", 0.03F), (ValueRange{0, 1}));
        QCOMPARE(show("ActDif", -0.3F), (ValueRange{-0.5F, 0.5F}));
        QCOMPARE(show("ActDif", 0.15F), (ValueRange{-0.5F, 0.5F}));
        QCOMPARE(show("ActDif", 7), (ValueRange{0, 10}));
        scene.setRangeFitted(true);
        QCOMPARE(show("Act", 0.03F), (ValueRange{0, 0.05F}));
    }

    void nothingIsRedrawnUnlessItChanged() {
        Scene scene;
        const auto outline = outlineOf(mixedModel());
        scene.show(frameOf(outline, [](UnitRef) { return NAN; }));
        const QSignalSpy changes(&scene, &Scene::changed);
        scene.show(frameOf(outline, [](UnitRef) { return NAN; }));
        scene.setPointer(QPointF(1, 1));
        QCOMPARE(changes.size(), 0);
        scene.show(frameOf(outline, [](UnitRef) { return 1.0F; }));
        QCOMPARE(changes.size(), 1);
    }

    void unitsShowTheirValues_data() { addBothCanvases(); }
    void unitsShowTheirValues() {
        QFETCH(bool, solid);
        Shown shown(solid);
        QVERIFY(shown.ready);
        QCOMPARE(shown.scene.layout().layers[1].boxHeight > 0, solid);
        QCOMPARE(shown.scene.layout().layers[2].boxHeight, 0.0F);
        QTRY_VERIFY_WITH_TIMEOUT(alike(shown.onScreen({0, 7}), shown.colour(0)), 60000);
        const Shape large = shown.scene.model().layers[2].shape;
        const auto value = [&](UnitRef unit) {
            return unit.layer == 2 ? static_cast<float>(unit.unit - unit.unit % large.poolSize()) / 16800
                                   : static_cast<float>(unit.unit % 5) / 4;
        };
        shown.scene.show(frameOf(shown.outline, value));
        std::vector<UnitRef> units;
        for (int unit = 0; unit < 36; ++unit) {
            units.insert(units.end(),
                         {{0, unit % 20}, {1, unit}, {2, unit % 4 * large.poolSize() + 40 * 70 + 35}});
        }
        const QImage picture = shown.picture();
        QCOMPARE(picture.size(), shown.view.size());
        int visible = 0;
        for (const UnitRef unit : units) {
            if (unit.layer == 2 || shown.scene.unitAt(shown.at(unit) + QPointF(0, 3)) == unit) {
                QVERIFY(alike(picture.pixelColor(shown.at(unit)), shown.colour(value(unit))));
                ++visible;
            }
        }
        QVERIFY(visible > 80);
        QVERIFY(pixelsLike(picture, shown.colour(0.5F), shown.scene.legendArea()) > 10);
        QVERIFY(pixelsLike(picture, shown.scene.style().text, shown.scene.diagram().names[0]) > 10);
        QVERIFY(pixelsLike(picture, shown.scene.style().inhibitory,
                           shown.scene.diagram().arrows[3].boundingRect()) > 5);

        // With nobody asking for a picture, the screen follows by itself.
        shown.scene.show(frameOf(shown.outline, [](UnitRef unit) { return unit.layer == 0 ? NAN : 1; }));
        QTRY_VERIFY_WITH_TIMEOUT(alike(shown.onScreen({0, 7}), shown.scene.style().plate), 60000);
        shown.scene.show(frameOf(outlineOf(modelOf({{"One", Shape()}}, {})), [](UnitRef) { return 0.5F; }));
        QTRY_VERIFY_WITH_TIMEOUT(alike(shown.onScreen({0, 0}), shown.colour(0.5F)), 60000);
    }

    void hoverOutlinesAndClickPicks_data() { addBothCanvases(); }
    void hoverOutlinesAndClickPicks() {
        QFETCH(bool, solid);
        Shown shown(solid);
        QVERIFY(shown.ready);
        const UnitRef unit{1, 14};
        shown.scene.show(frameOf(shown.outline, [&](UnitRef each) { return each == unit ? 0.75F : 0; }));
        connect(&shown.view, &SceneView::unitPicked, this, [&](UnitRef picked) {
            const auto frame = std::make_shared<Frame>(shown.scene.frame());
            frame->watch.picked = picked;
            shown.scene.show(frame);
        });
        const QRectF around =
            shown.scene.camera().silhouetteOf(shown.scene.boxOf(unit)).boundingRect() + QMarginsF(2, 2, 2, 2);
        QCOMPARE(pixelsLike(shown.picture(), shown.scene.style().text, around), 0);
        QTest::mouseMove(shown.window(), shown.at(unit));
        QCOMPARE(shown.scene.hovered(), std::optional(unit));
        QCOMPARE(describeUnit(shown.scene, unit), "Pools unit 14 (pool 2)\nAct = 0.75");
        QVERIFY(pixelsLike(shown.picture(), shown.scene.style().text, around) > 10);

        QTest::mouseClick(shown.window(), Qt::LeftButton, {}, shown.at(unit));
        QVERIFY(pixelsLike(shown.picture(), shown.scene.style().picked, around) > 10);
        QTest::mouseClick(shown.window(), Qt::LeftButton, {}, {2, 2});
        shown.drag(Qt::LeftButton, shown.at({0, 0}), {30, 10});
        QCOMPARE(shown.scene.picked(), std::optional(unit));

        const UnitRef tiny{2, 12345};
        shown.scroll(shown.at(tiny), 10);
        QTest::mouseClick(shown.window(), Qt::LeftButton, {}, shown.at(tiny));
        QCOMPARE(shown.scene.picked(), std::optional(tiny));
    }

    void staysFittedUntilMoved_data() { addBothCanvases(); }
    void staysFittedUntilMoved() {
        QFETCH(bool, solid);
        Shown shown(solid);
        QVERIFY(shown.ready);
        const auto scale = [&] { return shown.scene.camera().scale(); };
        const double roomy = scale();
        shown.view.resize(600, 300);
        QTRY_VERIFY_WITH_TIMEOUT(scale() < roomy && shown.window()->size() == QSize(600, 300), 60000);
        const double fitted = scale();
        const UnitRef unit{1, 14};
        const QPointF home = shown.scene.pixelOf(unit);

        shown.drag(Qt::RightButton, {5, 5}, {40, 20});
        QVERIFY(QLineF(shown.scene.pixelOf(unit), home + QPointF(40, 20)).length() < 0.01);
        shown.scroll(shown.at(unit), 2);
        QVERIFY(scale() > 1.4 * fitted);
        QVERIFY(QLineF(shown.scene.pixelOf(unit), home + QPointF(40, 20)).length() < 1);
        const auto slant = [&] {
            return QLineF(shown.scene.pixelOf({0, 0}), shown.scene.pixelOf({0, 4})).angle();
        };
        const double before = slant();
        shown.drag(Qt::LeftButton, {5, 5}, {30, 0});
        QCOMPARE(std::abs(slant() - before) > 2, solid);
        QVERIFY(alike(shown.picture().pixelColor(shown.at(unit)), shown.colour(0)));

        const double zoomed = scale();
        shown.view.resize(1100, 700);
        QTRY_COMPARE_WITH_TIMEOUT(shown.scene.size(), QSize(1100, 700), 60000);
        QCOMPARE(scale(), zoomed);
        QTest::mouseDClick(shown.window(), Qt::LeftButton, {}, {2, 2});
        QCOMPARE(scale(), roomy);
    }

    void followsThePalette_data() { addBothCanvases(); }
    void followsThePalette() {
        QFETCH(bool, solid);
        Shown shown(solid);
        QVERIFY(shown.ready);
        QVERIFY(alike(shown.picture().pixelColor(shown.at({0, 7})), ColourMap::forLightBackground().at(0)));
        QPalette dark;
        dark.setColor(QPalette::Base, 0x1c1e22);
        dark.setColor(QPalette::Text, 0xe8e8e8);
        shown.view.setPalette(dark);
        const QImage picture = shown.picture();
        QVERIFY(alike(picture.pixelColor(2, 2), 0x1c1e22));
        QVERIFY(alike(picture.pixelColor(shown.at({0, 7})), ColourMap::forDarkBackground().at(0)));
    }
};

QTEST_MAIN(NetSceneTest)
#include "net_scene_test.moc"
