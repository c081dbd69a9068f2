#pragma once

#include "views/netview/canvas.hpp"
#include "views/netview/scene.hpp"

#include <functional>

class QKeyEvent;
class QMouseEvent;

namespace axon::views {

// Turns a canvas's mouse and key events into moves of the camera and picks. The canvas owns it.
class SceneInput : public QObject {
public:
    SceneInput(Scene& scene, Canvas& canvas, std::function<void(UnitRef)> pick);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    bool movePick(const QKeyEvent& event);

    Scene& scene_;
    Canvas& canvas_;
    std::function<void(UnitRef)> pick_;
    std::optional<QPointF> held_; // where the pointer last was with a button down
    bool dragging_ = false;
};

} // namespace axon::views
