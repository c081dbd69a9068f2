// Starting on awkward machines, and getting help.

#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/text.hpp"

#include <QClipboard>
#include <QDockWidget>
#include <QFile>
#include <QImage>
#include <QProcess>
#include <QPushButton>
#include <QRandomGenerator>
#include <QScreen>
#include <QSettings>
#include <QTextBrowser>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

using Words = std::vector<std::string>;

// The program, with settings of its own.
struct Machine {
    [[nodiscard]] Words command(const Words& environment, const Words& options) const {
        Words words{"XDG_CONFIG_HOME=" + folder.path().string()};
        words.insert(words.end(), environment.begin(), environment.end());
        words.insert(words.end(), {programFolder() / "axon-workbench", "ra25"});
        words.insert(words.end(), options.begin(), options.end());
        return words;
    }

    // Null if the program failed.
    QImage picture(const Words& environment, Words options = {}) {
        options.insert(options.end(), {"--screenshot", folder / "window.png", "--trials", "2"});
        last = runProgram("/usr/bin/env", command(environment, options));
        return last.status == 0 ? QImage(toQt((folder / "window.png").string())) : QImage();
    }

    void crashWhileStarting() const {
        QStringList words;
        for (const std::string& word : command({}, {})) {
            words << toQt(word);
        }
        QProcess process;
        process.start("/usr/bin/env", words);
        std::error_code absent;
        AXON_WAIT_UNTIL(file_size(folder / "axon-workbench/opengl.lock", absent) > 0 && !absent);
        process.kill();
        process.waitForFinished();
    }

    TempFolder folder;
    Outcome last;
};

// The middle of the network's picture.
QImage networkIn(const QImage& window) {
    return window.copy(400, 150, 500, 200);
}

int differingPixels(const QImage& oneWindow, const QImage& otherWindow) {
    if (oneWindow.isNull() || otherWindow.isNull()) {
        throw std::runtime_error("the program gave no picture");
    }
    const QImage one = networkIn(oneWindow);
    const QImage other = networkIn(otherWindow);
    int count = 0;
    for (int y = 0; y < one.height(); ++y) {
        for (int x = 0; x < one.width(); ++x) {
            count += one.pixel(x, y) != other.pixel(x, y) ? 1 : 0;
        }
    }
    return count;
}

} // namespace

class StartupTest : public QObject {
    Q_OBJECT

private slots:
    void anOldDriverGivesThePictureOf2d() {
        Machine machine;
        const QImage flat = networkIn(machine.picture({}, {"--2d"}));
        QVERIFY(!flat.isNull() && flat != networkIn(machine.picture({})));
        QVERIFY(flat == networkIn(machine.picture({"MESA_GL_VERSION_OVERRIDE=2.1"})));
    }

    void openGL33OnEglGives3d() {
        Machine machine;
        const QImage solid = machine.picture({});
        const QImage onEgl = machine.picture({"QT_XCB_GL_INTEGRATION=xcb_egl", "MESA_GL_VERSION_OVERRIDE=3.3"});
        QVERIFY(machine.last.err.find("makeCurrent") == std::string::npos);
        QVERIFY(differingPixels(onEgl, solid) <= 10);
    }

    void aCrashedStartIsFollowedBy2dUntil3dIsAskedFor() {
        Machine machine;
        const QImage solid = machine.picture({});
        machine.crashWhileStarting();
        for (int start = 0; start < 2; ++start) {
            QVERIFY(differingPixels(machine.picture({"LD_DEBUG=files"}), solid) > 5000);
            AXON_VERIFY_CONTAINS(machine.last.err, "drawn in 2D", "--3d");
            QVERIFY(machine.last.err.find("_dri.so") == std::string::npos);
        }
        // Where two faces meet, a pixel can take the shade of either from one start to the next.
        constexpr int strayPixels = 10;
        QVERIFY(differingPixels(machine.picture({"LD_DEBUG=files"}, {"--3d"}), solid) <= strayPixels);
        AXON_VERIFY_CONTAINS(machine.last.err, "_dri.so");
        QVERIFY(differingPixels(machine.picture({}), solid) <= strayPixels);
    }

    void aMissingDisplayIsNotBlamedOnTheDriver() {
        Machine machine;
        QVERIFY(machine.picture({"QT_QPA_PLATFORM=nothing"}).isNull());
        QVERIFY(!machine.picture({}).isNull() && machine.last.err.find("2D") == std::string::npos);
    }

