// Random use of the real window while it trains. It is meant for the asan-window preset.

#include "tests/support/folders.hpp"
#include "tests/views/monkey/monkey.hpp"
#include "tests/views/monkey/trail.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/recovery/recovery.hpp"

#include <QAction>
#include <QDesktopServices>
#include <QDir>
#include <QDockWidget>
#include <QUrl>

#include <algorithm>
#include <array>
#include <filesystem>
#include <future>
#include <utility>

using namespace axon;
using namespace axon::test;

namespace {

constexpr int usualActions = 5000;
constexpr int actionsOnAModel = 250;
// Both algorithms, each circuit, a single neuron, and controls, curves and lessons.
constexpr std::array models{"ra25",  "sir", "neuron", "inhib",     "pat_assoc",
                            "faces", "rl",  "fsa",    "dendrites", "hip"};

int setting(const char* name, int usual) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : usual;
}

QString listed(const QMap<QString, int>& counts) {
    QStringList parts;
    for (const QString& name : counts.keys()) {
        parts << QString("%1 %2").arg(name).arg(counts[name]);
    }
    return parts.join(", ");
}

// Follows the simulation, and sets it going again when the monkey has left it standing for a few actions.
class Coach : public QObject {
public:
    Coach(Workbench& bench, const Trail& trail) : bench_(bench), trail_(trail) {
        connect(&bench.session, &views::Session::frameArrived, this, [this] {
            const int64_t now = bench_.progress().elapsedCycles;
            cycles += std::max<int64_t>(now - std::exchange(elapsed_, now), 0);
        });
    }

    void beforeAction() {
        ++looks;
        if (bench_.frame().running) {
            ++looksWhileRunning;
        } else if (looks % 4 == 0 && !bench_.session.runner().peekFrame()->running) {
            trail_.note("(train)");
            bench_.find<QAction>("train").trigger();
        }
    }

    int64_t cycles = 0;
    int looks = 0;
    int looksWhileRunning = 0;

private:
    Workbench& bench_;
    const Trail& trail_;
    int64_t elapsed_ = 0;
};

// If one of them hangs, so does this, and the watchdog reports it.
void awaitOtherThreads(Workbench& bench, const Trail& trail) {
    trail.note("(wait for the simulation and for files)");
    while (bench.window.opener().isBusy()) {
        QTest::qWait(10);
    }
    bench.session.runner().post([](Simulation&) {}).get();
}

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

public Q_SLOTS:
    void ignoreLink(const QUrl& /*link*/) {}

private Q_SLOTS:
    // Whatever the window reads or writes is in one folder, and it can start no other program.
    void initTestCase() {
        std::filesystem::copy(sourceFolder() / "models", folder_ / "models",
                              std::filesystem::copy_options::recursive);
        qputenv("AXON_MODELS_DIR", (folder_ / "models").c_str());
        for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "PATH"}) {
            qputenv(name, home_.path().c_str());
        }
        QDir::setCurrent(QString::fromStdString(home_.path().string()));
        QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        for (const char* scheme : {"http", "https", "mailto", "file"}) {
            QDesktopServices::setUrlHandler(scheme, this, "ignoreLink");
        }
    }

    void cleanupTestCase() {
        for (const char* scheme : {"http", "https", "mailto", "file"}) {
            QDesktopServices::unsetUrlHandler(scheme);
        }
    }

    void randomUseNeitherCrashesNorHangs() {
        const int seed = setting("AXON_MONKEY_SEED", 1);
        const int actions = setting("AXON_MONKEY_ACTIONS", usualActions);
        const Trail trail(seed);
        Workbench bench(models.front());
        bench.find<views::Recovery>().start(home_ / "recovery");
        Coach coach(bench, trail);
        Monkey monkey(bench.window, QString::fromStdString(folder_.path().string()), seed, trail);
        const Monkey::Tally& tally = monkey.tally();

        for (size_t round = seed; tally.actions < actions; ++round) {
            const char* model = models[round % models.size()];
            trail.note(QString("(open %1)").arg(model));
            bench.open(model);
            monkey.play(std::min(actionsOnAModel, actions - tally.actions), [&] { coach.beforeAction(); });
            awaitOtherThreads(bench, trail);
        }
        trail.note("(close)");

        qInfo().noquote() << tally.actions << "actions:" << listed(tally.kinds);
        qInfo().noquote() << "The slowest took" << Trail::slowest();
        qInfo().noquote() << "Input to panels:" << listed(tally.panels);
        qInfo().noquote() << tally.commands.size() << "commands, of which unused:" << tally.commands.keys(0);
        qInfo() << coach.cycles << "cycles; running at" << 100 * coach.looksWhileRunning / coach.looks
                << "% of the actions;" << bench.errors.size() << "errors shown to the user";
        if (actions < usualActions) {
            return; // too few to reach everything
        }
        for (const QString& kind : Monkey::kinds()) {
            QVERIFY2(tally.kinds.value(kind) >= 10, qPrintable(kind));
        }
        for (const QDockWidget* dock : bench.window.findChildren<QDockWidget*>()) {
            QVERIFY2(tally.panels.value(dock->objectName()) >= 10, qPrintable(dock->objectName()));
        }
        // A few are on offer only for a moment.
        QVERIFY(tally.commands.size() >= 100);
        QVERIFY(tally.commands.keys(0).size() <= tally.commands.size() / 20);
        QVERIFY(coach.looksWhileRunning > coach.looks / 2);
        QVERIFY(coach.cycles >= 20'000);
        QVERIFY(!bench.errors.isEmpty());
    }

private:
    TempFolder folder_;
    TempFolder home_;
};

AXON_WINDOW_TEST_MAIN(MonkeyTest)
#include "monkey_slow_test.moc"
