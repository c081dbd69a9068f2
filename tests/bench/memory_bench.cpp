// Trains flat out in the real window, run after run, with each panel in front in turn, and prints the course of
// its resident memory.

#include "app/options/setup_options.hpp"
#include "views/network/net_view.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/main_window.hpp"
#include "views/window/recovery/recovery.hpp"

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <QTimer>
#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <span>
#include <stdexcept>
#include <vector>

namespace {

using namespace axon;
using namespace axon::views;

constexpr int sampleCount = 120;
constexpr int samplesInRow = 6;
constexpr int panelMilliseconds = 1500;
constexpr double mostGrowthPercent = 2;

struct Sample {
    double minutes = 0;
    double megabytes = 0;
};

double residentMegabytes() {
    QProcess ps;
    ps.start("ps", {"-o", "rss=", "-p", QString::number(QCoreApplication::applicationPid())});
    ps.waitForFinished();
    return ps.readAllStandardOutput().trimmed().toDouble() / 1024;
}

// By least squares, since single samples rise and fall with the panel in front.
double megabytesAMinute(std::span<const Sample> samples) {
    double meanMinutes = 0;
    for (const Sample& sample : samples) {
        meanMinutes += sample.minutes / static_cast<double>(samples.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const Sample& sample : samples) {
        covariance += (sample.minutes - meanMinutes) * sample.megabytes;
        variance += (sample.minutes - meanMinutes) * (sample.minutes - meanMinutes);
    }
    return covariance / variance;
}

void printGrowth(std::span<const Sample> samples) {
    const auto lastHalf = samples.last(samples.size() / 2);
    const double growth = megabytesAMinute(lastHalf) * samples.back().minutes / 2;
    const double percent = 100 * growth / lastHalf.front().megabytes;
    fmt::print("\nGrowth over the last half: {:.1f} MB, or {:.2f}%. At most {}%: {}\n", growth, percent,
               mostGrowthPercent, percent <= mostGrowthPercent ? "yes" : "NO");
}

void showNextPanel(MainWindow& window, int turn) {
    Workspaces& workspaces = window.workspaces();
    QList<Dock*> docks = workspaces.docks().all();
    docks.removeIf([&](const Dock* dock) { return !workspaces.docks().isUseful(dock->name()); });
    workspaces.bringUp(docks[turn % docks.size()]->name());
}

std::vector<Sample> sampleWhileTraining(MainWindow& window, Session& session, int minutes) {
    QEventLoop loop;
    QTimer training;
    QObject::connect(&training, &QTimer::timeout, [&] {
        if (!session.runner().peekFrame()->running) {
            window.findChild<QAction*>("train")->trigger();
        }
    });
    QTimer panels;
    int turn = 0;
    QObject::connect(&panels, &QTimer::timeout, [&] { showNextPanel(window, turn++); });

    std::vector<Sample> samples;
    QElapsedTimer clock;
    QTimer sampling;
    sampling.setTimerType(Qt::PreciseTimer);
    QObject::connect(&sampling, &QTimer::timeout, [&] {
        samples.push_back({static_cast<double>(clock.elapsed()) / 60'000, residentMegabytes()});
        if (samples.size() % samplesInRow == 0) {
            const Frame& frame = *session.frame();
            fmt::print("{:.1f}\t{}\t{}\t{:.1f}\n", samples.back().minutes, frame.progress.run,
                       frame.progress.epoch, samples.back().megabytes);
            std::fflush(stdout);
        }
        if (samples.size() == sampleCount) {
            loop.quit();
        }
    });
    fmt::print("Minutes\tRun\tEpoch\tResidentMB\n");
    clock.start();
    training.start(100);
    panels.start(panelMilliseconds);
    sampling.start(minutes * (60'000 / sampleCount));
    loop.exec();
    return samples;
}

void measure(char* program, const Arguments& arguments) {
    const int minutes = arguments.count("minutes", 1).value_or(10);
    SetupRequest request = setupRequest(arguments);
    if (request.model.empty()) {
        request.model = "ra25";
    }
    auto runner = std::make_unique<Runner>(loadSetup(request));

    NetView::prepareGraphics();
    int wordCount = 1;
    const QApplication application(wordCount, &program);
    std::setlocale(LC_NUMERIC, "C");
    if (residentMegabytes() == 0) {
        throw std::runtime_error("the program ps is needed to read the memory in use");
    }
    const QTemporaryDir autosaves;
    Session session;
    MainWindow window(session);
    window.opener().adopt(std::move(request), std::move(runner));
    window.findChild<Recovery*>()->start(autosaves.path().toStdString());
    window.show();
    // So that the panels about one unit have work to do.
    session.pick({session.outline().model.layers.size() / 2, 0});
    session.runner().setSpeed(0);
    printGrowth(sampleWhileTraining(window, session, minutes));
}

} // namespace

int main(int argc, char** argv) {
    try {
        const Options own{{"minutes", "N", "how long to train; default 10"}};
        measure(argv[0], Arguments({argv + 1, argv + argc}, setupOptions() + own));
    } catch (const std::exception& error) {
        fmt::print(stderr, "memory_bench: {}\n", error.what());
        return 1;
    }
}
