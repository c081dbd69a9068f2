#include "core/compute/dispatch.hpp"
#include "core/formats/error.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include <cstdlib>

namespace axon {
namespace {

// Asked once, because the answer changes when a target is chosen.
const std::vector<int64_t>& availableTargets() {
    static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

std::string chooseTarget() {
    constexpr const char* variable = "AXON_VECTOR_TARGET";
    const char* wanted = std::getenv(variable);
    if (wanted == nullptr || *wanted == '\0') {
        return hwy::TargetName(availableTargets().front());
    }
    for (const int64_t target : availableTargets()) {
        if (std::string_view(wanted) == hwy::TargetName(target)) {
            hwy::SetSupportedTargetsForTest(target);
            return wanted;
        }
    }
    throw InputError({variable}, fmt::format("\"{}\" is not one of this machine's vector targets ({})", wanted,
                                             fmt::join(vectorTargetNames(), ", ")));
}

} // namespace

std::vector<std::string> vectorTargetNames() {
    std::vector<std::string> names;
    for (const int64_t target : availableTargets()) {
        names.emplace_back(hwy::TargetName(target));
    }
    return names;
}

std::string vectorTargetName() {
    static const std::string chosen = chooseTarget();
    return chosen;
}

} // namespace axon
