#pragma once

#include "core/sim/frame.hpp"
#include "views/charts/scene_style.hpp"
#include "views/network/diagram.hpp"
#include "views/session/unit_marks.hpp"

#include <QImage>
#include <QObject>

#include <algorithm>

namespace axon::views {

// Layers and paths are counted as elements: the layers first, then the paths.
struct Emphasis {
    std::optional<size_t> selected;
    std::vector<size_t> highlighted;
    std::vector<size_t> lesioned;
    std::optional<UnitRef> sender; // of the picked synapse

    [[nodiscard]] bool isLesioned(size_t element) const { return std::ranges::count(lesioned, element) > 0; }
    bool operator==(const Emphasis&) const = default;
};

struct Viewpoint {
    Flow flow = Flow::Upward;
    Pose pose;
};

// All that the picture of a network shows, apart from how it is drawn. The 2D and 3D canvases both draw this.
class Scene : public QObject {
    Q_OBJECT

public:
    explicit Scene(QObject* parent = nullptr);

    // Fitted, and with no marks, pointer or selection. The scene must not be empty.
    [[nodiscard]] std::shared_ptr<Scene> copyForPaper() const;
    // Such a copy's colour bar has the title that the user gives it.
    void setPaperTitle(const QString& title) { paperTitle_ = title; }
    [[nodiscard]] const std::optional<QString>& paperTitle() const { return paperTitle_; }
    [[nodiscard]] bool isOnPaper() const { return paperTitle_.has_value(); }

    // A frame with another outline is laid out afresh, unless its layers are the same.
    void show(std::shared_ptr<const Frame> frame);
    void setStyle(SceneStyle style);
    void setSolid(bool solid);
    void setBoxBudget(int boxes);
    void resize(QSize size);
    // Fits the colours to the values, even for a variable that has a usual range.
    void setRangeFitted(bool fitted);
    // A fixed range wins over the usual and the fitted one.
    void fixRange(const std::string& variable, std::optional<ValueRange> range);
    void setScheme(ColourScheme scheme);
    void setEmphasis(Emphasis emphasis);
    void setMarks(MarkGroups marks);
    void setPointer(std::optional<QPointF> pixel);

    void setPositions(LayerPositions positions);
    // Moves a layer as far as the pointer has gone: level, or else up or down. The camera stays, and so do the
    // other layers, which all get a position.
    void dragLayer(size_t layer, QPointF pixels, bool vertically);

    // After this the network stays fitted as the view changes size, until one of the other four is called.
    void fit();
    void orbit(QPointF degrees);
    void pan(QPointF pixels);
    void zoom(double factor, QPointF pivot);
    void lookFrom(const Viewpoint& viewpoint);

    [[nodiscard]] bool isEmpty() const { return frame_ == nullptr; }
    [[nodiscard]] bool isFitted() const { return staysFitted_; }
    [[nodiscard]] bool isSolid() const { return options_.solid; }
    // These two need a scene that is not empty.
    [[nodiscard]] const Frame& frame() const { return *frame_; }
    [[nodiscard]] const Model& model() const { return frame_->outline->model; }
    [[nodiscard]] const SceneStyle& style() const { return style_; }
    [[nodiscard]] const NetLayout& layout() const { return layout_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] const Diagram& diagram() const { return diagram_; }
    [[nodiscard]] Viewpoint viewpoint() const { return {layout_.flow, camera_.pose(networkArea().center())}; }
    [[nodiscard]] const LayerPositions& positions() const { return options_.positions; }
    [[nodiscard]] const Emphasis& emphasis() const { return emphasis_; }
    [[nodiscard]] const MarkGroups& marks() const { return marks_; }
    [[nodiscard]] QSize size() const { return size_; }
    // The strip along the bottom that holds the colour bar and the key, and its first line.
    [[nodiscard]] QRectF legendArea() const;
    [[nodiscard]] QRectF barArea() const;
    [[nodiscard]] ValueRange range() const { return range_; }
    [[nodiscard]] bool rangeIsFixed() const { return frame_ && fixedRanges_.contains(frame_->watch.variable); }
    // Inhibitory synapses take the colours of negative values, unless the variable needs those itself.
    [[nodiscard]] bool coloursInhibition() const { return range_.low >= 0; }
    // The least and greatest of the values, and of 0.
    [[nodiscard]] ValueRange extremes() const { return extremes_; }

    [[nodiscard]] bool has(UnitRef unit) const;
    [[nodiscard]] std::optional<UnitRef> picked() const;
    [[nodiscard]] std::optional<UnitRef> hovered() const;
    [[nodiscard]] std::optional<UnitRef> unitAt(QPointF pixel) const;
    // The layer whose name or edge is there, or the path whose arrow is.
    [[nodiscard]] std::optional<size_t> elementAt(QPointF pixel) const;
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
    void layersMoved();
    void coloursChanged();
    // The camera, the size, the style or the marks: the annotations must be drawn again.
    void arranged();
    // Anything that can be seen.
    void changed();

private:
    void arrange();
    void fitTo(std::optional<Flow> flow);
    [[nodiscard]] std::pair<NetLayout, Camera> fitted(const LayoutOptions& options) const;
    void spreadOut();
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
    double keyOverflow_ = 0;
    ValueRange range_;
    ValueRange extremes_;
    std::optional<QPointF> pointer_;
    std::map<std::string, ValueRange> fixedRanges_;
    ColourScheme scheme_ = ColourScheme::BlueOrange;
    Emphasis emphasis_;
    MarkGroups marks_;
    std::optional<QString> paperTitle_;
    bool staysFitted_ = true;
    bool rangeFitted_ = false;
    bool layoutStale_ = true;
};

} // namespace axon::views
