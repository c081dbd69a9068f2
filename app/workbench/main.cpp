#include "app/options/setup_options.hpp"
#include "core/document/contents.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "views/network/net_view.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/window/driver_guard.hpp"
#include "views/window/main_window.hpp"
#include "views/window/recovery/checkpoint_menu.hpp"
#include "views/window/recovery/recovery.hpp"
#include "views/window/recovery/restored_run.hpp"
#include "views/window/screenshot.hpp"
#include "views/window/start/start_page.hpp"

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QScreen>
#include <QStyle>
#include <QThread>
#include <QTimer>
#include <QWindow>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstdlib>
#include <iostream>
#include <utility>

namespace {

using namespace axon;
using namespace axon::views;

constexpr const char* firstModel = "ra25";

Options workbenchOptions() {
    return setupOptions() +
           Options{epochsOption(),
                   {"allow-changes", "", "open a checkpoint although settings or data have changed"},
                   {"theme", "NAME", "system, light or dark (default: the one last used)"},
                   {"2d", "", "draw the network flat, and load no OpenGL driver"},
                   {"3d", "", "try OpenGL again, after it has crashed a start"},
                   {"screenshot", "FILE.png", "save a picture of the whole window, and exit"},
                   {"trials", "N", "with --screenshot: train for N trials first (default 0)"},
                   helpOption(),
                   versionOption()};
}

std::optional<Theme> chosenTheme(const Arguments& arguments) {
    if (!arguments.has("theme")) {
        return std::nullopt;
    }
    const std::string name = arguments.text("theme");
    const qsizetype index = themeNames().indexOf(QString::fromStdString(name));
    if (index < 0) {
        throw InputError({"--theme"}, "must be system, light or dark, not \"" + name + '"');
    }
    return static_cast<Theme>(index);
}

DriverGuard::Choice graphicsChoice(const Arguments& arguments) {
    if (arguments.has("2d") && arguments.has("3d")) {
        throw InputError({"--3d"}, "cannot be given with --2d");
    }
    return arguments.has("2d")
               ? DriverGuard::Choice::Flat
               : (arguments.has("3d") ? DriverGuard::Choice::Solid : DriverGuard::Choice::Usual);
}

// On a small laptop, the title bar would push the status line off the screen.
void showWhole(QWidget& window) {
    const QSize framed = window.size() + QSize(0, window.style()->pixelMetric(QStyle::PM_TitleBarHeight));
    if (framed.boundedTo(window.screen()->availableSize()) != framed && !window.isFullScreen()) {
        window.setWindowState(Qt::WindowMaximized);
    }
    window.show();
}

// Options that change a model are meant for the first one, so it is shown at once.
bool wantsStartPage(const Arguments& arguments) {
    constexpr std::array forModel{"set",     "params", "param-set", "patterns",
                                  "control", "task",   "weights",   "epochs"};
    return arguments.operands().empty() &&
           std::ranges::none_of(forModel, [&](const char* option) { return arguments.has(option); });
}

// Qt would abort without a display. A screenshot needs none.
void findDisplay([[maybe_unused]] bool forScreenshot) {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        if (!qEnvironmentVariableIsEmpty(variable)) {
            return;
        }
    }
    if (!forScreenshot) {
        throw std::runtime_error("there is no display to open a window on; \"axon run\" trains in a terminal");
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
}

// Qt also aborts if the display that is named cannot be reached.
void exitOnFatalMessage(QtMsgType type, const QString& message) {
    if (type == QtFatalMsg) {
        std::cerr
            << "axon-workbench: cannot open a window on this display; \"axon run\" trains in a terminal\n";
        std::_Exit(1);
    }
    std::cerr << message.toStdString() << '\n';
}

void waitUntilShown(const QWidget& window) {
    constexpr int patienceMilliseconds = 10'000;
    QElapsedTimer clock;
    clock.start();
    do {
        QThread::msleep(10);
        QApplication::processEvents();
    } while (!window.windowHandle()->isExposed() && !clock.hasExpired(patienceMilliseconds));
    // The docks settle in steps, each of which asks for the next.
    for (int step = 0; step < 5; ++step) {
        QThread::msleep(2);
        QApplication::processEvents();
    }
}

void takeScreenshot(MainWindow& window, Session& session, int trials, const std::string& file) {
    checkOutputOf(session.document(), file, OutputKind::Other);
    if (trials > 0) {
        session.runner().setSpeed(0);
        session.runner().step(Grain::Trial, trials);
        session.settle();
    }
    window.show();
    waitUntilShown(window);
    savePicture(grabWindow(window, window.netView()), file);
    if (!session.frame()->fault.empty()) {
        throw std::runtime_error(session.frame()->fault);
    }
}

// Whether it reads files outside its folder that the user has yet to allow.
bool needsQuestion(const SetupRequest& request, bool canAsk) {
    const Paths outside = isCheckpoint(request.model)
                              ? unallowedFiles(readCheckpointContents(request.model))
                              : unallowedFiles(readModel(findModel(request.model)), request);
    if (!outside.empty() && !canAsk) {
        throw InputError({request.model},
                         "this reads " + outside.front().string() +
                             ", which lies outside its folder, and --screenshot cannot ask; "
                             "allow it once in the window, or give it as --patterns or --weights");
    }
    return !outside.empty();
}

void openAfterQuestion(const SetupRequest& request, Session& session, MainWindow& window) {
    if (isCheckpoint(request.model)) {
        (new CheckpointMenu(session, window.opener(), &window))->open(request.model);
    } else {
        window.opener().open(request);
    }
}

int run(char* program, const Arguments& arguments) {
    const bool forScreenshot = arguments.has("screenshot");
    const int trials = arguments.count("trials", 0).value_or(0);
    if (arguments.has("trials") && !forScreenshot) {
        throw InputError({"--trials"}, "works only with --screenshot");
    }
    const std::optional<Theme> theme = chosenTheme(arguments);
    SetupRequest request = setupRequest(arguments);
    if (request.model.empty()) {
        request.model = firstModel;
    }
    QApplication::setOrganizationName("axon-workbench");
    // Until the user has answered, the first model is open.
    const std::optional<SetupRequest> awaitingConsent =
        needsQuestion(request, !forScreenshot)
            ? std::optional(std::exchange(request, {.model = firstModel, .threads = request.threads}))
            : std::nullopt;
    const std::shared_ptr<RestoredRun> restored =
        isCheckpoint(request.model)
            ? restoreRunAtStart(request, arguments.has("allow-changes") ? Changes::Allow : Changes::Refuse)
            : nullptr;
    auto runner = restored ? nullptr : std::make_unique<Runner>(loadForEditing(request));
    for (const Warning& warning : restored ? restored->warnings : runner->warnings()) {
        std::cerr << "axon-workbench: warning: " << warning.message() << '\n';
    }

    findDisplay(forScreenshot);
    NetView::prepareGraphics();
    static DriverGuard guard(graphicsChoice(arguments)); // static for the handler below
    int wordCount = 1;                                   // the options are ours, so Qt sees none of them
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
        if (type == QtFatalMsg) {
            guard.noteStarted(); // the display is at fault
        }
        exitOnFatalMessage(type, message);
    });
    const QApplication application(wordCount, &program);
    qInstallMessageHandler(nullptr);
    std::setlocale(LC_NUMERIC, "C"); // Qt has just adopted the user's
    QApplication::setApplicationName("axon-workbench");
    QApplication::setApplicationDisplayName("Axon Workbench");
    QApplication::setDesktopFileName("org.axon_workbench.Workbench");
    QApplication::setApplicationVersion(QString::fromStdString(programVersion()));

    Session session;
    MainWindow window(session);
    if (!forScreenshot) {
        window.rememberLayout();
    }
    if (theme || forScreenshot) {
        window.setTheme(theme.value_or(Theme::Light));
    }
    if (restored) {
        present(*restored, session, window.opener());
    } else {
        window.opener().adopt(std::move(request), std::move(runner));
    }
    const auto tellOfFallback = [&session] {
        if (!guard.notice().isEmpty()) {
            std::cerr << "axon-workbench: warning: " << guard.notice().toStdString() << '\n';
            session.report(Severity::Warning, guard.notice());
        }
    };
    if (forScreenshot) {
        tellOfFallback();
        takeScreenshot(window, session, trials, arguments.text("screenshot"));
        return 0;
    }
    StartPage& startPage = window.startPage();
    startPage.keepRecentFiles();
    if (wantsStartPage(arguments)) {
        startPage.action()->setChecked(true);
    } else if (!awaitingConsent) {
        startPage.noteOpenFile();
    }
    tellOfFallback(); // only now, as the start page shows no earlier messages
    showWhole(window);
    Recovery& recovery = window.recovery();
    recovery.start(Recovery::usualFolder());
    recovery.exitOnSignals();
    if (awaitingConsent) {
        openAfterQuestion(*awaitingConsent, session, window);
    }
    constexpr int firstPicturesMilliseconds = 2000;
    QTimer::singleShot(firstPicturesMilliseconds, &window, [] { guard.noteStarted(); });
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    try {
        const Arguments arguments({argv + 1, argv + argc}, workbenchOptions());
        if (arguments.has("help")) {
            std::cout
                << "Usage: axon-workbench [MODEL] [options]\n\n"
                   "Opens the window on a bundled model, a model file, or a folder that holds model.toml.\n"
                   "MODEL may also be a checkpoint (.axc), to go on from.\n"
                   "With no MODEL it shows the start page, with "
                << firstModel << " open behind it.\n\n"
                << describeOptions(workbenchOptions());
            return 0;
        }
        if (arguments.has("version")) {
            std::cout << "axon-workbench " << programVersion() << '\n';
            return 0;
        }
        return run(argv[0], arguments);
    } catch (const InputError& error) {
        std::cerr << "axon-workbench: " << error.what() << '\n';
        return 2;
    } catch (const std::exception& error) {
        std::cerr << "axon-workbench: " << error.what() << '\n';
        return 1;
    }
}
