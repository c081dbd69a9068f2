#include "views/network/solid_canvas.hpp"

#include "views/base/layouts.hpp"
#include "views/network/annotations.hpp"
#include "views/network/flat_canvas.hpp"
#include "views/network/graphics.hpp"
#include "views/network/overlay.hpp"
#include "views/network/solid_parts.hpp"

#include <QElapsedTimer>
#include <QEventLoop>
#include <QPainter>
#include <QTimer>
#include <Qt3DCore/QEntity>
#include <Qt3DExtras/Qt3DWindow>
#include <Qt3DRender/QCamera>
#include <Qt3DRender/QCameraSelector>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderPassFilter>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QViewport>

#include <cmath>

namespace axon::views {
namespace {

using namespace Qt3DRender;
using namespace solid;
using Qt3DCore::QEntity;

constexpr int captureTimeoutMilliseconds = 20000;

// One texture holds every layer's picture, row after row, wrapped at this width as in the shaders.
constexpr int textureWidth = 2048;

QSize textureSizeFor(const NetLayout& layout) {
    int units = 0;
    for (const LayerPlace& place : layout.layers) {
        units += place.shape.size();
    }
    return {textureWidth, units / textureWidth + 1};
}

// The units' colours, and for boxes their heights in place of opacity.
QImage texelsOf(const Scene& scene) {
    QImage image(textureSizeFor(scene.layout()), QImage::Format_RGBA8888);
    image.fill(0);
    uchar* texels = image.bits();
    for (size_t layer = 0; layer < scene.layout().layers.size(); ++layer) {
        const LayerPlace& place = scene.layout().layers[layer];
        const Shape& shape = place.shape;
        const QImage picture = scene.pictureOf(layer).convertToFormat(QImage::Format_RGBA8888);
        std::copy_n(picture.bits(), picture.sizeInBytes(), texels);
        for (int unit = 0; place.boxHeight > 0 && unit < shape.size(); ++unit) {
            const Box box = scene.boxOf({layer, unit});
            texels[4 * (shape.pictureRowOf(unit) * shape.pictureColumns() + shape.pictureColumnOf(unit)) + 3] =
                static_cast<uchar>(std::lround(255 * (box.high.y() - box.low.y()) / place.boxHeight));
        }
        texels += picture.sizeInBytes();
    }
    return image;
}

Uniforms placeUniforms(const LayerPlace& place) {
    return {{"origin", place.origin}, {"low", place.plate().low}, {"high", place.plate().high}};
}

class SolidCanvas : public Canvas {
public:
    SolidCanvas(const Scene& scene, QWidget* parent) : Canvas(parent), scene_(scene) {
        // Qt 3D asks for 4.3. GLX steps down from that to what the driver has, but EGL fails.
        QSurfaceFormat format = withOurOpenGL(window_->requestedFormat());
        if (graphics().software) {
            format.setSamples(0);
        }
        window_->setFormat(format);
        QSurfaceFormat::setDefaultFormat(format);
        window_->renderSettings()->setRenderPolicy(QRenderSettings::OnDemand);
        buildFrameGraph();
        window_->setRootEntity(root_);
        window_->installEventFilter(this);

        QWidget* container = createWindowContainer(window_, this);
        // The widget takes the keys. If the window did, no widget would have the focus, and Tab could not
        // leave.
        window_->setFlag(Qt::WindowDoesNotAcceptFocus);
        container->setFocusPolicy(Qt::NoFocus);
        setFocusPolicy(Qt::StrongFocus);
        makeColumn(this, {container}, noMargins);

        // Changes that come together are sent together, and none while the view is hidden.
        sendTimer_.setSingleShot(true);
        connect(&sendTimer_, &QTimer::timeout, this, [this] {
            if (window_->isExposed() && scene_.isSolid()) {
                send();
            }
        });
        connect(&scene, &Scene::layoutChanged, this, [this] { layoutStale_ = true; });
        connect(&scene, &Scene::layersMoved, this, [this] { placesStale_ = true; });
        connect(&scene, &Scene::coloursChanged, this, [this] { coloursStale_ = true; });
        connect(&scene, &Scene::arranged, this, [this] { marks_.reset(); });
        connect(&scene, &Scene::changed, this, [this] { sendSoon(); });
    }

