#pragma once

#include "tests/support/files.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/network/net_view.hpp"
#include "views/window/main_window.hpp"

#include <QApplication>
#include <QTest>

#include <stdexcept>

namespace axon::test {

// For conditions that a loaded machine may take long to reach.
inline constexpr int patienceMilliseconds = 120'000;

// The real window on the screen, worked by keys and clicks. What cannot be done throws.
class Workbench {
public:
    // `model` is a bundled model or a file.
    explicit Workbench(const std::string& model, bool rememberLayout = false);

    views::Session session;
    views::MainWindow window{session};
    QStringList errors; // all that the session has reported as such

    [[nodiscard]] const Frame& frame() const { return *session.frame(); }
    [[nodiscard]] const Progress& progress() const { return frame().progress; }

    // The first of its type, or the one of that object name.
    template <class T>
    T& find(const QString& name = {}) {
        return findIn<T>(window, name);
    }
    template <class T>
    static T& findIn(const QObject& parent, const QString& name = {}) {
        T* found = parent.findChild<T*>(name);
        if (found == nullptr) {
            throw std::runtime_error("no " + std::string(T::staticMetaObject.className()) + " " +
                                     name.toStdString());
        }
        return *found;
    }
    views::PlotWidget& plotOf(const QString& panel);
    QString textOf(const QString& label);
    // The simulation's own.
    Log epochLog();

    // Keys go to whatever has the focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void type(const QString& text);
    // Presses the key and waits until the simulation stands still.
    void run(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    // The button of the action with this object name.
    void click(const QString& action);
    // Whatever lies at a place on the screen, be it a widget or the 3D scene's own window.
    void clickAt(QPoint global);
    // As a lesson's link does, by the panel's name.
    void raise(const QString& panel);
    // By its button.
    void goTo(const QString& workspace);
    void goFlatOut();
    // Asks for the model, and waits until it is open or refused.
    void open(const std::string& model);
};

void waitUntil(const std::function<bool()>& condition, const char* what);
// Until the display has answered all that was asked of it, and all that its answers led Qt to ask.
void awaitDisplay();
// Gives the keys to the widget's window, as a window manager would, and waits until they stay there.
void activate(QWidget& widget);
// Pixels of nearly this colour.
int countPixels(const QImage& image, const QColor& color);
// Null if there is none but faint ones.
const views::Plot::Series* findSeries(const views::Plot& plot, const QString& nameStart);

// Three small spiking layers with four patterns, and `extra` at the end of the model file.
std::string writeSmallModel(TempFolder& folder, const std::string& extra = {});

// Runs the tests with graphics prepared and with settings that are thrown away.
int runWindowTests(int argc, char** argv, const std::function<std::unique_ptr<QObject>()>& makeTests);

} // namespace axon::test

#define AXON_WAIT_UNTIL(condition) axon::test::waitUntil([&] { return bool(condition); }, #condition)

#define AXON_WINDOW_TEST_MAIN(Tests)                                                                           \
    int main(int argc, char** argv) {                                                                          \
        return axon::test::runWindowTests(argc, argv, [] { return std::make_unique<Tests>(); });               \
    }
