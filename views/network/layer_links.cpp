#include "views/network/layer_links.hpp"

#include "core/params/schema.hpp"
#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/network/arrow_routes.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

// Dots and dashes with an open head, which no type of path has.
void paintLink(QPainter& painter, const QPolygonF& line, const QColor& colour) {
    const double scale = magnification();
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(colour, 1.8 * scale, Qt::DashDotLine, Qt::FlatCap));
    painter.drawPolyline(line);
    const double angle = QLineF(line.last(), line[line.size() - 2]).angle();
    const auto barb = [&](double turn) {
        return line.last() + QLineF::fromPolar(9 * scale, angle + turn).p2();
    };
    painter.setPen(QPen(colour, 1.8 * scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF{barb(-30), line.last(), barb(30)});
}

// Beside the line, where it covers no layer and none of `taken`. Empty if there is no such place.
QRectF placeBeside(const QPolygonF& line, QSizeF size, const Diagram& diagram,
                   const std::vector<QRectF>& taken) {
    const QPointF middle = line[line.size() / 2];
    const QPointF normal = QLineF::fromPolar(1, QLineF(line.first(), line.last()).angle() - 90).p2();
    const QPointF across =
        normal * ((std::abs(normal.x()) * size.width() + std::abs(normal.y()) * size.height()) / 2 + 2);
    for (const QPointF shift : {across, -across}) {
        QRectF box({}, size);
        box.moveCenter(middle + shift);
        if (std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); }) &&
            std::ranges::none_of(diagram.silhouettes,
                                 [&](const QPolygonF& layer) { return layer.intersects(box); })) {
            return box;
        }
    }
    return {};
}

} // namespace

std::vector<LayerLink> layerLinksOf(const Frame& frame) {
    std::vector<LayerLink> links;
    const std::vector<LayerSpec>& layers = frame.outline->model.layers;
    for (size_t owner = 0; frame.params && owner < std::min(layers.size(), frame.params->elements.size());
         ++owner) {
        for (const ParamState& param : frame.params->elements[owner].params) {
            if (param.info->type != ParamInfo::Type::Names) {
                continue;
            }
            const std::string name = param.info->path.substr(param.info->path.find('.') + 1);
            for (const std::string& named : splitList(param.value)) {
                const size_t other = std::ranges::find(layers, named, &LayerSpec::name) - layers.begin();
                if (other < layers.size() && other != owner) {
                    links.push_back(name.starts_with("Send") ? LayerLink{owner, other, name}
                                                             : LayerLink{other, owner, name});
                }
            }
        }
    }
    return links;
}

std::vector<LayerLink> linksInSight(const Scene& scene) {
    constexpr size_t few = 4;
    std::vector<LayerLink> links = layerLinksOf(scene.frame());
    if (links.size() > few) {
        std::erase_if(links, [selected = scene.emphasis().selected](const LayerLink& link) {
            return selected != link.from && selected != link.to;
        });
    }
    return links;
}

void paintLayerLinks(QPainter& painter, const Scene& scene) {
    const std::vector<LayerLink> links = linksInSight(scene);
    if (links.empty()) {
        return;
    }
    std::vector<LayerPair> pairs(links.size());
    std::ranges::transform(links, pairs.begin(), [](const LayerLink& link) {
        return LayerPair{link.from, link.to};
    });
    const std::vector<QPolygonF> lines =
        routeBesidePaths(scene.model(), scene.diagram().silhouettes, pairs, scene.diagram().area);
    const QColor colour = seriesColor(0, scene.style().palette);
    const QFontMetricsF metrics(scene.style().font);
    painter.setFont(scene.style().font);
    std::vector<QRectF> taken = scene.diagram().names;
    for (size_t index = 0; index < links.size(); ++index) {
        if (lines[index].size() < 2) {
            continue;
        }
        paintLink(painter, lines[index], colour);
        const QString name = toQt(links[index].name);
        const QRectF box = placeBeside(lines[index], metrics.size(0, name), scene.diagram(), taken);
        if (!box.isEmpty()) {
            painter.fillRect(box, scene.style().veil());
            painter.drawText(taken.emplace_back(box), Qt::AlignCenter | Qt::TextDontClip, name);
        }
    }
}

} // namespace axon::views
