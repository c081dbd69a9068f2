// What a course needs of the window: the start page, presentation mode, and units with labels that can be
// switched.
#include "core/model/library.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/network/annotations.hpp"
#include "views/network/label_painting.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/screenshot.hpp"
#include "views/window/start/gallery.hpp"
#include "views/window/start/model_card.hpp"
#include "views/window/start/start_page.hpp"

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QSettings>
#include <QTimer>
#include <QToolButton>
#include <QWindow>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

constexpr UnitRef cat{0, 0};
constexpr UnitRef horse{0, 2};
constexpr UnitRef fish{0, 3};

// Its first pattern has only the cat on, and its second only the dog.
std::string writePets(TempFolder& folder, int patterns) {
    folder.write("pets/patterns.tsv", std::string("Name\tPet_0\tPet_1\tPet_2\tPet_3\ncat\t1\t0\t0\t0\n") +
                                          (patterns > 1 ? "dog\t0\t1\t0\t0\n" : ""));
    return folder
        .write("pets/model.toml", R"(format = 1
name = "pets"
algorithm = "leabra"
layer = [{ name = "Pet", type = "input", shape = [1, 4], toggles = true, labels = ["Cat", "<b>Dog", "Shire horse", "Fish"] },
         { name = "Hidden", shape = [3, 3] }]
path = [{ from = "Pet", to = "Hidden" }]
train = { patterns = "patterns.tsv", order = "sequential" }
)")
        .string();
}

void writeLoneUnit(TempFolder& folder, const std::string& file, const std::string& head,
                   const std::string& algorithm = "leabra") {
    folder.write(file, "format = 1\nalgorithm = '" + algorithm + "'\n" + head +
                           "\nlayer = [{ name = 'Unit', shape = [1, 2] }]\n");
}

// The window, with what these tests do to it.
class Classroom : public Workbench {
public:
    using Workbench::Workbench;

    SceneView& view = find<SceneView>();
    Scene& scene = view.scene();
    StartPage& page = find<StartPage>();
    Gallery& gallery = find<Gallery>();

    QWindow* surface() {
        auto* own = qobject_cast<QWindow*>(view.canvas().inputTarget());
        return own != nullptr ? own : window.windowHandle();
    }
    void show(const char* mode) {
        find<QAction>(mode).trigger();
        AXON_WAIT_UNTIL(surface()->isExposed());
        session.settle();
        QApplication::processEvents();
    }
    void clickUnit(UnitRef unit, Qt::KeyboardModifiers modifiers = {}, bool waits = true) {
        const QPoint global = view.mapToGlobal(scene.pixelOf(unit).toPoint());
        QTest::mouseClick(surface(), Qt::LeftButton, modifiers, surface()->mapFromGlobal(global));
        if (waits) {
            session.settle();
        }
    }
    [[nodiscard]] bool isOn(UnitRef unit) const { return scene.valueOf(unit) > 0.5F; }

    void awaitGallery() { AXON_WAIT_UNTIL(!gallery.isBusy()); }
    void openStartPage() {
        click("showStartPage");
        awaitGallery();
    }
    void addFolder(const std::filesystem::path& folder) {
        QTest::mouseClick(&find<QPushButton>("addFolder"), Qt::LeftButton);
        enterFile(*this, folder);
        finish(*this);
        awaitGallery();
    }
    ModelCard& card(const QString& name) { return find<ModelCard>("card:" + name); }
    QImage pictureOn(const QString& name) { return card(name).grab(card(name).pictureArea()).toImage(); }
    QStringList cardNames() {
        QStringList names;
        for (const ModelCard* each : gallery.cards()) {
            names << each->listing().name;
        }
        return names;
    }
    QStringList topics() {
        QStringList texts;
        for (const QLabel* heading : gallery.findChildren<QLabel*>("topic")) {
            texts << (heading->isHidden() ? QStringList() : QStringList{heading->text()});
        }
        return texts;
    }
    // Once layouts, which follow one another by events, have come to rest.
    QImage picture() {
        QImage last;
        AXON_WAIT_UNTIL(std::exchange(last, grabWindow(window, window.netView())) == last);
        return last;
    }
};

void addModes() {
    QTest::addColumn<QByteArray>("mode");
    QTest::newRow("3D") << QByteArray("net3D");
    QTest::newRow("2D") << QByteArray("net2D");
}

