#pragma once

#include "views/charts/artwork.hpp"
#include "views/network/canvas.hpp"
#include "views/network/scene.hpp"

class QStackedLayout;

namespace axon::views {

// A scene that can be looked around and picked from, in 3D or flat. It starts in 3D where there is OpenGL.
class SceneView : public QWidget, public Drawable {
    Q_OBJECT

public:
    explicit SceneView(QWidget* parent = nullptr);
    ~SceneView() override;

    Scene& scene() { return scene_; }
    // The one that is showing.
    Canvas& canvas();
    // Stays flat where there is no OpenGL.
    void setSolid(bool solid);
    [[nodiscard]] std::optional<Artwork> artwork() const override;

    [[nodiscard]] QSize sizeHint() const override { return {640, 400}; }

signals:
    void unitPicked(axon::UnitRef unit);
    // Its input is to be switched over.
    void unitToggled(axon::UnitRef unit);
    // By its other end.
    void synapsePicked(axon::UnitRef unit);
    void elementPicked(size_t element);
    // The scene already shows it in its new place.
    void layerDropped(size_t layer);
    void menuAsked(QPointF pixel);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    Canvas* adopt(Canvas* canvas);

    Scene scene_;
    QStackedLayout* stack_;
    Canvas* flat_;
    Canvas* solid_ = nullptr;
};

} // namespace axon::views