    QImage picture() override {
        QImage image;
        if (window_->isExposed()) {
            send();
            // Qt 3D leaves new shaders and textures out of the first frames that follow them.
            for (int frame = 0; frame < 3 && (frame == 0 || !image.isNull()); ++frame) {
                image = captured();
            }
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
            sendSoon();
        }
        return false;
    }

private:
    // The layers, their smoothing, and then the overlay. With no culling stage, Qt needs no bounds for the
    // instances.
    void buildFrameGraph() {
        auto* surface = new QRenderSurfaceSelector;
        surface->setSurface(window_);
        auto* camera = new QCameraSelector(new QViewport(surface));
        camera->setCamera(window_->camera());
        smoothing_.emplace(camera, root_);
        clear_ = new QClearBuffers(smoothing_->stage());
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

    [[nodiscard]] QImage annotationsIn(const QRect& pixels) const {
        QImage image(pixels.size(), QImage::Format_RGBA8888_Premultiplied);
        image.setDevicePixelRatio(window_->devicePixelRatio());
        image.fill(Qt::transparent);
        QPainter painter(&image);
        painter.translate(-QPointF(pixels.topLeft()) / window_->devicePixelRatio());
        paintAnnotations(painter, scene_);
        return image;
    }

    // The annotations lie over the layers as a texture of the view's size. In a run, most of it stays the same.
    void sendOverlay() {
        const QRect whole(QPoint(), scene_.size() * window_->devicePixelRatio());
        const QRect pick = reachOfPick(scene_, window_->devicePixelRatio()) & whole;
        const bool fits = overlay_ != nullptr && QSize(ink_->width(), ink_->height()) == whole.size();
        const std::optional<Marks> before = std::exchange(marks_, marksOf(scene_));
        if (fits && marks_ && marks_ == before && scene_.frame().running) {
            if (!pick.isEmpty()) {
                upload(annotationsIn(pick), ink_, pick.topLeft());
            }
            return;
        }
        QImage image = annotationsIn(whole);
        if (!fits) {
            delete overlay_;
            overlay_ = new QEntity(root_);
            ink_ = makeTexture(image.size(), overlay_);
            inkMesh_ = makeMesh(1);
            addEntity(overlay_, overlayEffect_, inkMesh_, {{"picture", QVariant::fromValue(ink_)}});
        }
        setCorners(inkMesh_, trianglesOverInk(image, pick));
        upload(std::move(image), ink_);
    }

    void buildLayers() {
        delete layers_;
        layers_ = new QEntity(root_);
        units_ = makeTexture(textureSizeFor(scene_.layout()), layers_);
        materials_.clear();
        int firstTexel = 0;
        for (const LayerPlace& place : scene_.layout().layers) {
            const Shape& shape = place.shape;
            const Uniforms grid{
                {"units", QVariant::fromValue(units_)},
                {"firstTexel", std::exchange(firstTexel, firstTexel + shape.size())},
                {"pictureShape", QVector2D(QPoint(shape.pictureColumns(), shape.pictureRows()))},
                {"origin", place.origin},
                {"poolShape", QVector2D(QPoint(shape.columns, shape.rows))},
                {"cell", place.cell},
                {"poolGap", place.poolGap},
                {"unitShare", LayerPlace::unitShare},
                {"boxHeight", place.boxHeight}};
            auto& materials = materials_.emplace_back();
            materials << addEntity(layers_, plateEffect_, makeCubes(1),
                                   grid + Uniforms{{"low", place.plate().low}, {"high", place.plate().high}});
            if (place.boxHeight > 0) {
                materials << addEntity(layers_, boxEffect_, makeCubes(shape.size()), grid);
            }
        }
    }

    // Built anew, the layers would flicker during a drag.
    void placeLayers() {
        for (size_t layer = 0; layer < materials_.size(); ++layer) {
            for (QMaterial* material : materials_[layer]) {
                setUniforms(material, placeUniforms(scene_.layout().layers[layer]));
            }
        }
    }

    [[nodiscard]] bool isFlatOut() const { return !scene_.isEmpty() && scene_.frame().flatOut; }

    // Qt 3D draws on this thread, so in software it must leave time for the rest of the window. The
    // cost of a frame grows with the view's area.
    void sendSoon() {
        if (sendTimer_.isActive()) {
            return;
        }
        const QSize pixels = window_->size() * window_->devicePixelRatio();
        const qint64 frameMilliseconds = std::clamp(pixels.width() * pixels.height() / 7000, 50, 90);
        const qint64 spacing = isFlatOut() ? frameMilliseconds / 2 : frameMilliseconds;
        const qint64 wait = graphics().software && sinceSent_.isValid() ? spacing - sinceSent_.elapsed() : 0;
        sendTimer_.start(static_cast<int>(std::max<qint64>(wait, 0)));
    }

    void send() {
        sendTimer_.stop();
        sinceSent_.start();
        if (std::exchange(layoutStale_, false)) {
            buildLayers();
            coloursStale_ = true;
        }
        if (std::exchange(placesStale_, false)) {
            placeLayers();
        }
        if (std::exchange(coloursStale_, false)) {
            upload(texelsOf(scene_), units_);
        }
        smoothing_->set(graphics().software && !isFlatOut(), scene_.size() * window_->devicePixelRatio());
        clear_->setClearColor(scene_.style().background);
        plateColour_->setValue(scene_.style().plate);
        toClip_->setValue(scene_.camera().clipMatrix(scene_.size()));
        sendOverlay();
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
    QEffect* plateEffect_ = makeEffect("plate", "layers", root_);
    QEffect* boxEffect_ = makeEffect("boxes", "layers", root_);
    QParameter* toClip_ = new QParameter("toClip", QMatrix4x4());
    QParameter* plateColour_ = new QParameter("plateColour", QColor());
    QEffect* overlayEffect_ = makeEffect("overlay", "overlay", root_, onTop());
    QEntity* overlay_ = nullptr;
    QTexture2D* ink_ = nullptr;
    QGeometryRenderer* inkMesh_ = nullptr;
    std::optional<Marks> marks_;
    std::optional<Smoothing> smoothing_;
    QClearBuffers* clear_ = nullptr;
    QRenderCapture* capture_ = nullptr;
    QEntity* layers_ = nullptr;
    QTexture2D* units_ = nullptr;
    std::vector<QList<QMaterial*>> materials_; // for each layer
    QTimer sendTimer_;
    QElapsedTimer sinceSent_;
    bool layoutStale_ = true;
    bool placesStale_ = false;
    bool coloursStale_ = true;
};

} // namespace

Canvas* makeSolidCanvas(const Scene& scene, QWidget* parent) {
    return new SolidCanvas(scene, parent);
}

} // namespace axon::views
