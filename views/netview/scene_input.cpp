#include "views/netview/scene_input.hpp"

#include <QApplication>
#include <QMouseEvent>

#include <cmath>

namespace axon::views {
namespace {

constexpr double degreesPerPixel = 0.35;
constexpr double zoomPerNotch = 1.2;
constexpr double pixelsBeforeDrag = 5;

} // namespace

SceneInput::SceneInput(Scene& scene, Canvas& canvas, std::function<void(UnitRef)> pick)
    : QObject(&canvas), scene_(scene), canvas_(canvas), pick_(std::move(pick)) {
    canvas.inputTarget()->installEventFilter(this);
    // Keys come by way of the widget until the 3D window has been activated.
    canvas.installEventFilter(this);
}

bool SceneInput::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        held_ = static_cast<QMouseEvent*>(event)->position();
        dragging_ = false;
        canvas_.setFocus(Qt::MouseFocusReason);
        return true;
    case QEvent::MouseMove:
        move(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonDblClick:
        if (!scene_.unitAt(static_cast<QMouseEvent*>(event)->position())) {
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
        if (movePick(*static_cast<QKeyEvent*>(event))) {
            return true;
        }
        // A window inside a widget keeps its keys to itself, unless they are handed on.
        return watched != &canvas_ && QApplication::sendEvent(&canvas_, event);
    default:
        return false;
    }
}

void SceneInput::move(const QMouseEvent& event) {
    if (!held_ || event.buttons() == Qt::NoButton) {
        scene_.setPointer(event.position());
        return;
    }
    const QPointF step = event.position() - *held_;
    if (!dragging_ && step.manhattanLength() < pixelsBeforeDrag) {
        return;
    }
    dragging_ = true;
    held_ = event.position();
    scene_.setPointer(std::nullopt);
    if (scene_.isSolid() && event.buttons() == Qt::LeftButton &&
        !event.modifiers().testFlag(Qt::ShiftModifier)) {
        scene_.orbit(step * degreesPerPixel);
    } else {
        scene_.pan(step);
    }
}

void SceneInput::release(const QMouseEvent& event) {
    if (held_ && !dragging_ && event.button() == Qt::LeftButton) {
        if (const std::optional<UnitRef> unit = scene_.unitAt(*held_)) {
            pick_(*unit);
        }
    }
    held_.reset();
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
    pick_({layer,
           to.unitAt(std::clamp(from.pictureRowOf(picked->unit) + rows, 0, to.pictureRows() - 1),
                     std::clamp(from.pictureColumnOf(picked->unit) + columns, 0, to.pictureColumns() - 1))});
    return true;
}

} // namespace axon::views
