#include "views/netview/scene.hpp"

#include "views/common/theme.hpp"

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

} // namespace

SceneStyle SceneStyle::from(const QPalette& palette, const QFont& font) {
    const bool dark = isDark(palette);
    SceneStyle style;
    style.background = palette.color(QPalette::Active, QPalette::Base);
    style.text = palette.color(QPalette::Active, QPalette::Text);
    style.plate = blend(style.background, dark ? QColor(0x6f7f9c) : QColor(0x5b6b84), dark ? 0.16F : 0.38F);
    style.faint = blend(style.background, style.text, 0.62F);
    style.inhibitory = dark ? QColor(0x5fbdf7) : QColor(0x1f62b8);
    style.modulatory = dark ? QColor(0xe0a0d0) : QColor(0xa8488c);
    style.picked = dark ? QColor(0x3ff0c0) : QColor(0x00805f);
    style.colours = &ColourMap::forPalette(palette);
    style.font = style.nameFont = font;
    style.nameFont.setBold(true);
    return style;
}

Scene::Scene(QObject* parent) : QObject(parent), style_(SceneStyle::from(QPalette(), QFont())) {}

void Scene::show(std::shared_ptr<const Frame> frame) {
    const std::shared_ptr<const Frame> last = std::exchange(frame_, std::move(frame));
    if (!last || last->outline != frame_->outline) {
        updateRange(false);
        layoutStale_ = true;
        fit();
    } else if (last->watch != frame_->watch || last->flatOut != frame_->flatOut ||
               !sameValues(*last, *frame_)) {
        updateRange(last->watch.variable == frame_->watch.variable);
        recolour();
    }
}

void Scene::setStyle(SceneStyle style) {
    style_ = std::move(style);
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

void Scene::cameraMoved() {
    staysFitted_ = false;
    arrange();
}

void Scene::arrange() {
    if (frame_ && staysFitted_) {
        const double line = QFontMetricsF(style_.nameFont).height();
        const auto fitted = [&](Flow flow) {
            options_.flow = flow;
            NetLayout layout = layOut(model(), options_);
            const QMarginsF roomForNames = flow == Flow::Upward
                                               ? QMarginsF(4 * line, line, 4 * line, line / 2)
                                               : QMarginsF(1.5 * line, line, 1.5 * line, 1.5 * line);
            const Camera camera(layout.corners(), networkArea() - roomForNames, !options_.solid);
            return std::pair(std::move(layout), camera);
        };
        const auto upward = fitted(Flow::Upward);
        const auto rightward = fitted(Flow::Rightward);
        const Flow before = layout_.flow;
        std::tie(layout_, camera_) =
            rightward.second.scale() > rightwardHandicap * upward.second.scale() ? rightward : upward;
        if (std::exchange(layoutStale_, false) || layout_.flow != before) {
            emit layoutChanged();
        }
    }
    if (frame_) {
        diagram_ = drawUp(model(), layout_, camera_, networkArea(), QFontMetricsF(style_.nameFont));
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
    const VariableInfo* variable = frame_->outline->findVariable(frame_->watch.variable);
    if (variable != nullptr && variable->hasUsualRange() && !rangeFitted_) {
        range_ = {variable->low, variable->high};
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
    const double height = std::ceil(QFontMetricsF(style_.font).height()) + 12;
    return {0, size_.height() - height, static_cast<double>(size_.width()), height};
}

QRectF Scene::networkArea() const {
    return {QPointF(0, 0), legendArea().topRight()};
}

std::optional<UnitRef> Scene::picked() const {
    const std::optional<UnitRef> unit = frame_ ? frame_->watch.picked : std::nullopt;
    const bool exists = unit && unit->layer < layout_.layers.size() && unit->unit >= 0 &&
                        unit->unit < layout_.layers[unit->layer].shape.size();
    return exists ? unit : std::nullopt;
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
    QImage picture(shape.pictureColumns(), shape.pictureRows(), QImage::Format_RGB32);
    for (int row = 0; row < shape.pictureRows(); ++row) {
        auto* pixel = reinterpret_cast<QRgb*>(picture.scanLine(row));
        for (int pool = 0; pool < shape.poolColumns; ++pool) {
            const int first = shape.unitAt(row, pool * shape.columns);
            for (int unit = first; unit < first + shape.columns; ++unit) {
                const float value = valueOf({layer, unit});
                *pixel++ = std::isnan(value) ? absent : style_.colours->at(range_.strengthOf(value));
            }
        }
    }
    return picture;
}

} // namespace axon::views
