#include "core/analysis/health.hpp"

#include <fmt/core.h>

#include <cmath>

// docs/health.md gives these rules. A comparison with NaN is false, so an unknown figure never makes a layer
// ill.
namespace axon {
namespace {

bool isTooActive(const LayerHealth& health) {
    return health.hog >= 0.5 &&
           (std::isnan(health.expectedActivity) || health.meanActivity > 1.5 * health.expectedActivity);
}

// Axon has a target for a layer's excitation. Leabra has none, and expects inputs and excitation up to 1.
bool isOverDriven(const LayerHealth& health) {
    if (std::isnan(health.drive)) {
        return (health.isHidden() ? health.largestGe : health.largestInput) > 2;
    }
    if (!health.isHidden()) {
        return health.drive > 2 * health.driveTarget;
    }
    // Spiking layers that are too active, or have hogs, drive one another hard as a result.
    return health.drive > 4 * health.driveTarget && !isTooActive(health);
}

// Healthy units differ too, so a few just past the threshold are no illness.
bool isHogged(const LayerHealth& health) {
    const bool hasManyOfBoth = health.hog >= 0.15 && health.dead >= 0.15;
    const bool crowdsOut = health.hogActivity >= 0.25 && health.dead >= 0.2;
    const bool fewDoMost = health.hogActivity >= std::max(0.5, 2 * health.hog);
    const bool defiesSparseness = health.hog >= 0.05 && health.hogActivity * health.meanActivity / health.hog >
                                                            5 * health.expectedActivity;
    return hasManyOfBoth || crowdsOut || fewDoMost || defiesSparseness;
}

// They all rise and fall together, which makes one component, as two classes also would.
bool areUnitsAlike(const LayerHealth& health) {
    return health.nStrong <= 1 && health.nPossible >= 5 && health.nNeeded >= 1 &&
           health.largestActivity < 1.02 * health.meanActivity;
}

// Empty in an algorithm that expects no particular activity.
std::string expectation(const LayerHealth& health) {
    const double expected = health.expectedActivity;
    return std::isnan(expected) ? ""
                                : fmt::format(", where {:.{}f} is expected", expected, expected < 0.01 ? 3 : 2);
}

std::string describeOverDrive(const LayerHealth& health) {
    if (!health.isHidden() && health.largestInput > 2) {
        return fmt::format(
            "It is over-driven: its patterns reach {:.3g}, where 0 to 1 is expected. Give the layer "
            "their range as input_range.",
            health.largestInput);
    }
    return std::isnan(health.drive)
               ? fmt::format("It is over-driven: its strongest excitation is {:.2f}, where up to 1 is usual.",
                             health.largestGe)
               : fmt::format(
                     "It is over-driven: its strongest excitation is {:.2f}, against a target of {:.2f}.",
                     health.drive, health.driveTarget);
}

} // namespace

Verdict judge(const LayerHealth& health, const HealthThresholds& thresholds) {
    if (health.role != LayerHealth::Role::Other && health.hasHadEpoch && isOverDriven(health)) {
        return Verdict::OverDriven;
    }
    if (!health.isHidden()) {
        return Verdict::NotJudged;
    }
    if (!health.hasHadEpoch) {
        return Verdict::TooEarly;
    }
    const double mean = health.meanActivity;
    if (health.dead >= 0.9 || (mean < thresholds.dead && mean < health.expectedActivity / 4)) {
        // A fifth is also where an adapting path starts to grow.
        return health.drive < health.driveTarget / 5 ? Verdict::UnderDriven : Verdict::Silent;
    }
    if (isTooActive(health)) {
        return Verdict::TooActive;
    }
    if (isHogged(health)) {
        return Verdict::Hogs;
    }
    return health.nStrong < health.nNeeded / 3 || areUnitsAlike(health) ? Verdict::Collapsed : Verdict::Healthy;
}

std::string verdictName(Verdict verdict) {
    constexpr std::array names{"Not judged", "Too early",    "Healthy",     "Hogs",     "Too active",
                               "Silent",     "Under-driven", "Over-driven", "Collapsed"};
    return names.at(static_cast<size_t>(verdict));
}

std::string describe(const LayerHealth& health) {
    switch (health.verdict) {
    case Verdict::Healthy:
        if (health.isSparse) {
            return "It is as sparse as it is meant to be, so its quiet units do not count as dead.";
        }
        return health.dead < 0.25
                   ? "Its units share the work."
                   : fmt::format("{:.0f}% of its units are unused, but the others share the work.",
                                 100 * health.dead);
    case Verdict::Hogs:
        return fmt::format("A few units hog it: {:.0f}% answer to too many patterns, and {:.0f}% to none.",
                           100 * health.hog, 100 * health.dead);
    case Verdict::TooActive:
        return fmt::format("The whole layer is too active: {:.2f} on average{}.", health.meanActivity,
                           expectation(health));
    case Verdict::Silent:
        return fmt::format("It is almost silent: {:.3f} on average{}.", health.meanActivity,
                           expectation(health));
    case Verdict::UnderDriven:
        return fmt::format("It is almost silent for want of input: its strongest excitation is {:.2f}, against "
                           "a target of {:.2f}.",
                           health.drive, health.driveTarget);
    case Verdict::Collapsed:
        if (areUnitsAlike(health)) {
            return "Its units all do the same.";
        }
        return fmt::format("It tells the patterns apart poorly, with no unit to blame: {:.0f} strong "
                           "components, where its task has {:.0f}.",
                           health.nStrong, health.nNeeded);
    case Verdict::OverDriven:
        return describeOverDrive(health);
    case Verdict::TooEarly:
        return "Train for an epoch to have it judged.";
    case Verdict::NotJudged:
        break;
    }
    return "Its activity is set by the patterns or by its part in a circuit, or it is lesioned.";
}

} // namespace axon
