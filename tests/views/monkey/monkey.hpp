#pragma once

#include "tests/views/monkey/hands.hpp"
#include "tests/views/monkey/trail.hpp"

#include <QDir>
#include <QEventLoop>
#include <QMap>
#include <QObject>
#include <QPointer>

#include <cstdint>
#include <functional>
#include <iterator>
#include <random>
#include <vector>

class QAction;
class QDialog;
class QDockWidget;
class QFileDialog;
class QMainWindow;
class QWidget;

namespace axon::test {

// Works a window at random. It knows no panel or command by name, but finds what is there before each action.
class Monkey : public QObject {
public:
    struct Tally {
        int actions = 0;
        QMap<QString, int> kinds;
        QMap<QString, int> panels;   // input to each dock that was on offer, by its name
        QMap<QString, int> commands; // uses of each menu item and toolbar button that was on offer
    };

    // It opens files only within `folder`, saves them in its subfolder "saved", and keeps the window open.
    Monkey(QMainWindow& window, const QString& folder, uint32_t seed, const Trail& trail);

    // Takes that many actions. `between` is called before those that no dialog or menu is waiting for.
    void play(int count, const std::function<void()>& between);
    [[nodiscard]] const Tally& tally() const { return tally_; }
    [[nodiscard]] static QStringList kinds();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // Each returns false, having done nothing, if it finds nothing to work on.
    struct Move {
        const char* kind;
        int weight;
        bool needsMainWindow;
        bool (Monkey::*make)();
    };
    static const std::vector<Move>& moves();

    void tick() noexcept;
    void act();
    void makeMove(bool isConfined);
    static QString describe(const QWidget& widget);
    void note(const QString& what);
    void noteInput(const QWidget& widget, const QString& detail);

    bool click();
    bool doubleClick();
    bool drag();
    bool turnWheel();
    bool hover();
    bool askForMenu();
    bool pressKeys();
    bool typeValue();
    bool giveCommand();
    bool undoOrRedo();
    bool resize();
    bool visitDock();
    bool moveDock();
    bool dropFile();
    bool answerOpenDialog();
    void answer(QDialog& dialog);
    void chooseFile(QFileDialog& dialog);
    void chooseFrom(QWidget& popup);

    QList<QDockWidget*> offeredDocks();
    // Null if no widget within reach has any weight.
    QWidget* pickWidget(int (*weightOf)(const QWidget&));
    hands::Spot aimAt(QWidget& widget, const QString& detail = {});
    QString pickFile(const QStringList& patterns);
    Qt::KeyboardModifiers pickModifiers();

    // The standard's distributions differ between libraries.
    int below(qsizetype limit) { return static_cast<int>(random_() % static_cast<uint32_t>(limit)); }
    bool chance(int percent) { return below(100) < percent; }
    template <class List>
    auto oneOf(const List& list) {
        return list[below(std::ssize(list))];
    }

    QMainWindow& window_;
    QDir folder_;
    std::mt19937 random_;
    const Trail& trail_;
    Tally tally_;
    QString kind_;              // of the action under way
    QPointer<QWidget> visited_; // gets most of the input for a while
    int firstVisitEnd_ = 0;
    int lastAction_ = 0;
    std::function<void()> between_;
    QEventLoop loop_;
    int ownLevel_ = 0;  // the depth of `loop_` among event loops
    int busyLevel_ = 0; // and of the loop in which the latest unfinished action began
};

} // namespace axon::test
