// All use of Qt 3D is in this file, because its headers are slow to compile.
#include "views/netview/solid_canvas.hpp"

#include "views/netview/annotations.hpp"
#include "views/netview/flat_canvas.hpp"

#include <QBoxLayout>
#include <QEventLoop>
#include <QPainter>
#include <QTimer>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DExtras/Qt3DWindow>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QCamera>
#include <Qt3DRender/QCameraSelector>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QFilterKey>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QPaintedTextureImage>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QRenderPassFilter>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QTextureDataUpdate>
#include <Qt3DRender/QViewport>

#include <cmath>

namespace axon::views {
namespace {

using namespace Qt3DRender;
using Qt3DCore::QEntity;
using Qt3DCore::QNode;

constexpr int captureTimeoutMilliseconds = 20000;

QFilterKey* passKey(const QString& pass) {
    auto* key = new QFilterKey;
    key->setName("pass");
    key->setValue(pass);
    return key;
}

// Loads resources/shaders/NAME.vert and NAME.frag.
QEffect* makeEffect(const QString& name, const QString& pass, QNode* parent, QRenderState* state = nullptr) {
    auto* program = new QShaderProgram;
    program->setVertexShaderCode(QShaderProgram::loadSource(QUrl("qrc:/shaders/" + name + ".vert")));
    program->setFragmentShaderCode(QShaderProgram::loadSource(QUrl("qrc:/shaders/" + name + ".frag")));
    auto* renderPass = new QRenderPass;
    renderPass->setShaderProgram(program);
    renderPass->addFilterKey(passKey(pass));
    if (state != nullptr) {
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

// The first `faces` of a cube from 0 to 1, top first. A vertex is a corner and its face's brightness.
Qt3DCore::QGeometry* makeCube(size_t faces, QNode* parent) {
    struct Face {
        std::array<size_t, 4> corners;
        float brightness;
    };
    constexpr std::array<Face, 5> cube{{{{0, 1, 2, 3}, 1},
                                        {{4, 5, 1, 0}, 0.8F},
                                        {{7, 4, 0, 3}, 0.64F},
                                        {{5, 6, 2, 1}, 0.64F},
                                        {{6, 7, 3, 2}, 0.8F}}};
    const auto corners = Box{{0, 0, 0}, {1, 1, 1}}.corners();
    QByteArray bytes;
    for (size_t face = 0; face < faces; ++face) {
        for (const size_t corner : {0, 1, 2, 0, 2, 3}) {
            const QVector4D vertex(corners[cube[face].corners[corner]], cube[face].brightness);
            bytes.append(reinterpret_cast<const char*>(&vertex), sizeof vertex);
        }
    }
    auto* geometry = new Qt3DCore::QGeometry(parent);
    auto* buffer = new Qt3DCore::QBuffer(geometry);
    buffer->setData(bytes);
    geometry->addAttribute(
        new Qt3DCore::QAttribute(buffer, "corner", Qt3DCore::QAttribute::Float, 4, faces * 6));
    return geometry;
}

using Uniforms = QList<std::pair<QString, QVariant>>;

void addEntity(QEntity* parent, QEffect* effect, Qt3DCore::QGeometry* geometry, int instances,
               const Uniforms& uniforms) {
    auto* mesh = new QGeometryRenderer;
    mesh->setGeometry(geometry);
    mesh->setVertexCount(static_cast<int>(geometry->attributes().front()->count()));
    mesh->setInstanceCount(instances);
    auto* material = new QMaterial;
    material->setEffect(effect);
    for (const auto& [name, value] : uniforms) {
        material->addParameter(new QParameter(name, value));
    }
    auto* entity = new QEntity(parent);
    entity->addComponent(mesh);
    entity->addComponent(material);
}

// A layer's texture: the units' colours, and for boxes their heights in place of opacity.
QTextureDataUpdate texelsOf(const Scene& scene, size_t layer) {
    const LayerPlace& place = scene.layout().layers[layer];
    QImage image = scene.pictureOf(layer).convertToFormat(QImage::Format_RGBA8888);
    for (int unit = 0; place.boxHeight > 0 && unit < place.shape.size(); ++unit) {
        const Box box = scene.boxOf({layer, unit});
        image.scanLine(place.shape.pictureRowOf(unit))[4 * place.shape.pictureColumnOf(unit) + 3] =
            static_cast<uchar>(std::lround(255 * (box.high.y() - box.low.y()) / place.boxHeight));
    }
    const auto data = QTextureImageDataPtr::create();
    data->setImage(image);
    QTextureDataUpdate update;
    update.setData(data);
    return update;
}

// The annotations, as a texture that covers the view.
class Overlay : public QPaintedTextureImage {
public:
    explicit Overlay(const Scene& scene) : scene_(scene) {}

    void redraw(QSize pixels) {
        if (pixels == size()) {
            update();
        } else {
            setSize(pixels);
        }
    }

protected:
    void paint(QPainter* painter) override {
        painter->setCompositionMode(QPainter::CompositionMode_Source);
        painter->fillRect(QRect(QPoint(), size()), Qt::transparent);
        painter->setCompositionMode(QPainter::CompositionMode_SourceOver);
        const double ratio = static_cast<double>(width()) / scene_.size().width();
        painter->scale(ratio, ratio);
        paintAnnotations(*painter, scene_);
    }

private:
    const Scene& scene_;
};

class SolidCanvas : public Canvas {
public:
    SolidCanvas(const Scene& scene, QWidget* parent) : Canvas(parent), scene_(scene) {
        window_->renderSettings()->setRenderPolicy(QRenderSettings::OnDemand);
        buildFrameGraph();
        buildOverlay();
        window_->setRootEntity(root_);
        window_->installEventFilter(this);

        QWidget* container = createWindowContainer(window_, this);
        container->setFocusPolicy(Qt::StrongFocus);
        setFocusProxy(container);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->addWidget(container);

        // Changes that come together are sent together, and none while the view is hidden.
        sendTimer_.setSingleShot(true);
        connect(&sendTimer_, &QTimer::timeout, this, [this] {
            if (window_->isExposed() && scene_.isSolid()) {
                send();
            }
        });
        connect(&scene, &Scene::layoutChanged, this, [this] { layoutStale_ = true; });
        connect(&scene, &Scene::coloursChanged, this, [this] { coloursStale_ = true; });
        connect(&scene, &Scene::changed, &sendTimer_, qOverload<>(&QTimer::start));
    }

    QImage picture() override {
        QImage image;
        if (window_->isExposed()) {
            send();
            image = captured();
        }
        if (image.isNull()) {
            return paintedPicture(scene_, devicePixelRatioF());
        }
        image = image.convertToFormat(QImage::Format_RGB32);
        image.setDevicePixelRatio(devicePixelRatioF());
        return image;
    }

    QObject* inputTarget() override { return window_; }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Expose) {
            sendTimer_.start();
        }
        return false;
    }

private:
    // Two passes, the layers and then the overlay. With no culling stage, Qt needs no bounds for the instances.
    void buildFrameGraph() {
        auto* surface = new QRenderSurfaceSelector;
        surface->setSurface(window_);
        auto* camera = new QCameraSelector(new QViewport(surface));
        camera->setCamera(window_->camera());
        clear_ = new QClearBuffers(camera);
        clear_->setBuffers(QClearBuffers::ColorDepthBuffer);
        clear_->setClearColor(scene_.style().background);
        auto* layers = new QRenderPassFilter(clear_);
        layers->addMatch(passKey("layers"));
        layers->addParameter(toClip_);
        layers->addParameter(plateColour_);
        auto* overlay = new QRenderPassFilter(camera);
        overlay->addMatch(passKey("overlay"));
        capture_ = new QRenderCapture(overlay);
        window_->setActiveFrameGraph(surface);
    }

    void buildOverlay() {
        auto* blending = new QBlendEquationArguments;
        blending->setSourceRgb(QBlendEquationArguments::SourceAlpha);
        blending->setDestinationRgb(QBlendEquationArguments::OneMinusSourceAlpha);
        blending->setSourceAlpha(QBlendEquationArguments::Zero);
        blending->setDestinationAlpha(QBlendEquationArguments::One);
        auto* texture = new QTexture2D(root_);
        texture->addTextureImage(overlay_);
        addEntity(root_, makeEffect("overlay", "overlay", root_, blending), makeCube(1, root_), 1,
                  {{"picture", QVariant::fromValue(texture)}});
    }

    void buildLayers() {
        delete layers_;
        layers_ = new QEntity(root_);
        textures_.clear();
        for (const LayerPlace& place : scene_.layout().layers) {
            const Shape& shape = place.shape;
            auto* texture = new QTexture2D(layers_);
            texture->setFormat(QAbstractTexture::RGBA8_UNorm);
            texture->setSize(shape.pictureColumns(), shape.pictureRows());
            textures_.push_back(texture);
            const Uniforms grid{{"units", QVariant::fromValue(texture)},
                                {"origin", place.origin},
                                {"poolShape", QVector2D(QPoint(shape.columns, shape.rows))},
                                {"cell", place.cell},
                                {"poolGap", place.poolGap},
                                {"unitShare", LayerPlace::unitShare},
                                {"boxHeight", place.boxHeight}};
            addEntity(layers_, plateEffect_, cube_, 1,
                      grid + Uniforms{{"low", place.plate().low}, {"high", place.plate().high}});
            if (place.boxHeight > 0) {
                addEntity(layers_, boxEffect_, cube_, shape.size(), grid);
            }
        }
    }

    void send() {
        if (std::exchange(layoutStale_, false)) {
            buildLayers();
            coloursStale_ = true;
        }
        if (std::exchange(coloursStale_, false)) {
            for (size_t layer = 0; layer < textures_.size(); ++layer) {
                textures_[layer]->updateData(texelsOf(scene_, layer));
            }
        }
        clear_->setClearColor(scene_.style().background);
        plateColour_->setValue(scene_.style().plate);
        toClip_->setValue(scene_.camera().clipMatrix(scene_.size()));
        overlay_->redraw(scene_.size() * window_->devicePixelRatio());
    }

    // Null if no frame comes.
    QImage captured() {
        const std::unique_ptr<QRenderCaptureReply> reply(capture_->requestCapture());
        reply->setParent(nullptr);
        QEventLoop loop;
        QTimer patience;
        connect(reply.get(), &QRenderCaptureReply::completed, &loop, &QEventLoop::quit);
        connect(&patience, &QTimer::timeout, &loop, &QEventLoop::quit);
        patience.start(captureTimeoutMilliseconds);
        loop.exec(QEventLoop::ExcludeUserInputEvents);
        return reply->isComplete() ? reply->image() : QImage();
    }

    const Scene& scene_;
    Qt3DExtras::Qt3DWindow* window_ = new Qt3DExtras::Qt3DWindow(nullptr, API::OpenGL);
    QEntity* root_ = new QEntity;
    Qt3DCore::QGeometry* cube_ = makeCube(5, root_);
    QEffect* plateEffect_ = makeEffect("plate", "layers", root_);
    QEffect* boxEffect_ = makeEffect("boxes", "layers", root_);
    QParameter* toClip_ = new QParameter("toClip", QMatrix4x4());
    QParameter* plateColour_ = new QParameter("plateColour", QColor());
    Overlay* overlay_ = new Overlay(scene_);
    QClearBuffers* clear_ = nullptr;
    QRenderCapture* capture_ = nullptr;
    QEntity* layers_ = nullptr;
    std::vector<QTexture2D*> textures_;
    QTimer sendTimer_;
    bool layoutStale_ = true;
    bool coloursStale_ = true;
};

} // namespace

Canvas* makeSolidCanvas(const Scene& scene, QWidget* parent) {
    return new SolidCanvas(scene, parent);
}

} // namespace axon::views
