// What the picture of each bundled model shows and where, with no widget.
#include "core/model/library.hpp"
#include "core/sim/runner.hpp"
#include "tests/views/support/text_faults.hpp"
#include "views/network/arrow_key.hpp"
#include "views/network/emphasis.hpp"
#include "views/network/name_places.hpp"
#include "views/session/unit_labels.hpp"

#include <QApplication>
#include <QTest>

using namespace axon;
using namespace axon::views;

namespace {

struct Screen {
    const char* name;
    QSize view; // what the window leaves for the network, beside a lesson and a wide panel
    int fontSize;
};

constexpr std::array screens{Screen{"1366x768", {440, 400}, 12}, Screen{"1366x768 presenting", {520, 365}, 17},
                             Screen{"1920x1080", {625, 670}, 12},
                             Screen{"1920x1080 presenting", {625, 620}, 17},
                             Screen{"1920x1080 alone", {1130, 600}, 12}};

std::shared_ptr<const Frame> frameOf(const std::string& model, const std::vector<std::string>& settings = {}) {
    Runner runner(loadSetup({.model = model, .settings = settings, .threads = 1}));
    runner.watch(
        {.probes = {{layerLinksProbe, makeLayerLinksProbe()}, {taskLabelsProbe, makeTaskLabelsProbe()}}});
    return runner.waitUntilIdle();
}

void showOn(Scene& scene, const Screen& screen, const std::shared_ptr<const Frame>& frame, bool solid) {
    QFont font;
    font.setPixelSize(screen.fontSize);
    scene.setStyle(SceneStyle::from(QPalette(), font));
    scene.setSolid(solid);
    scene.resize(screen.view);
    scene.setPositions(positionsIn(frame->outline->model));
    scene.show(frame);
}

QStringList linksOf(const Frame& frame) {
    QStringList texts;
    const auto& layers = frame.outline->model.layers;
    for (const LayerLink& link : layerLinksOf(frame)) {
        texts << QString::fromStdString(layers[link.from].name + " " + link.name + " " + layers[link.to].name);
    }
    texts.sort();
    return texts;
}

} // namespace

class NetDiagramTest : public QObject {
    Q_OBJECT

private slots:
    void noLabelLiesOnAnotherOrOnALayer() {
        QStringList faults;
        for (const BundledModel& model : bundledModels()) {
            const auto frame = frameOf(model.name);
            for (const Screen& screen : screens) {
                for (const bool solid : {true, false}) {
                    Scene scene;
                    showOn(scene, screen, frame, solid);
                    for (const QString& fault : test::labelFaults(scene)) {
                        faults << QString("%1, %2, %3: %4")
                                      .arg(model.name.c_str(), screen.name, solid ? "3D" : "2D", fault);
                    }
                }
            }
        }
        for (const QString& fault : faults) {
            qWarning().noquote() << fault;
        }
        QVERIFY(faults.isEmpty());
    }

    void circuitsSayWhatTheirLinksMean() {
        QCOMPARE(linksOf(*frameOf("sir")),
                 (QStringList{"CIN acetylcholine MatrixGo", "CIN acetylcholine MatrixNoGo",
                              "GPiThal gate MatrixGo", "GPiThal gate MatrixNoGo", "GPiThal gate PFCmntD",
                              "GPiThal gate PFCoutD", "PFCmnt copy PFCmntD", "PFCout copy PFCoutD",
                              "RWPred copy CIN", "RWPred minus SNc", "Rew copy CIN", "Rew copy SNc",
                              "SNc dopamine MatrixGo", "SNc dopamine MatrixNoGo", "SNc dopamine RWPred"}));
        QCOMPARE(linksOf(*frameOf("rl")),
                 (QStringList{"RewInteg copy TD", "RewPred copy RewInteg", "TD dopamine RewPred"}));
        QCOMPARE(linksOf(*frameOf("fsa")), {"Input driver InputP"});
        QCOMPARE(linksOf(*frameOf("hip")), {"ECin target ECout"});
        QCOMPARE(linksOf(*frameOf("ra25")), QStringList());

        const auto changed =
            frameOf("sir", {"#SNc:Layer.SendDA=MatrixGo,Hidden", "#PFCoutD:Layer.Maint.OutClearMaint=true"});
        QCOMPARE(linksOf(*changed).filter("dopamine"), {"SNc dopamine MatrixGo"});
        QCOMPARE(linksOf(*changed).filter("clears"), {"PFCoutD clears PFCmntD"});
    }

    void onlyTheVetoOfSirIsInhibitory() {
        const auto frame = frameOf("sir");
        const Model& model = frame->outline->model;
        for (size_t path = 0; path < model.paths.size(); ++path) {
            QCOMPARE(shownTypeOf(*frame, path) == PathType::Inhib,
                     model.layers[model.paths[path].from].name == "GPeNoGo");
        }
    }

    void sirHasItsWholeKeyAndOneLineToItsTwins() {
        const auto frame = frameOf("sir");
        for (const Screen& screen : screens) {
            Scene scene;
            showOn(scene, screen, frame, true);
            QStringList names;
            for (const KeyEntry& entry : keyEntriesOf(scene)) {
                names << entry.name;
                QVERIFY2(scene.legendArea().contains(entry.box), screen.name);
            }
            QCOMPARE(names, (QStringList{"forward", "back", "inhibitory", "copy", "minus", "gate", "dopamine",
                                         "acetylcholine"}));
            QCOMPARE(scene.diagram().frames.size(), 1U);
            QCOMPARE(scene.diagram().links.size(), layerLinksOf(*frame).size() - 3);
            scene.setMarks({{"gating", {{.legend = "Maintenance stripe 1", .units = {{0, 0}}}}}});
            QVERIFY2(!scene.diagram().isTaken(marksKeyArea(scene)), screen.name);
        }
    }

    void noNameHidesAnArrowheadOfSir() {
        Scene scene;
        showOn(scene, screens.front(), frameOf("sir"), true);
        for (const QPolygonF& arrow : scene.diagram().arrows) {
            for (const QRectF& name : scene.diagram().names) {
                QVERIFY(arrow.isEmpty() || !(name + QMarginsF(2, 3, 2, 3)).contains(arrow.last()));
            }
        }
    }

    void aNegativeValueIsOnTheColourBar() {
        const auto rest = frameOf("rl");
        const auto dip = std::make_shared<Frame>(*rest);
        dip->values.back().front() = -0.5F;
        Scene scene;
        scene.show(rest);
        QCOMPARE(scene.range(), (ValueRange{0, 1}));
        for (const auto& frame : {std::shared_ptr<const Frame>(dip), rest}) {
            scene.show(frame);
            QCOMPARE(scene.range(), (ValueRange{-1, 1}));
        }
        scene.show(dip);
        const size_t last = dip->values.size() - 1;
        QCOMPARE(scene.pictureOf(last).pixel(0, 0), scene.style().colours->at(-0.5F));
        scene.fixRange("Act", ValueRange{0, 1});
        QCOMPARE(scene.pictureOf(last).pixel(0, 0), scene.style().colours->at(0));
    }
};

QTEST_MAIN(NetDiagramTest)
#include "net_diagram_test.moc"