    void itStartsWithNoHomeAndOnAFineScreen() {
        Machine machine;
        const std::string nowhere = machine.folder.write("a file", "") / "home";
        QCOMPARE(machine.picture({"HOME=" + nowhere, "XDG_CONFIG_HOME=" + nowhere}).width(), 1366);
        QCOMPARE(machine.picture({"QT_SCALE_FACTOR=2"}, {"--2d"}).width(), 2 * 1366);
        const QImage dark = machine.picture({"QT_SCALE_FACTOR=1.5"}, {"--theme", "dark"});
        QCOMPARE(dark.width(), 1366 * 3 / 2);
        QVERIFY(
            dark.scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation).pixelColor(0, 0).lightness() <
            90);
    }

    void noOpenGLGivesThePictureOf2d() {
        Machine machine;
        const QImage flat = networkIn(machine.picture({}, {"--2d"}));
        QVERIFY(!flat.isNull() && flat == networkIn(machine.picture({"QT_XCB_GL_INTEGRATION=none"})));
    }

    void theStartPageTellsOfTheFallback() {
        // The banner's colour down the left edge of the screen, where the page is otherwise plain.
        const QPalette palette = QApplication::palette();
        const QColor banner = blend(palette.color(QPalette::Base), warningColor(palette), 0.18F);
        const auto isShown = [&] {
            const QImage screen = QApplication::primaryScreen()->grabWindow(0).toImage();
            int rows = 0;
            for (int y = 0; y < screen.height(); ++y) {
                int width = 0;
                for (int x = 0; x < screen.width(); x += 10) {
                    width += screen.pixel(x, y) == banner.rgb() ? 10 : 0;
                }
                rows += width > 1000 ? 1 : 0; // wider than the network's own
            }
            return rows > 0;
        };
        Machine machine;
        machine.crashWhileStarting();
        QProcess process;
        process.start("/usr/bin/env",
                      {toQt("XDG_CONFIG_HOME=" + machine.folder.path().string()),
                       toQt((programFolder() / "axon-workbench").string()), "--theme", "light"});
        AXON_WAIT_UNTIL(isShown());
        process.kill();
        process.waitForFinished();
    }

    void damagedSettingsLeaveAWindowThatWorks_data() {
        QTest::addColumn<QString>("damage");
        for (const char* damage : {"random", "truncated", "absurd"}) {
            QTest::newRow(damage) << damage;
        }
    }

    void damagedSettingsLeaveAWindowThatWorks() {
        QFETCH(QString, damage);
        Workbench("ra25", true).window.close();
        QByteArray noise(4000, 0);
        QRandomGenerator random(1);
        for (char& byte : noise) {
            byte = static_cast<char>(random.generate());
        }
        QSettings settings;
        settings.sync();
        QFile file(settings.fileName());
        if (damage == "truncated") {
            QVERIFY(file.resize(file.size() / 2));
        } else if (damage == "random") {
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(noise) > 0);
            file.close();
        } else {
            QWidget far;
            far.setGeometry(-20000, 20000, 9000, 9000);
            settings.setValue("window/geometry", far.saveGeometry());
            QVariantMap layouts = settings.value("window/layouts").toMap();
            for (QVariant& layout : layouts) {
                layout = layout.toByteArray().left(150) + noise;
            }
            settings.setValue("window/layouts", layouts);
            for (const char* key :
                 {"window/theme", "window/presentation", "start/recentFiles", "start/folders"}) {
                settings.setValue(key, QStringList{"", "<b>", QString(5000, 'x'), file.fileName()});
            }
            settings.setValue("cameras-1/ra25-3d-1", "7 1e8 -1e8 0 1e8 -1e8");
        }
        settings.sync();
        {
            Workbench bench("ra25", true);
            QVERIFY(bench.window.screen()->geometry().contains(bench.window.geometry().center()));
            QVERIFY(bench.window.width() <= bench.window.screen()->geometry().width());
            QVERIFY(bench.window.netView().width() >= 400 && bench.find<QDockWidget>("scopeDock").isVisible());
            bench.press(Qt::Key_1, Qt::AltModifier);
            bench.run(Qt::Key_T);
            QVERIFY(bench.progress().elapsedCycles > 0 && bench.errors.isEmpty());
            bench.press(Qt::Key_G, Qt::ControlModifier);
            QVERIFY(bench.find<QWidget>("startPage").isVisible());
            bench.window.close();
        }
        QVERIFY(QSettings().value("window/geometry").toByteArray().size() > 20);
        settings.clear();
    }

    void theManualOpensAndItsLinksWork() {
        Workbench bench("ra25");
        bench.press(Qt::Key_F1, Qt::ShiftModifier);
        auto& pages = *bench.find<QWidget>("manual").findChild<QTextBrowser*>();
        QVERIFY(pages.toPlainText().startsWith("Axon Workbench"));
        QTest::keyClick(&pages, Qt::Key_Tab);
        QTest::keyClick(&pages, Qt::Key_Return);
        QVERIFY(pages.toPlainText().startsWith("Installing"));
    }

    void aboutCopiesTheVersions() {
        Workbench bench("ra25");
        bench.find<QAction>("about").trigger();
        QTest::mouseClick(&bench.find<QPushButton>("copyVersions"), Qt::LeftButton);
        const std::string best = runAxon({"--vector-targets"}).out;
        AXON_VERIFY_CONTAINS(QApplication::clipboard()->text().toStdString(), std::string("Qt ") + qVersion(),
                             "Renderer: 3D, OpenGL on", "Vector target: " + best.substr(0, best.find('\n')));
    }
};

AXON_WINDOW_TEST_MAIN(StartupTest)
#include "startup_test.moc"
