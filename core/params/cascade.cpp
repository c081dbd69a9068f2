#include "core/params/cascade.hpp"

#include "core/params/era_hints.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

const Place& placeOf(const Rule& rule, const Setting& setting) {
    return setting.place.file.empty() ? rule.place : setting.place;
}

ParamValue valueOf(const ParamInfo& info, const Rule& rule, const Setting& setting) {
    try {
        return parseValue(info, setting.value);
    } catch (const InputError& error) {
        throw InputError(placeOf(rule, setting), error.cause());
    }
}

// The place of the last setting that took part in a conflict.
Place blame(const ParamConflict& conflict, const ElementReport& element, const std::vector<Rule>& rules) {
    Place place = conflict.place;
    size_t latest = 0;
    for (const ParamState& param : element.params) {
        if (std::ranges::count(conflict.paths, param.info->key, canonicalPath) == 0 ||
            param.assignments.empty() || param.assignments.back().rule < latest) {
            continue;
        }
        latest = param.assignments.back().rule;
        for (const Setting& setting : rules[latest].settings) {
            if (canonicalPath(setting.path) == param.info->key) {
                place = placeOf(rules[latest], setting);
            }
        }
    }
    return place;
}

} // namespace

Cascade::Cascade(std::vector<Element> elements, ParamOwners owners)
    : elements_(std::move(elements)), defaults_(read()), owners_(std::move(owners)) {
    for (const ParamInfo* info : owners_.own.params) {
        known_.emplace(info->key, info);
    }
    for (const Element& element : elements_) {
        for (const BoundParam& param : element.params) {
            known_.emplace(param.info->key, param.info);
        }
    }
}

Cascade::Values Cascade::resolve(ParamReport& report) const {
    Values values = defaults_;
    for (size_t e = 0; e < elements_.size(); ++e) {
        ElementReport& element = report.elements.emplace_back(ElementReport{elements_[e].tags, {}});
        for (size_t p = 0; p < values[e].size(); ++p) {
            const ParamInfo* info = elements_[e].params[p].info;
            const std::string text = formatValue(*info, values[e][p]);
            element.params.push_back({info, text, text, {}});
        }
    }
    refuseForeignSheets(report);
    constexpr size_t mostWarnings = 100;
    FewWarnings warnings(mostWarnings);
    for (size_t index = 0; index < report.rules.size(); ++index) {
        applyRule(index, report, values, warnings);
    }
    warnings.appendTo(report.warnings);
    return values;
}

ParamReport Cascade::preview(std::vector<Rule> rules, std::vector<std::string> chosenSets) const {
    ParamReport report{.rules = std::move(rules), .chosenSets = std::move(chosenSets)};
    (void)resolve(report);
    return report;
}

ParamReport Cascade::apply(std::vector<Rule> rules, std::vector<std::string> chosenSets) {
    ParamReport report{.rules = std::move(rules), .chosenSets = std::move(chosenSets)};
    const Values values = resolve(report);
    const Values before = read();
    write(values);
    try {
        checkConflicts(report);
    } catch (...) {
        write(before);
        throw;
    }
    return report;
}

void Cascade::refuseForeignSheets(const ParamReport& report) const {
    std::map<std::string_view, std::vector<const Setting*>> sheets;
    for (const Rule& rule : report.rules) {
        if (rule.skipUnknownPaths && rule.isInForce(report.chosenSets)) {
            for (const Setting& setting : rule.settings) {
                sheets[rule.place.file].push_back(&setting);
            }
        }
    }
    for (const auto& [file, settings] : sheets) {
        refuseForeignSheet(owners_, settings);
    }
}

