#include "core/params/era_hints.hpp"

#include "core/formats/numbers.hpp"
#include "core/params/counterparts.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

using Owner = ParamOwners::Owner;

// Today's emergent has these, and its sheets set them, but they do nothing at their defaults.
bool isLeftOutOfLatestEra(std::string_view path) {
    constexpr std::string_view beginnings[]{"Layer.Acts.Kir.",
                                            "Layer.Acts.SKCa.",
                                            "Layer.Acts.SMaint.",
                                            "Layer.Acts.PopCode.",
                                            "Layer.Acts.Decay.OnRew",
                                            "Layer.Learn.NeuroMod.",
                                            "Layer.Learn.Timing.MaxUpGap",
                                            "Layer.Learn.Timing.EnableAtEnd"};
    return std::ranges::any_of(beginnings, [&](std::string_view start) { return path.starts_with(start); });
}

bool claims(const Owner& owner, std::string_view path) {
    return owner.find(path) != nullptr || (owner.algorithm == eras.back() && isLeftOutOfLatestEra(path));
}

std::string withUnit(double value, const ParamInfo& info) {
    return fmt::format("{:.4g}{}{}", value, info.unit.empty() ? "" : " ", info.unit);
}

std::string describeScale(const Translation& here, std::string_view value) {
    if (!here.isRescaled) {
        return "";
    }
    const std::string how = here.isExact ? ", in other units" : ", on another scale";
    return here.value ? fmt::format("{}: {} becomes {}{}", how, value, here.isExact ? "" : "about ",
                                    withUnit(*here.value, *here.info))
                      : how;
}

// Whether `value` is far from anything that works, and `meant`, the same in the right units, is not.
bool isPlainlyMisscaled(const Rescaling& scale, double value, double meant, double usual, bool isLatest) {
    if (scale.offset != 0) {
        return isLatest ? value > 0 && value <= 2 : value <= -5;
    }
    const auto isNear = [&](double number) { return number >= usual / 4 && number <= usual * 4; };
    return isNear(meant) && !isNear(value);
}

} // namespace

std::string foreignNameHint(const ParamOwners& owners, std::string_view path, std::string_view value) {
    const std::string_view own = owners.own.algorithm;
    if (isLeftOutOfLatestEra(path)) {
        return fmt::format(": today's emergent has it, but \"{}\" does not cover it", own);
    }
    std::string whose;
    Translation here;
    bool isFirst = true;
    for (const Owner& other : owners.others) {
        if (const ParamInfo* info = other.find(path)) {
            whose += fmt::format("{}\"{}\"", isFirst ? "" : " and ", other.algorithm);
            if (isFirst) {
                here = translate(owners, other.algorithm, own, *info, parseDouble(value));
            }
            isFirst = false;
        }
    }
    if (whose.empty()) {
        return "";
    }
    if (here.info == nullptr) {
        return fmt::format(": it belongs to {}, and \"{}\" has no counterpart{}{}", whose, own,
                           here.reason.empty() ? "" : "; ", here.reason);
    }
    return fmt::format(": it belongs to {}; in \"{}\" it is {}{}", whose, own, here.info->path,
                       describeScale(here, value));
}

// The units changed once, between the last two eras.
std::string foreignUnitsWarning(const ParamOwners& owners, const ParamInfo& info, double value) {
    // Only the neuron's own parameters have any, and most settings are spared the search.
    if (!info.key.starts_with("Layer.Act") || info.type != ParamInfo::Type::Real) {
        return "";
    }
    const std::string_view own = owners.own.algorithm;
    const bool isLatest = own == eras[2];
    const ParamInfo* middle = translate(owners, own, eras[1], info).info;
    const Counterpart* row = middle == nullptr ? nullptr : findCounterpart(eras[1], middle->key);
    if (row == nullptr || !row->scale.isExact || !row->scale.changes()) {
        return "";
    }
    const double meant = isLatest ? row->scale.forward(value) : row->scale.back(value);
    if (!isPlainlyMisscaled(row->scale, value, meant, parseDouble(info.defaultValue).value_or(0), isLatest)) {
        return "";
    }
    return fmt::format("{} = {:g} seems to be in the units of \"{}\"; in those of \"{}\" that is {}", info.path,
                       value, eras[isLatest ? 1 : 2], own, withUnit(meant, info));
}

std::string foreignKindHint(std::string_view algorithm, std::string_view kind) {
    if (std::ranges::count(eras, algorithm) == 0) {
        return "";
    }
    const bool isLatest = algorithm == eras.back();
    for (const KindCounterpart& row : kindCounterparts()) {
        if (kind == (isLatest ? row.earlier : row.later) && row.earlier != row.later) {
            return row.later.empty()
                       ? fmt::format("; in \"{}\" every hidden layer is one, and needs no kind", algorithm)
                       : fmt::format("; in \"{}\" it is {}", algorithm, isLatest ? row.later : row.earlier);
        }
    }
    return "";
}

std::string foreignSelectorHint(std::string_view algorithm, std::string_view selector) {
    for (const KindCounterpart& row : kindCounterparts()) {
        const bool isClass = !row.earlierClass.empty() && selector == fmt::format(".{}", row.earlierClass);
        if (algorithm == eras.back() && (isClass || (selector == row.earlier && row.earlier != row.later))) {
            return fmt::format("; in \"{}\" it is .{}", algorithm, row.later.empty() ? row.earlier : row.later);
        }
    }
    return algorithm == eras.back() ? "" : foreignKindHint(algorithm, selector);
}

// The algorithms share many parameter names, but not their values. A sheet for this algorithm may hold a few
// stale paths of another, so a sheet is refused only if it has more of those than of ours.
void refuseForeignSheet(const ParamOwners& owners, const std::vector<const Setting*>& settings) {
    struct Claim {
        int lead = 0; // of the settings that only the other has, over those that only this one has
        std::string_view algorithm;
        const Setting* example = nullptr;
    };
    Claim best;
    for (const Owner& other : owners.others) {
        Claim claim{.algorithm = other.algorithm};
        for (const Setting* setting : settings) {
            const int lead = int{claims(other, setting->path)} - int{claims(owners.own, setting->path)};
            claim.lead += lead;
            claim.example = claim.example == nullptr && lead > 0 ? setting : claim.example;
        }
        best = claim.lead > best.lead ? claim : best;
    }
    if (best.example != nullptr) {
        throw InputError(
            best.example->place,
            fmt::format("this sheet is for the algorithm \"{}\", as {} shows, and the model has \"{}\"; "
                        "parameters of the same name take other values there",
                        best.algorithm, best.example->path, owners.own.algorithm));
    }
}

} // namespace axon
