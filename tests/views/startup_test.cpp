// Starting on awkward machines, and getting help.

#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/common/text.hpp"

#include <QClipboard>
#include <QImage>
#include <QProcess>
#include <QPushButton>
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

    void aCrashedStartIsFollowedBy2dUntil3dIsAskedFor() {
        Machine machine;
        const QImage solid = machine.picture({});
        machine.crashWhileStarting();
        for (int start = 0; start < 2; ++start) {
            QVERIFY(!machine.picture({"LD_DEBUG=files"}).isNull());
            AXON_VERIFY_CONTAINS(machine.last.err, "drawn in 2D", "--3d");
            QVERIFY(machine.last.err.find("_dri.so") == std::string::npos);
        }
        QVERIFY(networkIn(machine.picture({"LD_DEBUG=files"}, {"--3d"})) == networkIn(solid));
        AXON_VERIFY_CONTAINS(machine.last.err, "_dri.so");
        QVERIFY(networkIn(machine.picture({})) == networkIn(solid));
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
