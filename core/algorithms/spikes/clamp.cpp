#include "core/algorithms/spikes/clamp.hpp"

namespace axon::spiking {

void ClampParams::declare(Schema& schema) {
    schema.add("Ge", ge, anyValue, "Excitation that an outside input of 1 gives");
    schema.add("Add", add, "Whether outside input adds to synaptic input, or replaces it");
    schema.add("ErrThr", errThr, anyValue, "Level above which a unit counts as on when errors are counted");
}

bool ClampParams::wasWrong(const Layer& layer) const {
    const Units& units = layer.units();
    const float* wanted = layer.takesTargets() ? units.targ : units.actP;
    for (int unit = 0; unit < layer.size(); ++unit) {
        if (units.unscored[unit] == 0 && (units.actM[unit] > errThr) != (wanted[unit] > errThr)) {
            return true;
        }
    }
    return false;
}

} // namespace axon::spiking
