#include "core/circuits/influences.hpp"

#include "core/net/network.hpp"

#include <algorithm>

namespace axon {

std::vector<LayerLink> linksIn(const Network& network) {
    std::vector<LayerLink> listed;
    for (const auto& layer : network.layers()) {
        if (const auto* linked = dynamic_cast<const LinkedLayer*>(layer.get())) {
            linked->listLinks(listed);
        }
    }
    std::vector<LayerLink> links;
    for (const LayerLink& link : listed) {
        if (link.from != link.to && std::ranges::count(links, link) == 0) {
            links.push_back(link);
        }
    }
    return links;
}

bool inhibits(const Path& path) {
    const auto* vetoing = dynamic_cast<const VetoingPath*>(&path);
    return path.isInhibitory() || (vetoing != nullptr && vetoing->vetoes());
}

} // namespace axon
