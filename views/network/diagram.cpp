#include "views/network/diagram.hpp"

#include "views/network/arrow_routes.hpp"
#include "views/network/name_places.hpp"

#include <algorithm>

namespace axon::views {
namespace {

// The receivers that are of one kind with the link's own, and get the same from its sender.
std::vector<size_t> twinReceivers(const Model& model, const std::vector<LayerLink>& links, LayerLink link) {
    std::vector<size_t> twins;
    const std::string& kind = model.layers[link.to].kind;
    for (link.to = 0; link.to < model.layers.size(); ++link.to) {
        if (model.layers[link.to].kind == kind && std::ranges::count(links, link) > 0) {
            twins.push_back(link.to);
        }
    }
    return twins;
}

// Empty unless they are on one level, with no other layer between them.
QPolygonF frameRound(const std::vector<size_t>& twins, const NetLayout& layout, const Camera& camera,
                     const std::vector<QPolygonF>& silhouettes) {
    const QVector3D air(0.6F, 0, 1);
    Box all = layout.layers[twins.front()].plate();
    for (const size_t layer : twins) {
        const Box own = layout.layers[layer].plate();
        if (own.high.y() != all.high.y()) {
            return {};
        }
        for (int axis = 0; axis < 3; ++axis) {
            all.low[axis] = std::min(all.low[axis], own.low[axis]);
            all.high[axis] = std::max(all.high[axis], own.high[axis]);
        }
    }
    const QPolygonF frame = camera.topOf({all.low - air, all.high + air});
    const auto isInside = [&](const QPolygonF& silhouette) { return overlap(frame, silhouette); };
    return std::ranges::count_if(silhouettes, isInside) == std::ssize(twins) ? frame : QPolygonF();
}

// Returns the ends of the diagram's links. Its frames are counted after the layers.
std::vector<LayerPair> addLinks(Diagram& diagram, const Frame& frame, const NetLayout& layout,
                                const Camera& camera) {
    const std::vector<LayerLink> links = layerLinksOf(frame);
    std::vector<LayerPair> ends;
    for (const LayerLink& link : links) {
        const std::vector<size_t> twins = twinReceivers(frame.outline->model, links, link);
        const QPolygonF outline =
            twins.size() > 1 ? frameRound(twins, layout, camera, diagram.silhouettes) : QPolygonF();
        if (outline.isEmpty()) {
            ends.push_back({link.from, link.to});
        } else if (link.to == twins.front()) {
            const size_t index = std::ranges::find(diagram.frames, outline) - diagram.frames.begin();
            if (index == diagram.frames.size()) {
                diagram.frames.push_back(outline);
            }
            ends.push_back({link.from, layout.layers.size() + index});
        }
        diagram.links.resize(ends.size(), {.effect = link.effect});
    }
    return ends;
}

} // namespace

std::optional<QPointF> Diagram::markSpot(size_t path, double radius) const {
    const QPolygonF& arrow = arrows[path];
    const auto isClear = [&](QPointF point) {
        return std::ranges::none_of(names, [&](const QRectF& name) {
            return !name.isEmpty() && name.adjusted(-radius, -radius, radius, radius).contains(point);
        });
    };
    for (qsizetype away = 0; away <= arrow.size() / 2; ++away) {
        for (const qsizetype index : {arrow.size() / 2 + away, arrow.size() / 2 - away}) {
            if (index < arrow.size() && isClear(arrow[index])) {
                return arrow[index];
            }
        }
    }
    return std::nullopt;
}

bool Diagram::isTaken(const QRectF& box, std::optional<size_t> ownLayer) const {
    for (size_t layer = 0; layer < silhouettes.size(); ++layer) {
        if (names[layer].intersects(box) || (layer != ownLayer && overlap(silhouettes[layer], box))) {
            return true;
        }
    }
    return std::ranges::any_of(labels, [&](const LabelPlace& label) { return overlap(label.outline(), box); });
}

Diagram makeDiagram(const Frame& frame, const NetLayout& layout, const Camera& camera, const QRectF& area,
                    const QFont& labelFont, const QFont& nameFont) {
    const Model& model = frame.outline->model;
    Diagram diagram{.silhouettes = silhouettesOf(layout, camera),
                    .labels = placeLabels(frame, layout, camera, labelFont),
                    .area = area};
    std::vector<LayerPair> ends = endsOfPaths(model);
    std::ranges::copy(addLinks(diagram, frame, layout, camera), std::back_inserter(ends));
    diagram.arrows = routeArrows(ends, diagram.silhouettes, diagram.frames, area);
    for (size_t link = 0; link < diagram.links.size(); ++link) {
        diagram.links[link].line = diagram.arrows[model.paths.size() + link];
    }
    diagram.arrows.resize(model.paths.size());
    placeNames(diagram, model, layout.flow, nameFont);
    return diagram;
}

} // namespace axon::views
