#pragma once

#include <QString>

class QSurfaceFormat;

namespace axon::views {

struct Graphics {
    bool usable = false;   // OpenGL 3.3 or later works
    bool software = false; // and the processor does its work
    QString renderer;
};

// Keeps the driver from being loaded at all. Call it before the QApplication is made.
void disableOpenGL();

// With the version and profile that `graphics` tries, and that the shaders are written for.
QSurfaceFormat withOurOpenGL(QSurfaceFormat format);

// Tries OpenGL out, the first time that it is called. It needs the QApplication.
const Graphics& graphics();

} // namespace axon::views
