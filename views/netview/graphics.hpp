#pragma once

#include <QString>

namespace axon::views {

struct Graphics {
    bool usable = false;   // OpenGL 3.3 or later works
    bool software = false; // and the processor does its work
    QString renderer;
};

// Tries OpenGL out, the first time that it is called. It needs the QApplication.
const Graphics& graphics();

} // namespace axon::views
