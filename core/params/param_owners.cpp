#include "core/params/param_owners.hpp"

#include <algorithm>

namespace axon {

const ParamInfo* ParamOwners::Owner::find(std::string_view path) const {
    const auto found = std::ranges::find(params, canonicalPath(path), &ParamInfo::key);
    return found == params.end() ? nullptr : *found;
}

const ParamOwners::Owner* ParamOwners::named(std::string_view algorithm) const {
    const auto found = std::ranges::find(others, algorithm, &Owner::algorithm);
    return found != others.end() ? &*found : algorithm == own.algorithm ? &own : nullptr;
}

} // namespace axon
