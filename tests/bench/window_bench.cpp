// Trains flat out in the real window, and prints one row of figures for table.py.

#include "app/options/setup_options.hpp"
#include "views/network/net_view.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/main_window.hpp"

#include <QAction>
#include <QApplication>
#include <QScreen>
#include <QTest>
#include <QTimer>
#include <fmt/core.h>

#include <clocale>
#include <ctime>

namespace {

using namespace axon;
using namespace axon::views;
using Stopwatch = std::chrono::steady_clock;

double msSince(Stopwatch::time_point start) {
    return std::chrono::duration<double, std::milli>(Stopwatch::now() - start).count();
}

// Processor time so far, which says more than the clock on a busy machine.
struct Effort {
    double engineMs = 0; // of the simulation's first thread
    double otherMs = 0;
};

Effort effortSoFar(Runner& runner) {
    const auto msOn = [](clockid_t clock) {
        timespec time{};
        clock_gettime(clock, &time);
        return 1e3 * static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e6;
    };
    double engineMs = 0;
    runner.post([&](Simulation&) { engineMs = msOn(CLOCK_THREAD_CPUTIME_ID); }).get();
    return {engineMs, msOn(CLOCK_PROCESS_CPUTIME_ID) - engineMs};
}

// The window goes on drawing meanwhile.
double msToTrain(Runner& runner, int epochs) {
    QEventLoop loop;
    const auto start = Stopwatch::now();
    runner.step(Grain::Epoch, epochs);
    auto elapsed = std::async(std::launch::async, [&] {
        runner.waitUntilIdle();
        QMetaObject::invokeMethod(&loop, "quit", Qt::QueuedConnection);
        return msSince(start);
    });
    loop.exec();
    return elapsed.get();
}

// As for the command line, the first epoch is left out.
void timeTrials(Session& session, int epochs) {
    msToTrain(session.runner(), 1);
    const Effort before = effortSoFar(session.runner());
    const double ms = msToTrain(session.runner(), epochs - 1);
    const Effort after = effortSoFar(session.runner());
    const double trials = (epochs - 1.0) * session.frame()->outline->trialsPerEpoch;
    fmt::print("TrialMs\tEngineMs\tOtherCores\n{}\t{}\t{}\n", ms / trials,
               (after.engineMs - before.engineMs) / trials, (after.otherMs - before.otherMs) / ms);
}

// Reads the screen itself, so a frame counts only if it was drawn. That takes time, and so is done apart.
void countFrames(Session& session, const QWidget& scene) {
    constexpr int watchedMs = 3000;
    constexpr int pauseMs = 8;
    const QRect band(scene.mapToGlobal(QPoint(scene.width() / 4, 0)), QSize(scene.width() / 2, scene.height()));
    QImage shown;
    int frames = -1;
    double longestWait = 0;
    auto lastLook = Stopwatch::now();

    QEventLoop loop;
    QTimer look;
    look.setSingleShot(true);
    look.setTimerType(Qt::PreciseTimer);
    QObject::connect(&look, &QTimer::timeout, [&] {
        // A click would have waited as long as this timer has.
        longestWait = std::max(longestWait, msSince(lastLook) - pauseMs);
        QImage now = scene.screen()->grabWindow(0, band.x(), band.y(), band.width(), band.height()).toImage();
        frames += now != shown ? 1 : 0;
        shown = std::move(now);
        lastLook = Stopwatch::now();
        look.start(pauseMs);
    });
    const auto start = Stopwatch::now();
    session.runner().step(Grain::Run, 1000); // a run may stop early
    look.start(pauseMs);
    QTimer::singleShot(watchedMs, &loop, &QEventLoop::quit);
    loop.exec();
    fmt::print("Frames\tWaitMs\n{}\t{}\n", 1e3 * frames / msSince(start), longestWait);
}

void measure(char* program, const Arguments& arguments) {
    SetupRequest request = setupRequest(arguments);
    Setup setup = loadSetup(request);
    const int epochs = std::max(setup.model.train.epochs, 2);
    auto runner = std::make_unique<Runner>(std::move(setup));

    NetView::prepareGraphics();
    int wordCount = 1;
    const QApplication application(wordCount, &program);
    std::setlocale(LC_NUMERIC, "C");
    Session session;
    MainWindow window(session);
    window.opener().adopt(std::move(request), std::move(runner));
    window.show();
    if (!QTest::qWaitForWindowExposed(&window, 60'000)) {
        throw std::runtime_error("the window did not appear");
    }
    window.netView().grabScene(); // returns once the shaders are compiled and a first frame is drawn
    if (arguments.has("flat")) {
        window.findChild<QAction*>("net2D")->trigger();
    }
    session.runner().setSpeed(0);
    if (arguments.has("count-frames")) {
        countFrames(session, *window.netView().sceneWidget());
    } else {
        timeTrials(session, epochs);
    }
}

} // namespace

int main(int argc, char** argv) {
    try {
        const Options own{epochsOption(),
                          {"flat", "", "show the network in 2D"},
                          {"count-frames", "", "count frames instead of timing trials"}};
        measure(argv[0], Arguments({argv + 1, argv + argc}, setupOptions() + own));
    } catch (const std::exception& error) {
        fmt::print(stderr, "window_bench: {}\n", error.what());
        return 1;
    }
}
