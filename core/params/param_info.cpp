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
    for (const auto& [later, ours] : {std::pair<std::string_view, std::string_view>{"Path.", "Prjn."},
                                      {"Prjn.PathScale.", "Prjn.PrjnScale."},
                                      {"Layer.Inhib.ActAvg.Target", "Layer.Inhib.ActAvg.Targ"},
                                      {"Layer.Learn.RLrate.ActDiffThr", "Layer.Learn.RLrate.ActDifThr"}}) {
        if (canonical.starts_with(later)) {
            canonical.replace(0, later.size(), ours);
        }
    }
    return canonical;
}

} // namespace axon
