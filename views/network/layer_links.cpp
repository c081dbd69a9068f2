#include "views/network/layer_links.hpp"

#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <algorithm>

namespace axon::views {
namespace {

struct LayerLinks : Reading {
    std::vector<LayerLink> links;
    std::vector<size_t> vetoes; // paths
};

class LayerLinksProbe : public Probe {
public:
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        if (std::exchange(params_, vantage.simulation.params()) == vantage.simulation.params()) {
            return last_;
        }
        const Network& network = vantage.simulation.network();
        auto now = std::make_shared<LayerLinks>();
        now->links = linksIn(network);
        for (const auto& path : network.paths()) {
            if (inhibits(*path) && !path->isInhibitory()) {
                now->vetoes.push_back(path->index());
            }
        }
        if (!last_ || last_->links != now->links || last_->vetoes != now->vetoes) {
            last_ = now->links.empty() && now->vetoes.empty() ? nullptr : now;
        }
        return last_;
    }

private:
    std::shared_ptr<const ParamReport> params_;
    std::shared_ptr<const LayerLinks> last_;
};

} // namespace

std::shared_ptr<Probe> makeLayerLinksProbe() {
    return std::make_shared<LayerLinksProbe>();
}

std::vector<LayerLink> layerLinksOf(const Frame& frame) {
    const auto reading = frame.reading<LayerLinks>(layerLinksProbe);
    return reading ? reading->links : std::vector<LayerLink>();
}

PathType shownTypeOf(const Frame& frame, size_t path) {
    const auto reading = frame.reading<LayerLinks>(layerLinksProbe);
    return reading && std::ranges::count(reading->vetoes, path) > 0 ? PathType::Inhib
                                                                    : frame.outline->model.paths[path].type;
}

} // namespace axon::views
