#pragma once

#include <QImage>
#include <QVariant>
#include <QVector4D>

#include <vector>

// Qt 3D's headers are slow to compile, so only this file's source and the canvas's include them.
namespace Qt3DCore {
class QEntity;
class QNode;
} // namespace Qt3DCore

namespace Qt3DRender {
class QEffect;
class QFilterKey;
class QFrameGraphNode;
class QGeometryRenderer;
class QMaterial;
class QRenderState;
class QRenderTargetSelector;
class QTexture2D;
} // namespace Qt3DRender

// The pieces that the 3D canvas is built from.
namespace axon::views::solid {

using Uniforms = QList<std::pair<QString, QVariant>>;

Qt3DRender::QFilterKey* passKey(const QString& pass);
// Loads resources/shaders/NAME.vert and NAME.frag.
Qt3DRender::QEffect* makeEffect(const QString& name, const QString& pass, Qt3DCore::QNode* parent,
                                const QList<Qt3DRender::QRenderState*>& states = {});
// Premultiplied, and whatever the depth.
QList<Qt3DRender::QRenderState*> onTop();

Qt3DRender::QGeometryRenderer* makeMesh(int instances);
Qt3DRender::QGeometryRenderer* makeCubes(int count);
void setCorners(Qt3DRender::QGeometryRenderer* mesh, const std::vector<QVector4D>& corners);
Qt3DRender::QMaterial* addEntity(Qt3DCore::QEntity* parent, Qt3DRender::QEffect* effect,
                                 Qt3DRender::QGeometryRenderer* mesh, const Uniforms& uniforms);
// Changes those that the material has.
void setUniforms(Qt3DRender::QMaterial* material, const Uniforms& uniforms);

Qt3DRender::QTexture2D* makeTexture(QSize size, Qt3DCore::QNode* parent);
// Takes the bytes as they are, in the order red, green, blue, opacity.
void upload(QImage image, Qt3DRender::QTexture2D* texture, QPoint corner = {});

// A stage of the frame graph that smooths edges, by drawing with four samples a pixel and copying their mean to
// the window. That doubles the cost of a frame in software, and unlike a window's own samples it can be
// switched off. A shader makes the copy, since QBlitFramebuffer leaves the window black in Qt 6.4.
class Smoothing {
public:
    Smoothing(Qt3DRender::QFrameGraphNode* parent, Qt3DCore::QEntity* root);

    // What is to be smoothed goes under this.
    [[nodiscard]] Qt3DRender::QFrameGraphNode* stage() const;
    void set(bool on, QSize size);

private:
    void resize(QSize size);

    Qt3DRender::QRenderTargetSelector* selector_;
    Qt3DCore::QEntity* root_;
    Qt3DRender::QEffect* effect_;
    Qt3DCore::QEntity* copy_ = nullptr;
    QSize size_;
};

} // namespace axon::views::solid
