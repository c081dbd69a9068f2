#include "views/network/scene_input.hpp"

#include "views/network/input_switch.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QWindow>

#include <cmath>

namespace axon::views {
namespace {

constexpr double degreesPerPixel = 0.35;
constexpr double zoomPerNotch = 1.2;
constexpr double pixelsBeforeDrag = 5;
constexpr int pixelsPerKey = 20;

} // namespace

SceneInput::SceneInput(SceneView& view, Canvas& canvas)
    : QObject(&canvas), view_(view), scene_(view.scene()), canvas_(canvas) {
    canvas.inputTarget()->installEventFilter(this);
    // Keys come by way of the widget.
    canvas.installEventFilter(this);
}

bool SceneInput::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        press(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseMove:
        move(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonDblClick:
        if (const QPointF pixel = static_cast<QMouseEvent*>(event)->position(); switchesAt(pixel)) {
            press(*static_cast<QMouseEvent*>(event));
        } else if (!scene_.unitAt(pixel) && !scene_.elementAt(pixel)) {
            scene_.fit();
        }
        return true;
    case QEvent::Wheel: {
        const auto* wheel = static_cast<QWheelEvent*>(event);
        scene_.zoom(std::pow(zoomPerNotch, wheel->angleDelta().y() / 120.0), wheel->position());
        return true;
    }
    case QEvent::Leave:
        scene_.setPointer(std::nullopt);
        return false;
    case QEvent::ContextMenu:
        if (static_cast<QContextMenuEvent*>(event)->reason() != QContextMenuEvent::Keyboard ||
            scene_.isEmpty()) {
            return false;
        }
        emit view_.menuAsked(scene_.picked() ? scene_.pixelOf(*scene_.picked()) : QPointF());
        return true;
    case QEvent::KeyPress:
        if (useKey(*static_cast<QKeyEvent*>(event))) {
            return true;
        }
        // A window inside a widget keeps its keys to itself, unless they are handed on.
        return watched != &canvas_ && QApplication::sendEvent(&canvas_, event);
    default:
        return false;
    }
}

void SceneInput::press(const QMouseEvent& event) {
    // A second button must not drop a layer that is on its way.
    if (dragging_ && heldLayer_) {
        return;
    }
    held_ = event.position();
    dragging_ = false;
    const std::optional<size_t> element = scene_.elementAt(*held_);
    const bool takesLayer = element && *element < scene_.layout().layers.size() &&
                            event.button() == Qt::LeftButton && !event.modifiers().testFlag(Qt::ShiftModifier);
    heldLayer_ = takesLayer ? element : std::nullopt;
    canvas_.activateWindow();
    canvas_.setFocus(Qt::MouseFocusReason);
}

void SceneInput::hover(QPointF pixel) {
    scene_.setPointer(pixel);
    const std::optional<size_t> element = scene_.elementAt(pixel);
    const Qt::CursorShape shape = switchesAt(pixel)                          ? Qt::PointingHandCursor
                                  : !element                                 ? Qt::ArrowCursor
                                  : *element < scene_.layout().layers.size() ? Qt::OpenHandCursor
                                                                             : Qt::PointingHandCursor;
    canvas_.setCursor(shape);
    if (auto* window = qobject_cast<QWindow*>(canvas_.inputTarget())) {
        window->setCursor(shape);
    }
}

void SceneInput::move(const QMouseEvent& event) {
    if (!held_ || event.buttons() == Qt::NoButton) {
        hover(event.position());
        return;
    }
    const QPointF step = event.position() - *held_;
    if (!dragging_ && step.manhattanLength() < pixelsBeforeDrag) {
        return;
    }
    dragging_ = true;
    held_ = event.position();
    scene_.setPointer(std::nullopt);
    if (heldLayer_) {
        scene_.dragLayer(*heldLayer_, step, event.modifiers().testFlag(Qt::ControlModifier));
    } else if (scene_.isSolid() && event.buttons() == Qt::LeftButton &&
               !event.modifiers().testFlag(Qt::ShiftModifier)) {
        scene_.orbit(step * degreesPerPixel);
    } else {
        scene_.pan(step);
    }
}

void SceneInput::release(const QMouseEvent& event) {
    const std::optional<QPointF> pixel = std::exchange(held_, std::nullopt);
    const std::optional<size_t> layer = std::exchange(heldLayer_, std::nullopt);
    if (!pixel || scene_.isEmpty()) {
        return;
    }
    const std::optional<UnitRef> unit = scene_.unitAt(*pixel);
    if (std::exchange(dragging_, false)) {
        if (layer && *layer < scene_.layout().layers.size()) {
            emit view_.layerDropped(*layer);
        }
    } else if (event.button() == Qt::RightButton) {
        emit view_.menuAsked(*pixel);
    } else if (event.button() != Qt::LeftButton) {
        return;
    } else if (unit && event.modifiers().testFlag(Qt::ShiftModifier)) {
        emit view_.synapsePicked(*unit);
    } else if (switchesAt(*pixel) && !event.modifiers().testFlag(Qt::ControlModifier)) {
        emit view_.unitToggled(*unit);
    } else if (unit) {
        emit view_.unitPicked(*unit);
    } else if (const std::optional<size_t> element = scene_.elementAt(*pixel)) {
        emit view_.elementPicked(*element);
    }
}

bool SceneInput::switchesAt(QPointF pixel) const {
    const std::optional<UnitRef> unit = scene_.unitAt(pixel);
    return unit && clickSwitches(scene_.frame(), unit->layer);
}

bool SceneInput::togglePick(const QKeyEvent& event) {
    const std::optional<UnitRef> picked = scene_.picked();
    if ((event.key() != Qt::Key_Return && event.key() != Qt::Key_Enter) || !picked ||
        !scene_.model().layers[picked->layer].toggles) {
        return false;
    }
    if (!event.isAutoRepeat()) {
        emit view_.unitToggled(*picked);
    }
    return true;
}

bool SceneInput::useKey(const QKeyEvent& event) {
    if (scene_.isEmpty() || scene_.layout().layers.empty()) {
        return false;
    }
    const auto is = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
    const Qt::KeyboardModifiers modifiers = event.modifiers() & ~Qt::KeypadModifier;
    if (is(Qt::Key_Return) + is(Qt::Key_Enter) > 0 && modifiers == Qt::AltModifier) {
        if (pointed_ && scene_.has(*pointed_)) {
            emit view_.synapsePicked(*pointed_);
        }
        return true;
    }
    const QPoint way(is(Qt::Key_Right) - is(Qt::Key_Left), is(Qt::Key_Down) - is(Qt::Key_Up));
    const int layers = is(Qt::Key_PageUp) - is(Qt::Key_PageDown);
    return way.isNull() && layers == 0 ? togglePick(event) : useArrow(way, layers, modifiers);
}

bool SceneInput::useArrow(QPoint way, int layers, Qt::KeyboardModifiers modifiers) {
    if (modifiers == Qt::AltModifier) {
        pointed_ = beside(pointed_ && scene_.has(*pointed_) ? pointed_ : scene_.picked(), way, layers);
        scene_.setPointer(scene_.pixelOf(*pointed_));
        return true;
    }
    if (std::exchange(pointed_, std::nullopt)) {
        scene_.setPointer(std::nullopt);
    }
    if (modifiers == Qt::NoModifier) {
        emit view_.unitPicked(beside(scene_.picked(), way, layers));
    } else if (modifiers == Qt::ShiftModifier) {
        scene_.pan(way * pixelsPerKey);
    } else if (modifiers == Qt::ControlModifier && scene_.isSolid()) {
        scene_.orbit(QPointF(way) * pixelsPerKey * degreesPerPixel);
    } else if (modifiers == (Qt::ControlModifier | Qt::ShiftModifier) && (layers == 0 || scene_.isSolid())) {
        moveLayer((way - QPoint(0, layers)) * pixelsPerKey, layers != 0);
    } else {
        return false;
    }
    return true;
}

void SceneInput::moveLayer(QPointF pixels, bool vertically) {
    std::optional<size_t> layer = scene_.emphasis().selected;
    if (const std::optional<UnitRef> picked = scene_.picked();
        picked && (!layer || *layer >= scene_.layout().layers.size())) {
        layer = picked->layer;
    }
    if (layer && *layer < scene_.layout().layers.size()) {
        scene_.dragLayer(*layer, pixels, vertically);
        emit view_.layerDropped(*layer);
    }
}

UnitRef SceneInput::beside(std::optional<UnitRef> unit, QPoint way, int layers) const {
    if (!unit) {
        return {0, 0};
    }
    const auto& places = scene_.layout().layers;
    const size_t layer =
        std::clamp(static_cast<int>(unit->layer) + layers, 0, static_cast<int>(places.size()) - 1);
    const Shape& from = places[unit->layer].shape;
    const Shape& to = places[layer].shape;
    return {layer,
            to.unitAt(std::clamp(from.pictureRowOf(unit->unit) - way.y(), 0, to.pictureRows() - 1),
                      std::clamp(from.pictureColumnOf(unit->unit) + way.x(), 0, to.pictureColumns() - 1))};
}

} // namespace axon::views
