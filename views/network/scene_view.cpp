#include "views/network/scene_view.hpp"

#include "views/network/flat_canvas.hpp"
#include "views/network/graphics.hpp"
#include "views/network/scene_input.hpp"
#include "views/network/scene_painting.hpp"
#include "views/network/solid_canvas.hpp"

#include <QEvent>
#include <QStackedLayout>

namespace axon::views {
namespace {

// Beyond this, boxes are too small to have a visible height, however fast they can be drawn.
constexpr int boxBudgetWithGraphicsCard = 20000;

} // namespace

SceneView::SceneView(QWidget* parent)
    : QWidget(parent), stack_(new QStackedLayout(this)), flat_(adopt(new FlatCanvas(scene_, this))) {
    setMinimumSize(240, 160);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    scene_.setStyle(SceneStyle::from(palette(), font()));
    if (graphics().usable) {
        solid_ = adopt(makeSolidCanvas(scene_, this));
        if (!graphics().software) {
            scene_.setBoxBudget(boxBudgetWithGraphicsCard);
        }
    }
    setSolid(true);
}

// The canvases refer to the scene, so they go first.
SceneView::~SceneView() {
    delete solid_;
    delete flat_;
}

Canvas& SceneView::canvas() {
    return scene_.isSolid() && solid_ != nullptr ? *solid_ : *flat_;
}

void SceneView::setSolid(bool solid) {
    const bool hadKeys = hasFocus();
    scene_.setPointer(std::nullopt);
    scene_.setSolid(solid && solid_ != nullptr);
    stack_->setCurrentWidget(&canvas());
    setFocusProxy(&canvas());
    if (hadKeys) {
        setFocus();
    }
}

std::optional<Artwork> SceneView::artwork() const {
    return scene_.isEmpty() ? std::nullopt : std::optional(sceneArtwork(scene_));
}

void SceneView::resizeEvent(QResizeEvent* /*event*/) {
    scene_.resize(size());
}

void SceneView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        scene_.setStyle(SceneStyle::from(palette(), font()));
    }
}

Canvas* SceneView::adopt(Canvas* canvas) {
    canvas->setAccessibleName(tr("Network"));
    stack_->addWidget(canvas);
    new SceneInput(*this, *canvas);
    return canvas;
}

} // namespace axon::views