void Cascade::applyRule(size_t index, ParamReport& report, Values& values, FewWarnings& warnings) const {
    const Rule& rule = report.rules[index];
    const bool applies = rule.isInForce(report.chosenSets);
    if (!applies && (rule.skipUnknownPaths || !rule.enabled)) {
        return;
    }
    std::vector<size_t> matched;
    for (size_t e = 0; e < elements_.size(); ++e) {
        if (elements_[e].tags.matches(rule.selector)) {
            matched.push_back(e);
        }
    }
    const auto reportUnused = [&](const Place& place, const auto& cause) {
        if (rule.mustMatch && !rule.skipUnknownPaths) {
            throw InputError(place, cause());
        }
        warnings.add(place, cause);
    };
    if (applies && matched.empty()) {
        reportUnused(rule.place, [&] {
            const std::string hint = foreignSelectorHint(owners_.own.algorithm, rule.selector);
            return fmt::format("the selector \"{}\" matches nothing{}", rule.selector,
                               hint.empty() ? suggestion(rule.selector, selectors()) : hint);
        });
    }
    for (const Setting& setting : rule.settings) {
        const ParamInfo* info = findParam(rule, setting, warnings);
        if (info == nullptr) {
            continue;
        }
        // A set that is not chosen is checked too, so that its mistakes do not wait for the lesson that uses
        // it.
        const ParamValue value = valueOf(*info, rule, setting);
        if (!applies || matched.empty()) {
            continue;
        }
        if (const std::string warning = foreignUnitsWarning(owners_, *info, value.number); !warning.empty()) {
            warnings.add(placeOf(rule, setting), [&]() -> const std::string& { return warning; });
        }
        bool used = false;
        for (const size_t e : matched) {
            auto& params = report.elements[e].params;
            for (size_t p = 0; p < params.size(); ++p) {
                if (params[p].info->path == info->path) {
                    values[e][p] = value;
                    params[p].value = formatValue(*info, value);
                    params[p].assignments.push_back({index, params[p].value});
                    used = true;
                }
            }
        }
        if (!used) {
            reportUnused(placeOf(rule, setting), [&] {
                return fmt::format("{} has no effect: nothing that \"{}\" matches has it", setting.path,
                                   rule.selector);
            });
        }
    }
}

const ParamInfo* Cascade::findParam(const Rule& rule, const Setting& setting, FewWarnings& warnings) const {
    if (const auto found = known_.find(canonicalPath(setting.path)); found != known_.end()) {
        return found->second;
    }
    const auto describe = [&] {
        const std::string hint = foreignNameHint(owners_, setting.path, setting.value);
        return fmt::format("unknown parameter \"{}\"{}", setting.path,
                           hint.empty() ? nearestPath(setting.path) : hint);
    };
    if (!rule.skipUnknownPaths) {
        throw InputError(placeOf(rule, setting), describe());
    }
    warnings.add(placeOf(rule, setting), [&] { return "skipped the " + describe(); });
    return nullptr;
}

std::string Cascade::nearestPath(const std::string& unknown) const {
    // A path with its beginning left out is nearer to the whole one than its edit distance says.
    std::vector<std::string> all;
    std::vector<std::string> longer;
    for (const auto& [key, info] : known_) {
        (info->path.ends_with("." + unknown) ? longer : all).push_back(info->path);
    }
    return suggestion(unknown, longer.empty() ? all : longer);
}

std::vector<std::string> Cascade::selectors() const {
    std::vector<std::string> all;
    for (const Element& element : elements_) {
        all.push_back("#" + element.tags.name);
        all.insert(all.end(), element.tags.types.begin(), element.tags.types.end());
        for (const std::string& name : element.tags.classes) {
            all.push_back("." + name);
        }
    }
    return all;
}

Cascade::Values Cascade::read() const {
    Values values;
    for (const Element& element : elements_) {
        auto& row = values.emplace_back();
        for (const BoundParam& param : element.params) {
            row.push_back(param.value());
        }
    }
    return values;
}

void Cascade::write(const Values& values) {
    for (size_t e = 0; e < elements_.size(); ++e) {
        for (size_t p = 0; p < values[e].size(); ++p) {
            elements_[e].params[p].assign(values[e][p]);
        }
    }
}

void Cascade::checkConflicts(const ParamReport& report) const {
    for (size_t e = 0; e < elements_.size(); ++e) {
        try {
            if (elements_[e].check) {
                elements_[e].check();
            }
        } catch (const ParamConflict& conflict) {
            throw InputError(blame(conflict, report.elements[e], report.rules),
                             fmt::format("in {}, {}", elements_[e].tags.name, conflict.cause));
        }
    }
}

} // namespace axon
