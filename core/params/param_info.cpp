#include "core/params/param_info.hpp"

#include <fmt/core.h>

namespace axon {

std::string Range::describe() const {
    if (min == -unbounded) {
        return max == unbounded ? "any number" : fmt::format("at most {}", max);
    }
    if (max == unbounded) {
        return fmt::format("{} {}", excludesMin ? "above" : "at least", min);
    }
    return excludesMin ? fmt::format("above {} and at most {}", min, max)
                       : fmt::format("from {} to {}", min, max);
}

std::string canonicalPath(std::string_view path) {
    std::string canonical(path);
    // Each is the beginning of a path, and they apply in turn.
    static constexpr std::pair<std::string_view, std::string_view> renamed[]{
        {"Path.", "Prjn."},
        {"Prjn.PathScale.", "Prjn.PrjnScale."},
        {"Layer.Inhib.ActAvg.Target", "Layer.Inhib.ActAvg.Targ"},
        {"Layer.Learn.RLrate.ActDiffThr", "Layer.Learn.RLrate.ActDifThr"},
        {"Layer.Pulvinar.", "Layer.TRC."},
        {"Layer.RW.PredLay", "Layer.RWPredLay"},
        {"Layer.RW.", "Layer."},
        {"Layer.TD.Discount", "Layer.RewInteg.Discount"},
        {"Layer.TD.PredLay", "Layer.RewInteg.RewPred"},
        {"Layer.TD.IntegLay", "Layer.RewIntegLay"},
        {"Layer.PBWM.", "Layer."},
        {"Layer.CIN.", "Layer."},
        {"Layer.GPiGate.GateQtr", "Layer.Timing.GateQtr"},
        {"Layer.GPiGate.Cycle", "Layer.Timing.Cycle"},
        {"Layer.GPiGate.", "Layer.Gate."},
        {"Layer.PFCGate.", "Layer.Gate."},
        {"Layer.PFCMaint.", "Layer.Maint."},
    };
    for (const auto& [later, ours] : renamed) {
        if (canonical.starts_with(later)) {
            canonical.replace(0, later.size(), ours);
        }
    }
    return canonical;
}

} // namespace axon
