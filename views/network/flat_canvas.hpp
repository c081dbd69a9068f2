#pragma once

#include "views/network/canvas.hpp"
#include "views/network/scene.hpp"

namespace axon::views {

// Draws a scene with QPainter, and so needs no OpenGL.
class FlatCanvas : public Canvas {
public:
    explicit FlatCanvas(const Scene& scene, QWidget* parent = nullptr);

    QImage picture() override;
    QObject* inputTarget() override { return this; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Scene& scene_;
};

// The whole scene from any camera.
QImage paintedPicture(const Scene& scene, double devicePixelRatio);

} // namespace axon::views
