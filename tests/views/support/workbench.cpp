#include "tests/views/support/workbench.hpp"

#include "core/sim/simulation.hpp"
#include "views/session/files/model_opener.hpp"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QSettings>
#include <QSlider>
#include <QToolButton>
#include <QWindow>

namespace axon::test {

Workbench::Workbench(const std::string& model, bool rememberLayout) {
    QObject::connect(&session, &views::Session::reported, &window,
                     [this](views::Severity severity, const QString& text) {
                         if (severity == views::Severity::Error) {
                             errors << text;
                         }
                     });
    if (rememberLayout) {
        window.rememberLayout();
    }
    window.show();
    activate(window);
    open(model);
    if (!session.isOpen()) {
        throw std::runtime_error(errors.join('\n').toStdString());
    }
}

views::PlotWidget& Workbench::plotOf(const QString& panel) {
    return findIn<views::PlotWidget>(find<views::Panel>(panel));
}

QString Workbench::textOf(const QString& label) {
    return find<QLabel>(label).text();
}

Log Workbench::epochLog() {
    Log log;
    session.runner().post([&](const Simulation& simulation) { log = simulation.epochLog(); }).get();
    return log;
}

void Workbench::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QWidget* focus = QApplication::focusWidget();
    QTest::keyClick(focus == nullptr ? &window : focus, key, modifiers);
    QApplication::processEvents();
}

void Workbench::type(const QString& text) {
    QTest::keyClicks(QApplication::focusWidget(), text);
}

void Workbench::run(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    press(key, modifiers);
    session.settle();
}

void Workbench::click(const QString& action) {
    for (QToolButton* button : window.findChildren<QToolButton*>()) {
        if (button->isVisible() && button->defaultAction() == &find<QAction>(action)) {
            QTest::mouseClick(button, Qt::LeftButton);
            return;
        }
    }
    throw std::runtime_error("no button shows " + action.toStdString());
}

void Workbench::clickAt(QPoint global) {
    QWindow* target = window.windowHandle();
    for (QWindow* child : target->findChildren<QWindow*>()) {
        if (child->isVisible() && QRect(QPoint(), child->size()).contains(child->mapFromGlobal(global))) {
            target = child;
        }
    }
    QTest::mouseClick(target, Qt::LeftButton, {}, target->mapFromGlobal(global));
}

void Workbench::raise(const QString& panel) {
    window.workspaces().bringUp(panel);
    awaitDisplay();
}

void Workbench::goTo(const QString& workspace) {
    click(workspace + "Workspace");
    awaitDisplay();
}

void Workbench::goFlatOut() {
    QTest::keyClick(&find<QSlider>("speed"), Qt::Key_End);
}

void Workbench::open(const std::string& model) {
    window.opener().open({.model = model});
    AXON_WAIT_UNTIL(!window.opener().isBusy());
}

void waitUntil(const std::function<bool()>& condition, const char* what) {
    if (!QTest::qWaitFor(condition, patienceMilliseconds)) {
        throw std::runtime_error(std::string("waited in vain until ") + what);
    }
}

void awaitDisplay() {
    for (int round = 0; round < 3; ++round) {
        QGuiApplication::sync();
    }
}

void activate(QWidget& widget) {
    waitUntil(
        [window = widget.window()] {
            window->activateWindow();
            awaitDisplay();
            return QApplication::activeWindow() == window;
        },
        "the window was active");
}

int countPixels(const QImage& image, const QColor& color) {
    const QRgb wanted = color.rgb();
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const QRgb pixel = image.pixel(x, y);
            const int distance = std::abs(qRed(pixel) - qRed(wanted)) +
                                 std::abs(qGreen(pixel) - qGreen(wanted)) +
                                 std::abs(qBlue(pixel) - qBlue(wanted));
            count += distance < 40 ? 1 : 0;
        }
    }
    return count;
}

const views::Plot::Series* findSeries(const views::Plot& plot, const QString& nameStart) {
    for (const auto& series : plot.series) {
        if (!series.faint && series.name.startsWith(nameStart)) {
            return &series;
        }
    }
    return nullptr;
}

std::string writeSmallModel(TempFolder& folder, const std::string& extra) {
    folder.write("patterns.tsv", "$Name\t%Input[2:0,0]<2:1,4>\t%Input[2:0,1]\t%Input[2:0,2]\t%Input[2:0,3]\t"
                                 "%Output[2:0,0]<2:1,2>\t%Output[2:0,1]\n"
                                 "<b>a</b>\t1\t0\t0\t0\t1\t0\n"
                                 "b\t0\t1\t0\t0\t1\t0\n"
                                 "c\t0\t0\t1\t0\t0\t1\n"
                                 "d\t0\t0\t0\t1\t0\t1\n");
    const std::string model = R"(format = 1
name = "small"
algorithm = "axon"
layer = [{ name = "Input", type = "input", shape = [1, 4] },
         { name = "Hidden", shape = [4, 4] },
         { name = "Output", type = "target", shape = [1, 2] }]
path = [{ from = "Input", to = "Hidden" }, { from = "Hidden", to = "Output" },
        { from = "Output", to = "Hidden", type = "back" }]

[train]
patterns = "patterns.tsv"
order = "sequential"
epochs = 3

[[params]]
select = "Layer"
set = { "Layer.Inhib.Layer.Gi" = 0.9 }

[[params]]
select = "#Hidden"
set = { "Layer.Act.KNa.On" = true }
)";
    return folder.write("model.toml", model + extra).string();
}

int runWindowTests(int argc, char** argv, const std::function<std::unique_ptr<QObject>()>& makeTests) {
    views::NetView::prepareGraphics();
    const QApplication application(argc, argv);
    const QTemporaryDir settingsFolder;
    QApplication::setOrganizationName("axon-workbench-tests");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settingsFolder.path());
    views::applyTheme(views::Theme::Light);
    return QTest::qExec(makeTests().get(), argc, argv);
}

} // namespace axon::test
