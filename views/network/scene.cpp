#include "views/network/scene.hpp"

#include "core/analysis/inhibitory_synapses.hpp"
#include "views/base/theme.hpp"
#include "views/network/arrow_key.hpp"
#include "views/session/unit_labels.hpp"

#include <QFontMetricsF>

#include <cmath>
#include <cstring>

namespace axon::views {
namespace {

// Networks are usually drawn from the bottom up, so the other way has to be clearly roomier.
constexpr double rightwardHandicap = 1.2;

// By their bits, since NaN is a common value.
bool sameValues(const Frame& left, const Frame& right) {
    return std::equal(left.values.begin(), left.values.end(), right.values.begin(), right.values.end(),
                      [](const std::vector<float>& a, const std::vector<float>& b) {
                          return a.size() == b.size() &&
                                 (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(float)) == 0);
                      });
}

bool sameLayers(const Model& left, const Model& right) {
    return std::ranges::equal(left.layers, right.layers, [](const LayerSpec& a, const LayerSpec& b) {
        return a.name == b.name && a.shape == b.shape;
    });
}

double distanceToLine(const QPolygonF& line, QPointF pixel) {
    double nearest = std::numeric_limits<double>::max();
    for (qsizetype end = 1; end < line.size(); ++end) {
        const QPointF start = line[end - 1];
        const QPointF along = line[end] - start;
        const double share =
            QPointF::dotProduct(pixel - start, along) / std::max(QPointF::dotProduct(along, along), 1e-9);
        nearest = std::min(nearest, QLineF(start + along * std::clamp(share, 0.0, 1.0), pixel).length());
    }
    return nearest;
}

// Layers that the user has placed run the way in which they are spread.
std::optional<Flow> flowOf(const Model& model, const LayerPositions& positions) {
    QPolygonF middles;
    for (const LayerSpec& layer : model.layers) {
        if (const auto found = positions.find(layer.name); found != positions.end()) {
            middles << QPointF(found->second.x(), found->second.z());
        }
    }
    const QRectF spread = middles.boundingRect();
    return middles.isEmpty() ? std::nullopt
                             : std::optional(spread.width() > spread.height() ? Flow::Rightward : Flow::Upward);
}

} // namespace

Scene::Scene(QObject* parent) : QObject(parent), style_(SceneStyle::from(QPalette(), QFont())) {}

std::shared_ptr<Scene> Scene::copyForPaper() const {
    auto copy = std::make_shared<Scene>();
    copy->paperTitle_ = QString();
    copy->options_ = options_;
    copy->scheme_ = scheme_;
    copy->emphasis_.lesioned = emphasis_.lesioned;
    copy->show(frame_);
    return copy;
}

void Scene::show(std::shared_ptr<const Frame> frame) {
    const std::shared_ptr<const Frame> last = std::exchange(frame_, std::move(frame));
    if (!last || last->outline != frame_->outline) {
        updateRange(false);
        layoutStale_ = true;
        if (staysFitted_ || !last || !sameLayers(last->outline->model, model())) {
            fit();
            return;
        }
        layout_ = layOut(model(), options_);
        emit layoutChanged();
        arrange();
    } else if (last->reading<Reading>(taskLabelsProbe) != frame_->reading<Reading>(taskLabelsProbe) ||
               last->reading<Reading>(layerLinksProbe) != frame_->reading<Reading>(layerLinksProbe)) {
        updateRange(false);
        emit coloursChanged();
        arrange();
    } else if (last->watch != frame_->watch || last->flatOut != frame_->flatOut ||
               !sameValues(*last, *frame_)) {
        updateRange(last->watch.variable == frame_->watch.variable);
        recolour();
    }
}

void Scene::setStyle(SceneStyle style) {
    style_ = std::move(style);
    style_.colours = &ColourMap::forPalette(style_.palette, scheme_);
    emit coloursChanged();
    arrange();
}

void Scene::setSolid(bool solid) {
    options_.solid = solid;
    layoutStale_ = true;
    fit();
}

void Scene::setBoxBudget(int boxes) {
    options_.boxBudget = boxes;
    layoutStale_ = true;
    fit();
}

void Scene::resize(QSize size) {
    if (size == size_ || size.isEmpty()) {
        return;
    }
    camera_.pan(QPointF(size.width() - size_.width(), size.height() - size_.height()) / 2);
    size_ = size;
    arrange();
}

