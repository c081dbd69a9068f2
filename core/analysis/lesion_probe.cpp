#include "core/analysis/lesion_probe.hpp"

#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

namespace axon {
namespace {

class LesionProbe : public Probe {
public:
    void restart(const Simulation& /*simulation*/) override { params_.reset(); }

    // Lesions change only with the parameters, or with the run, which picks other units.
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        const Simulation& simulation = vantage.simulation;
        if (params_ != simulation.params() || run_ != simulation.progress().run) {
            params_ = simulation.params();
            run_ = simulation.progress().run;
            lesions_ = find(simulation);
        }
        return lesions_;
    }

private:
    static std::shared_ptr<const Lesions> find(const Simulation& simulation) {
        auto lesions = std::make_shared<Lesions>();
        const Network& network = simulation.network();
        for (const auto& layer : network.layers()) {
            if (layer->lesion().off) {
                lesions->elements.push_back(layer->index());
                continue;
            }
            const auto silenced = simulation.unitValues(layer->index(), "Lesioned");
            for (size_t unit = 0; unit < silenced.size(); ++unit) {
                if (silenced[unit] > 0) {
                    lesions->units.push_back({layer->index(), static_cast<int>(unit)});
                }
            }
        }
        for (const auto& path : network.paths()) {
            if (path->isOff()) {
                lesions->elements.push_back(network.layers().size() + path->index());
            }
        }
        return lesions;
    }

    std::shared_ptr<const ParamReport> params_;
    int run_ = 0;
    std::shared_ptr<const Lesions> lesions_;
};

} // namespace

std::shared_ptr<Probe> makeLesionProbe() {
    return std::make_shared<LesionProbe>();
}

} // namespace axon
