#include "views/network/graphics.hpp"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>

namespace axon::views {
namespace {

bool isDisabled = false;

Graphics probe() {
    QOpenGLContext context;
    context.setFormat(withOurOpenGL({}));
    // An older driver makes a context all the same, of its own version.
    if (!context.create() || context.isOpenGLES() || context.format().version() < qMakePair(3, 3)) {
        return {};
    }
    QOffscreenSurface surface;
    surface.setFormat(context.format());
    surface.create();
    if (!context.makeCurrent(&surface)) {
        return {};
    }
    const auto name =
        QString::fromUtf8(reinterpret_cast<const char*>(context.functions()->glGetString(GL_RENDERER)));
    context.doneCurrent();
    return {true, name.contains("llvmpipe") || name.contains("soft", Qt::CaseInsensitive), name};
}

} // namespace

QSurfaceFormat withOurOpenGL(QSurfaceFormat format) {
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    return format;
}

void disableOpenGL() {
    isDisabled = true;
    qputenv("QT_XCB_GL_INTEGRATION", "none");
}

const Graphics& graphics() {
    static const Graphics found = isDisabled ? Graphics() : probe();
    return found;
}

} // namespace axon::views