void Scene::setRangeFitted(bool fitted) {
    rangeFitted_ = fitted;
    if (frame_) {
        updateRange(false);
        recolour();
    }
}

void Scene::fixRange(const std::string& variable, std::optional<ValueRange> range) {
    fixedRanges_.erase(variable);
    if (range) {
        fixedRanges_[variable] = *range;
    }
    setRangeFitted(rangeFitted_);
    emit arranged();
}

void Scene::setScheme(ColourScheme scheme) {
    scheme_ = scheme;
    setStyle(style_);
}

void Scene::setEmphasis(Emphasis emphasis) {
    if (emphasis != emphasis_) {
        emphasis_ = std::move(emphasis);
        emit arranged();
        emit changed();
    }
}

void Scene::setMarks(MarkGroups marks) {
    marks_ = std::move(marks);
    emit arranged();
    emit changed();
}

void Scene::setPositions(LayerPositions positions) {
    if (positions == options_.positions) {
        return;
    }
    options_.positions = std::move(positions);
    if (frame_) {
        layout_ = layOut(model(), options_);
        emit layersMoved();
        arrange();
    }
}

void Scene::dragLayer(size_t layer, QPointF pixels, bool vertically) {
    if (layer >= layout_.layers.size()) {
        return;
    }
    // Heights come from the 3D layout, so that a drag in 2D does not flatten it.
    LayoutOptions solid = options_;
    solid.solid = true;
    const NetLayout stairs = layOut(model(), solid);
    LayerPositions positions;
    for (size_t each = 0; each < layout_.layers.size(); ++each) {
        QVector3D middle = layout_.layers[each].middle();
        middle.setY(stairs.layers[each].origin.y());
        positions[model().layers[each].name] = middle;
    }
    const QVector3D from = layout_.layers[layer].middle();
    const Ray ray = camera_.rayThrough(camera_.project(from) + pixels);
    QVector3D to = from;
    if (vertically && isSolid()) {
        to.setY(from.y() - static_cast<float>(pixels.y() / camera_.scale()));
    } else if (ray.direction.y() < -0.02F) {
        to = ray.at((from.y() - ray.start.y()) / ray.direction.y());
        to.setY(from.y());
    }
    if (camera_.withinReach(to) == to) {
        positions[model().layers[layer].name] += to - from;
    }
    staysFitted_ = false;
    setPositions(std::move(positions));
}

void Scene::setPointer(std::optional<QPointF> pixel) {
    const std::optional<UnitRef> before = hovered();
    pointer_ = pixel;
    if (hovered() != before) {
        emit changed();
    }
}

void Scene::fit() {
    staysFitted_ = true;
    arrange();
}

void Scene::orbit(QPointF degrees) {
    camera_.orbit(degrees, networkArea().center());
    cameraMoved();
}

void Scene::pan(QPointF pixels) {
    camera_.pan(pixels);
    cameraMoved();
}

void Scene::zoom(double factor, QPointF pivot) {
    camera_.zoom(factor, pivot);
    cameraMoved();
}

void Scene::lookFrom(const Viewpoint& viewpoint) {
    fitTo(viewpoint.flow);
    camera_.setPose(viewpoint.pose, networkArea().center());
    cameraMoved();
}

void Scene::cameraMoved() {
    staysFitted_ = false;
    arrange();
}

std::pair<NetLayout, Camera> Scene::fitted(const LayoutOptions& options) const {
    const double line = QFontMetricsF(style_.nameFont).height();
    const bool upward = options.flow == Flow::Upward;
    NetLayout layout = layOut(model(), options);
    // Lanes are easiest to follow from the front, and most of their names lie between them.
    const bool headOn = layout.hasLanes;
    const double side = !upward ? 1.5 : headOn ? 2.6 : 4;
    // An arrow may have to go round the last lane.
    const double right = headOn ? std::max(1.8, 0.085 * size_.width() / line) : side;
    QRectF area =
        networkArea() - QMarginsF(side, headOn ? 1.7 : 1, right, upward && !headOn ? 0.5 : 1.5) * line;
    Camera camera(layout.corners(), area, !options.solid, headOn);
    // Labels that stick out need room too, and may lie otherwise once they have it.
    for (int attempt = 0; attempt < 4; ++attempt) {
        const QRectF allowed = networkArea().adjusted(2, 2, -2, upward ? -2 : -line);
        QRectF used = allowed;
        for (const LabelPlace& label : placeLabels(*frame_, layout, camera, style_.font)) {
            used |= label.outline().boundingRect();
        }
        if (used == allowed) {
            break;
        }
        area -= QMarginsF(allowed.left() - used.left(), allowed.top() - used.top(),
                          used.right() - allowed.right(), used.bottom() - allowed.bottom()) *
                1.2;
        camera = Camera(layout.corners(), area, !options.solid, headOn);
    }
    return {std::move(layout), camera};
}

