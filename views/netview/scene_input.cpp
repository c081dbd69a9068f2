#include "views/netview/scene_input.hpp"

#include "views/netview/input_switch.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QWindow>

#include <cmath>

namespace axon::views {
namespace {

constexpr double degreesPerPixel = 0.35;
constexpr double zoomPerNotch = 1.2;
constexpr double pixelsBeforeDrag = 5;

} // namespace

SceneInput::SceneInput(SceneView& view, Canvas& canvas)
    : QObject(&canvas), view_(view), scene_(view.scene()), canvas_(canvas) {
    canvas.inputTarget()->installEventFilter(this);
    // Keys come by way of the widget until the 3D window has been activated.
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
    case QEvent::KeyPress:
        if (const auto& key = *static_cast<QKeyEvent*>(event); movePick(key) || togglePick(key)) {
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

bool SceneInput::movePick(const QKeyEvent& event) {
    const auto is = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
    const int rows = is(Qt::Key_Up) - is(Qt::Key_Down);
    const int columns = is(Qt::Key_Right) - is(Qt::Key_Left);
    const int layers = is(Qt::Key_PageUp) - is(Qt::Key_PageDown);
    const std::optional<UnitRef> picked = scene_.picked();
    if (!picked || (rows == 0 && columns == 0 && layers == 0)) {
        return false;
    }
    const auto& places = scene_.layout().layers;
    const size_t layer =
        std::clamp(static_cast<int>(picked->layer) + layers, 0, static_cast<int>(places.size()) - 1);
    const Shape& from = places[picked->layer].shape;
    const Shape& to = places[layer].shape;
    emit view_.unitPicked(
        {layer,
         to.unitAt(std::clamp(from.pictureRowOf(picked->unit) + rows, 0, to.pictureRows() - 1),
                   std::clamp(from.pictureColumnOf(picked->unit) + columns, 0, to.pictureColumns() - 1))});
    return true;
}

} // namespace axon::views
