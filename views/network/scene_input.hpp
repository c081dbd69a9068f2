#pragma once

#include "views/network/canvas.hpp"
#include "views/network/scene_view.hpp"

class QKeyEvent;
class QMouseEvent;

namespace axon::views {

// Turns a canvas's mouse and key events into picks, and moves of the camera or a layer. The canvas owns it.
class SceneInput : public QObject {
public:
    SceneInput(SceneView& view, Canvas& canvas);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void press(const QMouseEvent& event);
    void hover(QPointF pixel);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    bool useKey(const QKeyEvent& event);
    bool useArrow(QPoint way, int layers, Qt::KeyboardModifiers modifiers);
    void moveLayer(QPointF pixels, bool vertically);
    [[nodiscard]] UnitRef beside(std::optional<UnitRef> unit, QPoint way, int layers) const;
    bool togglePick(const QKeyEvent& event);
    [[nodiscard]] bool switchesAt(QPointF pixel) const;

    SceneView& view_;
    Scene& scene_;
    Canvas& canvas_;
    std::optional<size_t> heldLayer_;
    std::optional<QPointF> held_;    // where the pointer last was with a button down
    std::optional<UnitRef> pointed_; // by the keys
    bool dragging_ = false;
};

} // namespace axon::views