// Lanes have many names and arrows between their layers, which move apart into any room that is left.
void Scene::spreadOut() {
    const double tightScale = camera_.scale();
    for (float Spread::*way : {&Spread::along, &Spread::across}) {
        const double least = (way == &Spread::along ? 0.92 : 0.88) * tightScale;
        for (LayoutOptions wider = options_; wider.spread.*way < 2.5F;) {
            wider.spread.*way += 0.125F;
            auto spread = fitted(wider);
            if (spread.second.scale() < least) {
                break;
            }
            options_ = wider;
            std::tie(layout_, camera_) = std::move(spread);
        }
    }
}

// With no flow given, it takes the one that shows the network larger.
void Scene::fitTo(std::optional<Flow> flow) {
    const std::pair before(layout_.flow, options_.spread);
    options_.spread = {};
    options_.flow = Flow::Upward;
    const auto upward = fitted(options_);
    options_.flow = Flow::Rightward;
    const auto rightward = fitted(options_);
    const bool roomier = rightward.second.scale() > rightwardHandicap * upward.second.scale();
    options_.flow = flow.value_or(roomier ? Flow::Rightward : Flow::Upward);
    std::tie(layout_, camera_) = options_.flow == Flow::Rightward ? rightward : upward;
    if (layout_.hasLanes && options_.positions.empty()) {
        spreadOut();
    }
    if (std::exchange(layoutStale_, false) || layout_.flow != before.first) {
        emit layoutChanged();
    } else if (options_.spread != before.second) {
        emit layersMoved();
    }
}

void Scene::arrange() {
    if (frame_) {
        keyOverflow_ = keyOverflowHeight(*frame_, style_, size_);
        if (staysFitted_) {
            fitTo(flowOf(model(), options_.positions));
        }
        diagram_ = makeDiagram(*frame_, layout_, camera_, networkArea(), style_.font, style_.nameFont);
    }
    emit arranged();
    emit changed();
}

void Scene::recolour() {
    emit coloursChanged();
    emit changed();
}

void Scene::updateRange(bool keepIfClose) {
    extremes_ = {0, 0};
    for (const std::vector<float>& layer : frame_->values) {
        for (const float value : layer) {
            if (std::isfinite(value)) {
                extremes_ = {std::min(extremes_.low, value), std::max(extremes_.high, value)};
            }
        }
    }
    if (rangeIsFixed()) {
        range_ = fixedRanges_.at(frame_->watch.variable);
        return;
    }
    const VariableInfo* variable = frame_->outline->findVariable(frame_->watch.variable);
    if (variable != nullptr && variable->hasUsualRange() && !rangeFitted_) {
        // A negative value, such as a dip, adds the negative side, which stays so that the bar does not
        // flicker.
        const ValueRange bothSigns{-variable->high, variable->high};
        const bool dips = extremes_.low < -0.005F * variable->high || (keepIfClose && range_ == bothSigns);
        range_ = variable->low == 0 && dips ? bothSigns : ValueRange{variable->low, variable->high};
        return;
    }
    // A range that followed every frame would make the colours flicker.
    const ValueRange tight = ValueRange::around(extremes_.low, extremes_.high);
    const bool close = tight.low >= range_.low && tight.high <= range_.high && tight.high * 4 > range_.high;
    if (!keepIfClose || !close) {
        range_ = tight;
    }
}

QRectF Scene::legendArea() const {
    const double height = std::ceil(QFontMetricsF(style_.font).height()) + 12 + keyOverflow_;
    return {0, size_.height() - height, static_cast<double>(size_.width()), height};
}

QRectF Scene::barArea() const {
    return legendArea().adjusted(0, 0, 0, -keyOverflow_);
}

