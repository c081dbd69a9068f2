#include "core/conversion/parts.hpp"

#include "core/formats/numbers.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/params/counterparts.hpp"

#include <algorithm>

namespace axon {
namespace {

using Job = TwinPart::Job;

struct Adjustment {
    Job job;
    std::string_view ending; // of the parameter's path
    double factor = 1;
    double most = Range::unbounded;
};

// What comes next is uncertain, so a network that predicts it must learn slowly enough to average.
constexpr Adjustment adjustments[]{
    {Job::Output, ".Gi", 0.78},
    {Job::DenseInput, ".Gi", 0.55},
    {Job::DenseOutput, ".Gi", 0.33},
    {Job::Context, ".Gi", 1.5},
    {Job::Context, ".FB", 3.4},
    {Job::Context, ".Nominal", 1, 0.08},
    {Job::Pulvinar, ".Gi", 0.54},
    {Job::Pulvinar, ".NMDA.Ge", 1, 0.004},
    {Job::Pulvinar, ".GabaB.Gk", 0.6},
    {Job::PredictingPath, ".LRate.Base", 1, 0.04},
    {Job::ContextPath, ".LRate.Base", 0.25, 0.01},
};

// The share of its units that are on: what the rules expect, and at least one unit.
double densityOf(const LayerSpec& layer, const ElementTags& tags, const std::vector<Rule>& rules) {
    double expected = 0;
    for (const Rule& rule : rules) {
        for (const Setting& setting : rule.settings) {
            if (setting.path == "Layer.Inhib.ActAvg.Init" && rule.isInForce() && tags.matches(rule.selector)) {
                expected = parseDouble(setting.value).value_or(0);
            }
        }
    }
    return std::max(expected, 1.0 / layer.shape.size());
}

Job jobOf(const LayerSpec& later, double density) {
    if (!later.kind.empty()) {
        return later.kind == "CTLayer" ? Job::Context : Job::Pulvinar;
    }
    const bool isDense = density > 0.3;
    if (later.takesTargets()) {
        return isDense ? Job::DenseOutput : Job::Output;
    }
    return isDense && later.type == LayerType::Input ? Job::DenseInput : Job::Plain;
}

// A kind's class stands in place of the type's.
ElementTags pathTags(const PathSpec& path, std::string_view kindClass) {
    ElementTags tags{path.name, {"Prjn"}, path.classes};
    if (path.kind.empty()) {
        tags.classes.emplace_back(pathTypeNames.at(static_cast<size_t>(path.type)));
    } else {
        tags.types.push_back(path.kind);
        tags.classes.emplace_back(kindClass);
    }
    return tags;
}

std::string renamedSelector(const std::string& selector) {
    for (const KindCounterpart& kind : kindCounterparts()) {
        if (selector == kind.earlier ||
            (!kind.earlierClass.empty() && selector == "." + std::string(kind.earlierClass))) {
            return "." + std::string(kind.later.empty() ? kind.earlier : kind.later);
        }
    }
    return selector == "Prjn" ? "Path" : selector;
}

std::vector<std::string> selectorOrNames(const TwinParts& parts, const TwinParts& wanted,
                                         const std::string& selector) {
    const auto matches = [&](const TwinPart& part) { return part.later.matches(selector); };
    if (std::ranges::all_of(wanted, matches) && std::ranges::count_if(parts, matches) == std::ssize(wanted)) {
        return {selector};
    }
    std::vector<std::string> names;
    for (const TwinPart& part : wanted) {
        names.push_back("#" + part.later.name);
    }
    return names;
}

} // namespace

double TwinPart::suited(std::string_view path, double value) const {
    for (const Adjustment& adjustment : adjustments) {
        if (adjustment.job == job && path.ends_with(adjustment.ending)) {
            return std::min(value * adjustment.factor, adjustment.most);
        }
    }
    return value;
}

TwinParts twinPartsOf(const Model& source, const Model& twin) {
    TwinParts parts;
    for (size_t i = 0; i < twin.layers.size(); ++i) {
        const LayerSpec& layer = twin.layers[i];
        const ElementTags earlier = tagsOf(source.layers[i], source.algorithm);
        parts.push_back(
            {earlier, tagsOf(layer, twin.algorithm), jobOf(layer, densityOf(layer, earlier, source.rules))});
    }
    const Job ordinary = hasRole(twin, Kind::Role::Predicts) ? Job::PredictingPath : Job::Plain;
    for (size_t i = 0; i < twin.paths.size(); ++i) {
        const PathSpec& path = twin.paths[i];
        parts.push_back({pathTags(source.paths[i], "CTCtxt"), pathTags(path, path.kind),
                         path.kind.empty() ? ordinary : Job::ContextPath});
    }
    return parts;
}

TwinParts selectedParts(const TwinParts& parts, std::string_view selector) {
    TwinParts selected;
    std::ranges::copy_if(parts, std::back_inserter(selected),
                         [&](const TwinPart& part) { return part.earlier.matches(selector); });
    return selected;
}

std::vector<std::string> laterSelectors(const TwinParts& parts, const std::string& selector) {
    return selectorOrNames(parts, selectedParts(parts, selector), renamedSelector(selector));
}

std::vector<std::string> selectorsOf(const TwinParts& parts, TwinParts among, Job job) {
    std::erase_if(among, [&](const TwinPart& part) { return part.job != job; });
    return among.empty() ? std::vector<std::string>()
                         : selectorOrNames(parts, among, "." + among.front().later.classes.back());
}

} // namespace axon