int inkIn(const QImage& image, const QRectF& area) {
    const QImage part = image.copy(area.toAlignedRect());
    int count = 0;
    for (int at = 0; at < part.width() * part.height(); ++at) {
        count += qGray(part.pixel(at % part.width(), at / part.width())) < 120 ? 1 : 0;
    }
    return count;
}

} // namespace

class ClassroomTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() {
        QSettings().clear();
        applyTheme(Theme::Light);
    }

    void labelsStandAtTheirUnits_data() { addModes(); }
    void labelsStandAtTheirUnits() {
        QFETCH(QByteArray, mode);
        TempFolder folder;
        Classroom room(writePets(folder, 1));
        room.show(mode);
        const std::vector<LabelPlace> labels = room.scene.diagram().labels;
        QCOMPARE(labels.size(), 4U);
        QCOMPARE(labels[1].text, "<b>Dog");
        const QImage picture = room.window.netView().grabScene();
        for (const LabelPlace& label : labels) {
            const QRectF bounds = label.outline().boundingRect();
            QVERIFY(QRectF(picture.rect()).contains(bounds));
            QVERIFY(inkIn(picture, bounds) > 15);
            QVERIFY(QLineF(label.centre, room.scene.pixelOf(label.unit)).length() < 100);
            QCOMPARE(
                std::ranges::count_if(
                    labels, [&](const LabelPlace& other) { return overlap(label.outline(), other.outline()); }),
                1);
        }
        QVERIFY(describeUnit(room.scene, horse).startsWith("Pet unit 2 “Shire horse”"));

        // With no room, the one unit that is on still has its name.
        room.run(Qt::Key_T);
        room.view.resize(240, 160);
        room.scene.fit();
        room.scene.zoom(0.25, room.view.rect().center());
        QVERIFY(room.scene.diagram().labels.empty());
        QVERIFY(calledOutUnits(room.scene) == std::vector{cat});
    }

    void layersAboveOneAnotherStayApartIn2D() {
        const Model model{.layers = {{.name = "Low", .shape = Shape::flat(1, 4)},
                                     {.name = "High", .shape = Shape::flat(1, 4)}}};
        const NetLayout flat =
            layOut(model, {.solid = false, .positions = {{"Low", {0, 0, 0}}, {"High", {0, 6, 0}}}});
        QVERIFY(flat.layers[1].plate().high.z() < flat.layers[0].plate().low.z());
    }

    void aTaskNamesItsUnits() {
        Classroom room("sir");
        room.session.settle();
        QVERIFY(describeUnit(room.scene, {0, 1}).startsWith("Input unit 1 “B”"));
        QVERIFY(std::ranges::count(room.scene.diagram().labels, "Recall", &LabelPlace::text) == 1);
        QVERIFY(!room.find<QLabel>("netHint").isVisible());
    }

    void aClickSwitchesAnInput_data() { addModes(); }
    void aClickSwitchesAnInput() {
        QFETCH(QByteArray, mode);
        TempFolder folder;
        Classroom room(writePets(folder, 1));
        room.show(mode);
        QVERIFY(room.find<QLabel>("netHint").isVisible());
        QVERIFY(room.textOf("netHint").startsWith("Click a unit of Pet"));
        const std::optional<UnitRef> picked = room.scene.picked();
        room.clickUnit(fish);
        QVERIFY(room.isOn(cat) && room.isOn(fish) && !room.isOn(horse));
        QCOMPARE(room.scene.picked(), picked);
        room.clickUnit(cat);
        QVERIFY(!room.isOn(cat) && room.isOn(fish));

        // Paused within a trial, whose inputs are set already.
        room.session.runner().step(Grain::Cycle, 5);
        room.session.settle();
        room.clickUnit(fish);
        QVERIFY(!room.isOn(fish));

        room.clickUnit(fish, Qt::ControlModifier);
        QVERIFY(room.scene.picked() == fish && !room.isOn(fish));
        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Return}) {
            QTest::keyClick(
                room.view.canvas().focusProxy() == nullptr ? room.window.windowHandle() : room.surface(), key);
            room.session.settle();
        }
        QVERIFY(room.isOn(horse));

        room.session.showVariable("s.Wt");
        room.session.settle();
        const int64_t elapsed = room.progress().elapsedCycles;
        room.clickUnit(cat);
        QVERIFY(room.scene.picked() == cat && room.progress().elapsedCycles == elapsed);
    }

    void aClickRepeatsThePatternAndLeavesTrainingAlone() {
        TempFolder folder;
        Classroom room(writePets(folder, 2));
        room.show("net2D");
        room.run(Qt::Key_T);
        room.clickUnit(fish);
        QCOMPARE(room.progress().trialName, "cat");
        QVERIFY(room.isOn(cat) && room.isOn(fish) && room.progress().mode == Mode::Test);

        // A second click during the first one's trial is shown too.
        room.session.runner().setSpeed(2);
        room.clickUnit(horse, {}, false);
        AXON_WAIT_UNTIL(room.frame().running);
        room.clickUnit(cat, {}, false);
        room.session.runner().setSpeed(0);
        room.session.settle();
        QVERIFY(!room.isOn(cat) && room.isOn(horse));

        room.session.runner().setSpeed(2);
        room.press(Qt::Key_Space);
        AXON_WAIT_UNTIL(room.frame().running && room.progress().trialName == "dog");
        room.clickUnit(fish, {}, false);
        const int cycle = room.progress().cycle;
        AXON_WAIT_UNTIL(room.progress().cycle > cycle + 1);
        QVERIFY(room.frame().running && room.progress().mode == Mode::Train);
    }

    void aNarrowNetViewClipsNoButton() {
        Session session;
        NetView view(session);
        session.open(std::make_unique<Runner>(loadSetup(SetupRequest{.model = "ra25"})));
        view.show();
        // Or the display's report of the first size could come after the next.
        QVERIFY(QTest::qWaitForWindowExposed(&view));
        const auto& more = Workbench::findIn<QToolButton>(view, "netMore");
        for (const int width : {900, 600, 440, 300, 900}) {
            view.resize(width, 400);
            QApplication::processEvents();
            QTRY_COMPARE(view.width(), width);
            QCOMPARE(more.isVisible(), width < 900);
            for (const QToolButton* button : view.findChildren<QToolButton*>()) {
                if (button->isVisible()) {
                    QVERIFY(button->width() >= button->sizeHint().width() &&
                            button->geometry().right() < width);
                } else if (button != &more) {
                    QVERIFY(more.menu()->actions().contains(
                        button->menu() != nullptr ? button->menu()->menuAction() : button->defaultAction()));
                }
            }
        }
    }

    void everyBundledModelIsOnACardOfItsOwnLook() {
        Classroom room("ra25");
        room.openStartPage();
        QVERIFY(room.page.isVisible() && !room.view.isVisible());
        QCOMPARE(room.topics(), courseTopics() + QStringList{"More models"});
        QStringList offered;
        QList<QImage> pictures;
        for (const ModelCard* card : room.gallery.cards()) {
            const Listing& listing = card->listing();
            offered << listing.name;
            for (const auto& twin : listing.twins) {
                offered << twin.first;
            }
            QVERIFY2(listing.fault.isEmpty() && card->hasThumbnail(), qPrintable(listing.name));
            const QImage picture = room.pictureOn(listing.name);
            QVERIFY2(!pictures.contains(picture), qPrintable(listing.name));
            pictures << picture;
            const int pixels = picture.width() * picture.height();
            QVERIFY(countPixels(picture, picture.pixelColor(picture.width() - 6, picture.height() - 3)) <
                    pixels - 300);
            QCOMPARE(countPixels(picture.copy(0, 0, 70, 26), room.page.palette().color(QPalette::Highlight)) >
                         200,
                     exists(listing.file.parent_path() / "lesson.md"));
        }
        for (const BundledModel& model : bundledModels()) {
            QCOMPARE(offered.count(toQt(model.name)), 1);
        }
        QVERIFY(room.card("ra25").accessibleDescription().contains("spiking and rate code"));

        applyTheme(Theme::Dark);
        QApplication::processEvents();
        QVERIFY(room.pictureOn("ra25").pixelColor(100, 4).lightness() < 90);
    }

    void theStartPageWorksFromTheKeyboard() {
        Classroom room("ra25");
        room.page.keepRecentFiles();
        room.press(Qt::Key_G, Qt::ControlModifier);
        room.awaitGallery();
        const QList<ModelCard*> cards = room.gallery.cards();
        room.press(Qt::Key_Down);
        room.press(Qt::Key_Right);
        QVERIFY(cards[1]->hasFocus());
        room.press(Qt::Key_Down);
        QVERIFY(QApplication::focusWidget()->y() > cards[1]->y() &&
                QApplication::focusWidget()->x() == cards[1]->x());
        room.press(Qt::Key_End);
        QCOMPARE(cards.last()->visibleRegion().boundingRect(), cards.last()->rect());
        for (int stop = 0; stop < 8; ++stop) {
            room.press(Qt::Key_Tab);
            QVERIFY(room.page.isAncestorOf(QApplication::focusWidget()));
        }

        cards.first()->setFocus();
        room.run(Qt::Key_T); // it begins a search, and steps no trial
        QCOMPARE(room.progress().elapsedCycles, 0);
        room.type("qqq");
        QVERIFY(room.cardNames().isEmpty() && room.find<QLabel>("noModels").isVisible());
        room.press(Qt::Key_Escape);
        QCOMPARE(room.gallery.cards(), cards);
        room.type("LINES self_org");
        QCOMPARE(room.cardNames(), {"self_org"});
        QCOMPARE(room.topics(), {"Learning"});
        room.press(Qt::Key_Return);
        finish(room);
        QCOMPARE(room.window.windowTitle(), "self_org");
        QVERIFY(!room.page.isVisible() && room.view.isVisible());
        room.run(Qt::Key_C);
        QCOMPARE(room.progress().cycle, 0);

        QApplication::processEvents();
        room.open("neuron");
        QApplication::processEvents();
        finish(room);
        room.openStartPage();
        auto& recent = room.find<QListWidget>("recentFiles");
        QCOMPARE(recent.count(), 2);
        QCOMPARE(recent.item(0)->text(), "neuron");
        QTest::mouseClick(recent.viewport(), Qt::LeftButton, {},
                          recent.visualItemRect(recent.item(1)).center());
        finish(room);
        QCOMPARE(room.window.windowTitle(), "self_org");
    }

    void atLaunchTheStartPageOffersNoWayBack() {
        Session session;
        MainWindow window(session);
        window.opener().open({.model = "ra25"});
        AXON_WAIT_UNTIL(session.isOpen() && !window.opener().isBusy());
        window.startPage().action()->setChecked(true);
        window.show();
        activate(window);
        QVERIFY(window.startPage().isVisible());
        QVERIFY(!Workbench::findIn<QPushButton>(window, "startBack").isVisible());
    }

    void theStartPageSaysWhereToStart() {
        Classroom room("ra25");
        room.openStartPage();
        const auto& back = room.find<QPushButton>("startBack");
        QCOMPARE(room.card("neuron").title(), "What makes a neuron fire?");
        QCOMPARE(room.card("sir2").title(), "sir2");
        QVERIFY(room.textOf("welcomeAdvice").contains("What makes a neuron fire?"));
        QTest::mouseClick(&room.find<QPushButton>("startHere"), Qt::LeftButton);
        finish(room);
        QCOMPARE(room.window.windowTitle(), "neuron");

        room.openStartPage();
        QVERIFY(back.isVisible() && back.text() == "Back to neuron");
        auto& create = room.find<QPushButton>("startNew");
        for (int stop = 0; stop < 3; ++stop) {
            room.press(Qt::Key_Tab);
        }
        QVERIFY(create.hasFocus());
        QTimer chooser;
        connect(&chooser, &QTimer::timeout, this, [menu = create.menu()] {
            if (menu->isVisible()) {
                QTest::mouseClick(menu, Qt::LeftButton, {},
                                  menu->actionGeometry(menu->actions().first()).center());
            }
        });
        chooser.start(20);
        QTest::mouseClick(&create, Qt::LeftButton);
        AXON_WAIT_UNTIL(!room.page.isVisible());
        finish(room);
        QVERIFY(room.window.opener().documentFiles().file().empty() && room.errors.isEmpty());
    }

    void searchingForATwinOpensTheTwin() {
        for (const char* name : {"ra25-leabra", "ra25-axon2", "ra25"}) {
            Classroom room("neuron");
            room.openStartPage();
            room.type(name);
            room.press(Qt::Key_Return);
            finish(room);
            QCOMPARE(room.window.windowTitle(), name);
        }
    }

    void aTeachersFolderIsAddedAndRemoved() {
        TempFolder folder;
        writePets(folder, 1);
        writeLoneUnit(folder, "week 1/rate/model.toml",
                      "name = '<b>A & B'\ntopic = '<i>Sleep'\ntwin = '../spiking'");
        writeLoneUnit(folder, "week 1/spiking/model.toml", "name = 'its twin'\ntwin = '../rate'", "axon");
        writeLoneUnit(folder, "loose.toml",
                      "name = 'loose'\ntopic = 'Neurons'\ntrain = { patterns = 'absent.tsv' }");
        folder.write("broken/model.toml", "format = 1\n[[layer\n");
        folder.write("pets/picture.png", "not a picture");
        QImage own(160, 90, QImage::Format_RGB32);
        own.fill(Qt::magenta);
        QVERIFY(own.save(toQt((folder / "week 1/rate/picture.png").string())));
        QStringList bundled;
        {
            Classroom room("ra25");
            room.openStartPage();
            bundled = room.cardNames();
            room.addFolder(folder.path());
            QCOMPARE(room.cardNames().size(), bundled.size() + 4);
        }
        Classroom room("ra25");
        room.openStartPage();
        QCOMPARE(room.topics(), courseTopics() + QStringList({"<i>Sleep", "More models"}));
        QVERIFY(room.card("<b>A & B").listing().twins.contains("its twin"));
        QVERIFY(countPixels(room.pictureOn("<b>A & B"), Qt::magenta) > 10'000);
        QVERIFY(countPixels(room.pictureOn("pets"), room.scene.style().colours->at(1)) > 50);
        QVERIFY(room.card("loose").accessibleDescription().contains("absent.tsv"));
        QVERIFY(room.card("broken").accessibleDescription().contains("model.toml:2"));

        QTest::mouseClick(&room.card("broken"), Qt::LeftButton);
        finish(room);
        const auto& message = Workbench::findIn<QLabel>(room.page, "bannerText");
        QVERIFY(message.isVisible() && message.text().contains("model.toml:2"));
        QCOMPARE(room.window.windowTitle(), "ra25");

        auto& folders = room.find<QListWidget>("modelFolders");
        QTest::mouseClick(folders.viewport(), Qt::LeftButton, {},
                          folders.visualItemRect(folders.item(0)).center());
        QTest::mouseClick(&room.find<QPushButton>("removeFolder"), Qt::LeftButton);
        room.awaitGallery();
        QCOMPARE(room.cardNames(), bundled);
        QVERIFY(exists(folder / "pets/model.toml"));

        folder.write("empty/notes.txt", "");
        room.addFolder(folder / "empty");
        QCOMPARE(folders.item(0)->text(), "empty: holds no models");
        room.press(Qt::Key_Escape);
        QVERIFY(!room.page.isVisible());
    }

    void presentationModeEnlargesAndGoesBackExactly_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("plots") << "ra25";
        QTest::newRow("gating") << "sir";
    }
    void presentationModeEnlargesAndGoesBackExactly() {
        QFETCH(QString, model);
        Classroom room(model.toStdString());
        room.window.resize(1920, 1080); // in less room, a circuit's names stay small
        room.show("net2D");
        room.run(Qt::Key_T);
        const QImage usual = room.picture();
        const int line = room.window.fontMetrics().height();
        const double name = room.scene.diagram().names[0].height();
        PlotWidget plot;
        plot.setPlot({.series = {{.points = {{0, 0}, {1, 1}}}}});
        const auto lineWidth = [&] {
            const QImage picture = plot.grab().toImage();
            return countPixels(picture.copy(0, picture.height() / 2 - 20, picture.width(), 10),
                               seriesColor(0, plot.palette()));
        };
        const int thin = lineWidth();

        room.press(Qt::Key_F9);
        QVERIFY(room.picture() != usual);
        QVERIFY(room.window.fontMetrics().height() > 1.3 * line);
        QVERIFY(room.scene.diagram().names[0].height() > 1.25 * name);
        QVERIFY(lineWidth() > 1.5 * thin);
        QVERIFY(room.find<QLabel>("speedText").width() >= room.find<QLabel>("speedText").sizeHint().width());
        QVERIFY2(room.window.minimumWidth() <= 1280 && room.window.minimumHeight() <= 720,
                 qPrintable(QString("%1x%2").arg(room.window.minimumWidth()).arg(room.window.minimumHeight())));

        room.press(Qt::Key_F9);
        QCOMPARE(lineWidth(), thin);
        QCOMPARE(room.picture(), usual);
    }

    void presentationModeIsRemembered() {
        const QFont usual = QApplication::font();
        {
            Classroom room("neuron", true);
            choose(room, "presentation");
            room.window.close();
        }
        QCOMPARE(QApplication::font(), usual);
        Classroom room("neuron", true);
        QVERIFY(room.window.fontMetrics().height() > 1.3 * QFontMetrics(usual).height());
        choose(room, "presentation");
        QCOMPARE(room.window.font().pointSizeF(), usual.pointSizeF());
    }
};

AXON_WINDOW_TEST_MAIN(ClassroomTest)
#include "classroom_test.moc"
