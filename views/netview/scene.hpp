#pragma once

#include "core/sim/frame.hpp"
#include "views/netview/colour_map.hpp"
#include "views/netview/diagram.hpp"

#include <QFont>
#include <QImage>
#include <QObject>

namespace axon::views {

struct SceneStyle {
    QColor background;
    QColor plate;
    QColor text;
    QColor faint;
    QColor inhibitory;
    QColor modulatory;
    QColor picked;
    const ColourMap* colours = nullptr;
    QFont font;
    QFont nameFont;

    static SceneStyle from(const QPalette& palette, const QFont& font);
};

// All that the picture of a network shows, apart from how it is drawn. The 2D and 3D canvases both draw this.
class Scene : public QObject {
    Q_OBJECT

public:
    explicit Scene(QObject* parent = nullptr);

    // A frame with another outline is laid out afresh.
    void show(std::shared_ptr<const Frame> frame);
    void setStyle(SceneStyle style);
    void setSolid(bool solid);
    void setBoxBudget(int boxes);
    void resize(QSize size);
    // Fits the colours to the values, even for a variable that has a usual range.
    void setRangeFitted(bool fitted);
    void setPointer(std::optional<QPointF> pixel);

    // After this the network stays fitted as the view changes size, until one of the other three is called.
    void fit();
    void orbit(QPointF degrees);
    void pan(QPointF pixels);
    void zoom(double factor, QPointF pivot);

    [[nodiscard]] bool isEmpty() const { return frame_ == nullptr; }
    [[nodiscard]] bool isSolid() const { return options_.solid; }
    // These two need a scene that is not empty.
    [[nodiscard]] const Frame& frame() const { return *frame_; }
    [[nodiscard]] const Model& model() const { return frame_->outline->model; }
    [[nodiscard]] const SceneStyle& style() const { return style_; }
    [[nodiscard]] const NetLayout& layout() const { return layout_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] const Diagram& diagram() const { return diagram_; }
    [[nodiscard]] QSize size() const { return size_; }
    // The strip along the bottom that holds the colour bar.
    [[nodiscard]] QRectF legendArea() const;
    [[nodiscard]] ValueRange range() const { return range_; }
    // The least and greatest of the values, and of 0.
    [[nodiscard]] ValueRange extremes() const { return extremes_; }

    [[nodiscard]] std::optional<UnitRef> picked() const;
    [[nodiscard]] std::optional<UnitRef> hovered() const;
    [[nodiscard]] std::optional<UnitRef> unitAt(QPointF pixel) const;
    // NaN if it has none.
    [[nodiscard]] float valueOf(UnitRef unit) const;
    [[nodiscard]] Box boxOf(UnitRef unit) const;
    // The middle of the unit's top.
    [[nodiscard]] QPointF pixelOf(UnitRef unit) const;
    // A pixel for each unit, with the front row first. Units without a value have the plate's colour.
    [[nodiscard]] QImage pictureOf(size_t layer) const;

signals:
    // Each is followed by `changed`.
    void layoutChanged();
    void coloursChanged();
    // The camera, the size or the style, and with them the places of arrows and names.
    void arranged();
    // Anything that can be seen.
    void changed();

private:
    void arrange();
    void cameraMoved();
    void updateRange(bool keepIfClose);
    void recolour();
    [[nodiscard]] QRectF networkArea() const;

    std::shared_ptr<const Frame> frame_;
    SceneStyle style_;
    LayoutOptions options_;
    NetLayout layout_;
    Camera camera_;
    Diagram diagram_;
    QSize size_{640, 400};
    ValueRange range_;
    ValueRange extremes_;
    std::optional<QPointF> pointer_;
    bool staysFitted_ = true;
    bool rangeFitted_ = false;
    bool layoutStale_ = true;
};

} // namespace axon::views
