#pragma once

#include "views/network/scene.hpp"

class QPainter;

namespace axon::views {

// A tie with no weights: a parameter of one layer names another, as a pulvinar names its driver.
struct LayerLink {
    size_t from = 0;
    size_t to = 0;
    std::string name; // the parameter's, without "Layer."

    bool operator==(const LayerLink&) const = default;
};

// Each leads to the layer that has the parameter, or away from it if the name begins with "Send".
std::vector<LayerLink> layerLinksOf(const Frame& frame);
// All, if they are few; otherwise those of the selected layer.
std::vector<LayerLink> linksInSight(const Scene& scene);
void paintLayerLinks(QPainter& painter, const Scene& scene);

} // namespace axon::views
