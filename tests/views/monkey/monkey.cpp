#include "tests/views/monkey/monkey.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QDirIterator>
#include <QDockWidget>
#include <QDrag>
#include <QFileDialog>
#include <QMainWindow>
#include <QThread>
#include <QTimer>

#include <utility>

namespace axon::test {
namespace {

constexpr int pauseMilliseconds = 5;
constexpr int firstVisitActions = 30;

} // namespace

Monkey::Monkey(QMainWindow& window, const QString& folder, uint32_t seed, const Trail& trail)
    : window_(window), folder_(folder), random_(seed), trail_(trail) {
    folder_.mkpath("saved");
    window.installEventFilter(this);
}

bool Monkey::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::Close) {
        return false;
    }
    event->ignore();
    return true;
}

const std::vector<Monkey::Move>& Monkey::moves() {
    static const std::vector<Move> all{{"click", 26, false, &Monkey::click},
                                       {"double click", 6, false, &Monkey::doubleClick},
                                       {"drag", 8, false, &Monkey::drag},
                                       {"wheel", 5, false, &Monkey::turnWheel},
                                       {"hover", 3, false, &Monkey::hover},
                                       {"right click", 5, false, &Monkey::askForMenu},
                                       {"keys", 10, false, &Monkey::pressKeys},
                                       {"typing", 12, false, &Monkey::typeValue},
                                       {"command", 10, true, &Monkey::giveCommand},
                                       {"undo or redo", 3, true, &Monkey::undoOrRedo},
                                       {"resize", 1, true, &Monkey::resize},
                                       {"visit dock", 7, true, &Monkey::visitDock},
                                       {"move dock", 1, true, &Monkey::moveDock},
                                       {"drop file", 1, true, &Monkey::dropFile},
                                       {"dialog", 4, true, &Monkey::answerOpenDialog}};
    return all;
}

QStringList Monkey::kinds() {
    QStringList names{"file dialog", "popup"};
    for (const Move& move : moves()) {
        names << move.kind;
    }
    return names;
}

void Monkey::play(int count, const std::function<void()>& between) {
    lastAction_ = tally_.actions + count;
    between_ = between;
    // Some panels belong to one model, which the monkey is soon likely to leave.
    kind_ = "visit dock";
    firstVisitEnd_ = tally_.actions + firstVisitActions;
    visitDock();
    ownLevel_ = QThread::currentThread()->loopLevel() + 1;
    QTimer::singleShot(pauseMilliseconds, this, &Monkey::tick);
    loop_.exec();
}

// An action that opens a menu or dialog may not return until that is answered, so the next one is scheduled
// first. An exception ends the program here, as it would in the real event loop.
void Monkey::tick() noexcept {
    const int level = QThread::currentThread()->loopLevel();
    const bool isAsked =
        QApplication::activePopupWidget() != nullptr || QApplication::activeModalWidget() != nullptr;
    if (tally_.actions >= lastAction_ && !isAsked && level == ownLevel_ && busyLevel_ == 0) {
        loop_.quit();
        return;
    }
    QTimer::singleShot(pauseMilliseconds, this, &Monkey::tick);
    if (level > busyLevel_ && (isAsked || level == ownLevel_)) {
        const int outer = std::exchange(busyLevel_, level);
        act();
        busyLevel_ = outer;
    } else if (level > busyLevel_) {
        QDrag::cancel(); // dragging text has a loop of its own, which waits for a real button
    }
}

void Monkey::act() {
    QWidget* popup = QApplication::activePopupWidget();
    auto* modal = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (auto* files = qobject_cast<QFileDialog*>(modal)) {
        kind_ = "file dialog";
        chooseFile(*files);
    } else if (popup != nullptr && chance(popup->inherits("QMenu") ? 90 : 40)) {
        kind_ = "popup";
        chooseFrom(*popup);
    } else if (modal != nullptr && popup == nullptr && chance(modal->inherits("QMessageBox") ? 80 : 20)) {
        kind_ = "dialog";
        answer(*modal);
    } else {
        const bool isConfined = popup != nullptr || modal != nullptr;
        if (!isConfined) {
            between_();
        }
        makeMove(isConfined);
    }
}

void Monkey::makeMove(bool isConfined) {
    // There is no window manager to hand the focus back when a dialog closes.
    if (!isConfined && QApplication::activeWindow() == nullptr) {
        window_.activateWindow();
    }
    const bool stays = tally_.actions < firstVisitEnd_;
    QList<const Move*> lots;
    for (const Move& move : moves()) {
        lots.insert(lots.size(), (isConfined || stays) && move.needsMainWindow ? 0 : move.weight, &move);
    }
    const Move* move = oneOf(lots);
    kind_ = move->kind;
    if (!(this->*move->make)() && !stays) {
        visited_ = nullptr;
    }
}

QString Monkey::describe(const QWidget& widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    QString words = button != nullptr ? button->text() : widget.accessibleName();
    for (const QObject* part = &widget; part != nullptr && part->parent() != nullptr; part = part->parent()) {
        if (!part->objectName().isEmpty() && !part->objectName().startsWith("qt_")) {
            words = part->objectName() + '/' + words;
        }
    }
    return QString("%1 %2").arg(widget.metaObject()->className(), words);
}

void Monkey::note(const QString& what) {
    ++tally_.kinds[kind_];
    trail_.note(QString("%1 %2: %3").arg(QString::number(++tally_.actions), kind_, what));
}

void Monkey::noteInput(const QWidget& widget, const QString& detail) {
    for (const QObject* part = widget.parent(); part != nullptr; part = part->parent()) {
        if (part->inherits("QDockWidget")) {
            ++tally_.panels[part->objectName()];
        }
    }
    note(describe(widget) + ' ' + detail);
}

QWidget* Monkey::pickWidget(int (*weightOf)(const QWidget&)) {
    QWidget* root = QApplication::activePopupWidget();
    if (root == nullptr) {
        root = QApplication::activeModalWidget();
    }
    if (root == nullptr) {
        root = visited_ && visited_->isVisible() && chance(75) ? visited_.data() : &window_;
    }
    QList<QWidget*> lots;
    for (QWidget* widget : root->findChildren<QWidget*>() + QList<QWidget*>{root}) {
        if (widget->isVisible() && widget->isEnabled() && !widget->window()->inherits("QFileDialog") &&
            widget->window()->windowType() != Qt::ToolTip && !widget->visibleRegion().isEmpty()) {
            lots.insert(lots.size(), weightOf(*widget), widget);
        }
    }
    return lots.isEmpty() ? nullptr : oneOf(lots);
}

QString Monkey::pickFile(const QStringList& patterns) {
    QStringList files;
    for (QDirIterator walk(folder_.path(), patterns, QDir::Files, QDirIterator::Subdirectories);
         walk.hasNext();) {
        files << walk.next();
    }
    files.sort();
    return files.isEmpty() ? folder_.filePath("missing") : oneOf(files);
}

} // namespace axon::test