QRectF Scene::networkArea() const {
    return {QPointF(0, 0), legendArea().topRight()};
}

bool Scene::has(UnitRef unit) const {
    return unit.layer < layout_.layers.size() && unit.unit >= 0 &&
           unit.unit < layout_.layers[unit.layer].shape.size();
}

std::optional<UnitRef> Scene::picked() const {
    const std::optional<UnitRef> unit = frame_ ? frame_->watch.picked : std::nullopt;
    return unit && has(*unit) ? unit : std::nullopt;
}

std::optional<UnitRef> Scene::hovered() const {
    return pointer_ ? unitAt(*pointer_) : std::nullopt;
}

std::optional<UnitRef> Scene::unitAt(QPointF pixel) const {
    if (!networkArea().contains(pixel)) {
        return std::nullopt;
    }
    const Ray ray = camera_.rayThrough(pixel);
    std::optional<UnitRef> found;
    float nearest = std::numeric_limits<float>::max();
    for (size_t layer = 0; layer < layout_.layers.size(); ++layer) {
        const LayerPlace& place = layout_.layers[layer];
        if (!ray.distanceTo(place.bounds())) {
            continue;
        }
        if (const auto distance = ray.distanceTo(place.plate()); distance && *distance < nearest) {
            nearest = *distance;
            const std::optional<int> unit = place.unitUnder(ray.at(nearest));
            found = unit ? std::optional(UnitRef{layer, *unit}) : std::nullopt;
        }
        for (int unit = 0; place.boxHeight > 0 && unit < place.shape.size(); ++unit) {
            if (const auto distance = ray.distanceTo(boxOf({layer, unit})); distance && *distance < nearest) {
                nearest = *distance;
                found = UnitRef{layer, unit};
            }
        }
    }
    return found;
}

std::optional<size_t> Scene::elementAt(QPointF pixel) const {
    const size_t layers = diagram_.names.size();
    if (!networkArea().contains(pixel) || unitAt(pixel)) {
        return std::nullopt;
    }
    for (size_t layer = 0; layer < layers; ++layer) {
        if (diagram_.names[layer].contains(pixel)) {
            return layer;
        }
    }
    std::optional<size_t> found;
    double nearest = 7; // pixels
    for (size_t element = 0; element < layers + diagram_.arrows.size(); ++element) {
        QPolygonF line = element < layers ? camera_.silhouetteOf(layout_.layers[element].plate())
                                          : diagram_.arrows[element - layers];
        if (element < layers) {
            if (line.containsPoint(pixel, Qt::OddEvenFill)) {
                return element;
            }
            line << line.value(0);
        }
        if (const double distance = distanceToLine(line, pixel); distance < nearest) {
            nearest = distance;
            found = element;
        }
    }
    return found;
}

float Scene::valueOf(UnitRef unit) const {
    const auto& values = frame_->values;
    const auto index = static_cast<size_t>(unit.unit);
    return unit.layer < values.size() && index < values[unit.layer].size() ? values[unit.layer][index] : NAN;
}

Box Scene::boxOf(UnitRef unit) const {
    return layout_.layers[unit.layer].unitBox(unit.unit, range_.strengthOf(valueOf(unit)));
}

QPointF Scene::pixelOf(UnitRef unit) const {
    return camera_.topOf(boxOf(unit)).boundingRect().center();
}

QImage Scene::pictureOf(size_t layer) const {
    const Shape& shape = layout_.layers[layer].shape;
    const QRgb absent = style_.plate.rgb();
    const auto inhibitory = coloursInhibition() ? inhibitorySynapsesOf(*frame_) : nullptr;
    QImage picture(shape.pictureColumns(), shape.pictureRows(), QImage::Format_RGB32);
    for (int row = 0; row < shape.pictureRows(); ++row) {
        auto* pixel = reinterpret_cast<QRgb*>(picture.scanLine(row));
        for (int pool = 0; pool < shape.poolColumns; ++pool) {
            const int first = shape.unitAt(row, pool * shape.columns);
            for (int unit = first; unit < first + shape.columns; ++unit) {
                const float value = valueOf({layer, unit});
                const float sign = inhibitory && inhibitory->has({layer, unit}) ? -1 : 1;
                *pixel++ = std::isnan(value) ? absent : style_.colours->at(sign * range_.strengthOf(value));
            }
        }
    }
    return picture;
}

} // namespace axon::views
