// The monkey's pointer and keys.

#include "tests/views/monkey/monkey.hpp"

#include <QAbstractItemView>
#include <QApplication>

#include <array>

namespace axon::test {
namespace {

const QStringList& sensibleValues() {
    static const QStringList values{
        "0",   "1",     "2",     "3",      "5",       "12",    "0.1",
        "0.5", "1.2",   "0.04",  "true",   "false",   "Layer", "Path",
        "Act", "Input", "Extra", "Hidden", "#Output", ".Back", "Layer.Inhib.Layer.Gi"};
    return values;
}

// None is a path that leads out of a folder.
const QStringList& absurdValues() {
    static const QStringList values{"",
                                    " ",
                                    "-1",
                                    "-0",
                                    "1e38",
                                    "-1e38",
                                    "1e-45",
                                    "1e999",
                                    "nan",
                                    "inf",
                                    "1,5",
                                    "0x10",
                                    "<b>x",
                                    "%1 {}",
                                    "\"'\\",
                                    "[[a]]=#",
                                    "a&&b",
                                    "ü層ש",
                                    "*(",
                                    "4294967296",
                                    "99999999999999999999",
                                    QString(120, 'w')};
    return values;
}

// A view's input goes to its viewport.
bool isViewport(const QWidget& widget) {
    const auto* area = qobject_cast<const QAbstractScrollArea*>(widget.parent());
    return area != nullptr && area->viewport() == &widget;
}

int pointerWeight(const QWidget& widget) {
    if (isViewport(widget) || widget.inherits("QWindowContainer")) {
        return 60;
    }
    if (widget.focusPolicy() != Qt::NoFocus || widget.inherits("QMenuBar")) {
        return 10;
    }
    return widget.inherits("QAbstractButton") ? 3 : 1;
}

int keyWeight(const QWidget& widget) {
    return widget.focusPolicy() == Qt::NoFocus ? 0 : widget.inherits("QAbstractButton") ? 1 : 5;
}

int textWeight(const QWidget& widget) {
    if (const auto* view = qobject_cast<const QAbstractItemView*>(widget.parent())) {
        return isViewport(widget) && view->editTriggers() && !view->inherits("QHeaderView") ? 3 : 0;
    }
    return widget.inherits("QLineEdit") || widget.inherits("QPlainTextEdit") ? 1 : 0;
}

} // namespace

hands::Spot Monkey::aimAt(QWidget& widget, const QString& detail) {
    const QRect area = widget.visibleRegion().boundingRect() | QRect(0, 0, 1, 1);
    const auto* view = isViewport(widget) ? qobject_cast<QAbstractItemView*>(widget.parent()) : nullptr;
    QPoint place;
    for (int tries = 0; tries < 5; ++tries) {
        place = {area.x() + below(area.width()), area.y() + below(area.height())};
        if (view == nullptr || view->indexAt(place).isValid()) {
            break;
        }
    }
    noteInput(widget, QString("at %1,%2 ").arg(place.x()).arg(place.y()) + detail);
    return {widget, place};
}

Qt::KeyboardModifiers Monkey::pickModifiers() {
    return chance(75) ? Qt::NoModifier
                      : oneOf(std::array{Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier});
}

bool Monkey::click() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const auto modifiers = pickModifiers();
        hands::click(aimAt(*widget), Qt::LeftButton, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::doubleClick() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::doubleClick(aimAt(*widget));
    }
    return widget != nullptr;
}

bool Monkey::drag() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const int reach = oneOf(std::array{20, 100, 600});
        const QPoint by{below(2L * reach) - reach, below(2L * reach) - reach};
        const auto button = chance(85) ? Qt::LeftButton : Qt::MiddleButton;
        const auto modifiers = pickModifiers();
        hands::drag(aimAt(*widget, QString("by %1,%2").arg(by.x()).arg(by.y())), by, button, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::turnWheel() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const int notches = oneOf(std::array{-40, -3, -1, 1, 3, 40});
        const auto modifiers = pickModifiers();
        hands::turnWheel(aimAt(*widget, QString("by %1").arg(notches)), notches, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::hover() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::hover(aimAt(*widget));
    }
    return widget != nullptr;
}

bool Monkey::askForMenu() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::click(aimAt(*widget), Qt::RightButton);
    }
    return widget != nullptr;
}

bool Monkey::pressKeys() {
    static constexpr std::array named{
        Qt::Key_Up,     Qt::Key_Down,   Qt::Key_Left,     Qt::Key_Right,  Qt::Key_Home,        Qt::Key_End,
        Qt::Key_PageUp, Qt::Key_Tab,    Qt::Key_PageDown, Qt::Key_Return, Qt::Key_Space,       Qt::Key_Escape,
        Qt::Key_Delete, Qt::Key_Insert, Qt::Key_F2,       Qt::Key_Menu,   Qt::Key_Backspace,   Qt::Key_Plus,
        Qt::Key_Minus,  Qt::Key_Comma,  Qt::Key_Period,   Qt::Key_1,      Qt::Key_BracketLeft, Qt::Key_0};
    QWidget* widget = pickWidget(keyWeight);
    if (widget == nullptr) {
        return false;
    }
    QList<QKeyCombination> keys;
    QStringList names;
    for (int count = 1 + below(3); count > 0; --count) {
        const Qt::Key key = chance(75) ? oneOf(named) : static_cast<Qt::Key>(Qt::Key_A + below(26));
        keys << QKeyCombination(pickModifiers(), key);
        names << QKeySequence(keys.last()).toString();
    }
    noteInput(*widget, names.join(' '));
    widget->activateWindow();
    widget->setFocus();
    QApplication::processEvents();
    for (const QKeyCombination key : keys) {
        hands::press(key);
    }
    return true;
}

bool Monkey::typeValue() {
    QWidget* widget = pickWidget(textWeight);
    if (widget == nullptr) {
        return false;
    }
    const QString value = oneOf(chance(60) ? sensibleValues() : absurdValues());
    const bool isItem = isViewport(*widget);
    const hands::Spot spot = aimAt(*widget, '"' + value + '"');
    widget->activateWindow();
    hands::click(spot);
    if (isItem) {
        hands::press(Qt::Key_F2);
    }
    const QWidget* focus = QApplication::focusWidget();
    if (focus != nullptr && focus->testAttribute(Qt::WA_InputMethodEnabled)) {
        hands::press(Qt::CTRL | Qt::Key_A);
        hands::press(Qt::Key_Backspace);
        hands::type(value);
    }
    if (chance(90)) {
        hands::press(chance(70) ? Qt::Key_Return : Qt::Key_Tab);
    }
    return true;
}

} // namespace axon::test
