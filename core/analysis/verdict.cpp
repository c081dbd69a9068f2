#include "core/analysis/health.hpp"

#include <fmt/core.h>

namespace axon {

// docs/health.md gives these rules. A comparison with NaN is false, so what is unknown convicts no layer.
Verdict judge(const LayerHealth& health, const HealthThresholds& thresholds) {
    const double mean = health.meanActivity;
    if (health.dead >= 0.9 || (mean < thresholds.dead && mean < health.expectedActivity / 4)) {
        // A fifth is also where an adapting path starts to grow.
        return health.drive < health.driveTarget / 5 ? Verdict::UnderDriven : Verdict::Silent;
    }
    if (health.hog >= 0.5 && mean > 1.5 * health.expectedActivity) {
        return Verdict::TooActive;
    }
    // Healthy units differ too, so a hog must stand far out, and others must be the worse for it.
    const bool standsOut = health.largestActivity > std::max(2.2 * mean, 1.5 * thresholds.hog);
    const bool doesHarm = health.hog >= 0.15 || health.dead >= 0.1 || health.nStrong < health.nPossible * 2 / 3;
    if (health.hog >= 0.05 && standsOut && doesHarm) {
        return Verdict::Hogs;
    }
    if (health.nStrong < health.nPossible / 3) {
        return Verdict::Collapsed;
    }
    return Verdict::Healthy;
}

std::string verdictName(Verdict verdict) {
    constexpr std::array names{"Not judged", "Healthy",      "Hogs",     "Too active",
                               "Silent",     "Under-driven", "Collapsed"};
    return names.at(static_cast<size_t>(verdict));
}

std::string describe(const LayerHealth& health) {
    switch (health.verdict) {
    case Verdict::Healthy:
        return health.isSparse
                   ? "It is as sparse as it is meant to be, so its quiet units do not count as dead."
                   : "Its units share the work.";
    case Verdict::Hogs:
        return fmt::format("A few units hog it: {:.0f}% answer to too many patterns, and {:.0f}% to none.",
                           100 * health.hog, 100 * health.dead);
    case Verdict::TooActive:
        return fmt::format("The whole layer is too active: {:.2f} on average, where {:.2f} is expected.",
                           health.meanActivity, health.expectedActivity);
    case Verdict::Silent:
        return fmt::format("It is almost silent: {:.3f} on average, where {:.{}f} is expected.",
                           health.meanActivity, health.expectedActivity,
                           health.expectedActivity < 0.01 ? 3 : 2);
    case Verdict::UnderDriven:
        return fmt::format("It is almost silent for want of input: its strongest excitation is {:.2f}, against "
                           "a target of {:.2f}.",
                           health.drive, health.driveTarget);
    case Verdict::Collapsed:
        return fmt::format("It tells the patterns apart poorly, with no unit to blame: {:.0f} strong "
                           "components of a possible {:.0f}.",
                           health.nStrong, health.nPossible);
    case Verdict::NotJudged:
        break;
    }
    return "Its activity is set by the patterns or by its part in a circuit, or it is lesioned.";
}

} // namespace axon
