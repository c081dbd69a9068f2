#include "views/network/solid_parts.hpp"

#include "views/network/net_layout.hpp"

#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QFilterKey>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QRenderPassFilter>
#include <Qt3DRender/QRenderTarget>
#include <Qt3DRender/QRenderTargetOutput>
#include <Qt3DRender/QRenderTargetSelector>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QTextureDataUpdate>

namespace axon::views::solid {

using namespace Qt3DRender;
using Qt3DCore::QEntity;
using Qt3DCore::QNode;

namespace {

// A cube from 0 to 1 with no bottom. Each corner carries its face's brightness.
std::vector<QVector4D> cubeTriangles() {
    const auto corners = Box{{0, 0, 0}, {1, 1, 1}}.corners();
    std::vector<QVector4D> triangles;
    for (const Box::Face& face : Box::faces) {
        for (const size_t corner : {0, 1, 2, 0, 2, 3}) {
            triangles.emplace_back(corners[face.corners[corner]], face.brightness);
        }
    }
    return triangles;
}

} // namespace

QFilterKey* passKey(const QString& pass) {
    auto* key = new QFilterKey;
    key->setName("pass");
    key->setValue(pass);
    return key;
}

QEffect* makeEffect(const QString& name, const QString& pass, QNode* parent,
                    const QList<QRenderState*>& states) {
    auto* program = new QShaderProgram;
    program->setVertexShaderCode(QShaderProgram::loadSource(QUrl("qrc:/shaders/" + name + ".vert")));
    program->setFragmentShaderCode(QShaderProgram::loadSource(QUrl("qrc:/shaders/" + name + ".frag")));
    auto* renderPass = new QRenderPass;
    renderPass->setShaderProgram(program);
    renderPass->addFilterKey(passKey(pass));
    for (QRenderState* state : states) {
        renderPass->addRenderState(state);
    }
    auto* technique = new QTechnique;
    technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
    technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
    technique->graphicsApiFilter()->setMajorVersion(3);
    technique->graphicsApiFilter()->setMinorVersion(3);
    technique->addRenderPass(renderPass);
    auto* effect = new QEffect(parent);
    effect->addTechnique(technique);
    return effect;
}

QList<QRenderState*> onTop() {
    auto* blending = new QBlendEquationArguments;
    blending->setSourceRgba(QBlendEquationArguments::One);
    blending->setDestinationRgba(QBlendEquationArguments::OneMinusSourceAlpha);
    auto* depth = new QDepthTest;
    depth->setDepthFunction(QDepthTest::Always);
    return {blending, depth};
}

void setCorners(QGeometryRenderer* mesh, const std::vector<QVector4D>& corners) {
    Qt3DCore::QAttribute* attribute = mesh->geometry()->attributes().front();
    attribute->buffer()->setData(QByteArray(reinterpret_cast<const char*>(corners.data()),
                                            static_cast<qsizetype>(corners.size() * sizeof(QVector4D))));
    attribute->setCount(corners.size());
    mesh->setVertexCount(static_cast<int>(corners.size()));
}

QGeometryRenderer* makeMesh(int instances) {
    auto* mesh = new QGeometryRenderer;
    auto* geometry = new Qt3DCore::QGeometry(mesh);
    geometry->addAttribute(
        new Qt3DCore::QAttribute(new Qt3DCore::QBuffer(geometry), "corner", Qt3DCore::QAttribute::Float, 4, 0));
    mesh->setGeometry(geometry);
    mesh->setInstanceCount(instances);
    return mesh;
}

QGeometryRenderer* makeCubes(int count) {
    QGeometryRenderer* mesh = makeMesh(count);
    setCorners(mesh, cubeTriangles());
    return mesh;
}

QMaterial* addEntity(QEntity* parent, QEffect* effect, QGeometryRenderer* mesh, const Uniforms& uniforms) {
    auto* material = new QMaterial;
    material->setEffect(effect);
    for (const auto& [name, value] : uniforms) {
        material->addParameter(new QParameter(name, value));
    }
    auto* entity = new QEntity(parent);
    entity->addComponent(mesh);
    entity->addComponent(material);
    return material;
}

void setUniforms(QMaterial* material, const Uniforms& uniforms) {
    for (QParameter* parameter : material->parameters()) {
        for (const auto& [name, value] : uniforms) {
            if (parameter->name() == name) {
                parameter->setValue(value);
            }
        }
    }
}

QTexture2D* makeTexture(QSize size, QNode* parent) {
    auto* texture = new QTexture2D(parent);
    texture->setFormat(QAbstractTexture::RGBA8_UNorm);
    texture->setSize(size.width(), size.height());
    return texture;
}

void upload(QImage image, QTexture2D* texture, QPoint corner) {
    image.reinterpretAsFormat(QImage::Format_RGBA8888);
    const auto data = QTextureImageDataPtr::create();
    data->setImage(image);
    QTextureDataUpdate update;
    update.setData(data);
    update.setX(corner.x());
    update.setY(corner.y());
    texture->updateData(update);
}

Smoothing::Smoothing(QFrameGraphNode* parent, QEntity* root)
    : selector_(new QRenderTargetSelector(parent)), root_(root),
      effect_(makeEffect("smooth", "smooth", root, onTop())) {
    (new QRenderPassFilter(parent))->addMatch(passKey("smooth"));
    selector_->setEnabled(false);
}

QFrameGraphNode* Smoothing::stage() const {
    return selector_;
}

void Smoothing::set(bool on, QSize size) {
    if (on && size != size_) {
        resize(size);
    }
    selector_->setEnabled(on);
    if (copy_ != nullptr) {
        copy_->setEnabled(on);
    }
}

void Smoothing::resize(QSize size) {
    size_ = size;
    delete copy_;
    copy_ = new QEntity(root_);
    auto* target = new QRenderTarget(copy_);
    const auto attach = [&](QRenderTargetOutput::AttachmentPoint point,
                            QAbstractTexture::TextureFormat format) {
        auto* output = new QRenderTargetOutput(target);
        auto* texture = new QTexture2DMultisample(output);
        texture->setFormat(format);
        texture->setSamples(4);
        texture->setSize(size.width(), size.height());
        output->setAttachmentPoint(point);
        output->setTexture(texture);
        target->addOutput(output);
        return texture;
    };
    auto* colours = attach(QRenderTargetOutput::Color0, QAbstractTexture::RGBA8_UNorm);
    attach(QRenderTargetOutput::Depth, QAbstractTexture::D24);
    selector_->setTarget(target);
    QGeometryRenderer* wholeView = makeMesh(1);
    setCorners(wholeView, {{-1, -1, 0, 1}, {3, -1, 0, 1}, {-1, 3, 0, 1}});
    addEntity(copy_, effect_, wholeView, {{"picture", QVariant::fromValue(colours)}});
}

} // namespace axon::views::solid
