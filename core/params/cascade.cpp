#include "core/params/cascade.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

template <class Items, class Item>
bool holds(const Items& items, const Item& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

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
        if (!holds(conflict.paths, param.info->path) || param.assignments.empty() ||
            param.assignments.back().rule < latest) {
            continue;
        }
        latest = param.assignments.back().rule;
        for (const Setting& setting : rules[latest].settings) {
            if (canonicalPath(setting.path) == param.info->path) {
                place = placeOf(rules[latest], setting);
            }
        }
    }
    return place;
}

} // namespace

Cascade::Cascade(std::vector<Element> elements, const std::vector<const ParamInfo*>& known)
    : elements_(std::move(elements)), defaults_(read()) {
    for (const ParamInfo* info : known) {
        known_.emplace(info->path, info);
    }
    for (const Element& element : elements_) {
        for (const BoundParam& param : element.params) {
            known_.emplace(param.info->path, param.info);
        }
    }
}

Cascade::Values Cascade::workOut(ParamReport& report) const {
    Values values = defaults_;
    for (size_t e = 0; e < elements_.size(); ++e) {
        ElementReport& element = report.elements.emplace_back(ElementReport{elements_[e].tags, {}});
        for (size_t p = 0; p < values[e].size(); ++p) {
            const ParamInfo* info = elements_[e].params[p].info;
            const std::string text = formatValue(*info, values[e][p]);
            element.params.push_back({info, text, text, {}});
        }
    }
    for (size_t index = 0; index < report.rules.size(); ++index) {
        applyRule(index, report, values);
    }
    return values;
}

ParamReport Cascade::preview(std::vector<Rule> rules, std::vector<std::string> chosenSets) const {
    ParamReport report{.rules = std::move(rules), .chosenSets = std::move(chosenSets)};
    (void)workOut(report);
    return report;
}

ParamReport Cascade::apply(std::vector<Rule> rules, std::vector<std::string> chosenSets) {
    ParamReport report{.rules = std::move(rules), .chosenSets = std::move(chosenSets)};
    const Values values = workOut(report);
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

void Cascade::applyRule(size_t index, ParamReport& report, Values& values) const {
    const Rule& rule = report.rules[index];
    const bool applies = rule.enabled && (rule.paramSet.empty() || holds(report.chosenSets, rule.paramSet));
    if (!applies && (rule.skipUnknownPaths || !rule.enabled)) {
        return;
    }
    std::vector<size_t> matched;
    for (size_t e = 0; e < elements_.size(); ++e) {
        if (elements_[e].tags.matches(rule.selector)) {
            matched.push_back(e);
        }
    }
    const auto reportUnused = [&](const Place& place, std::string cause) {
        if (rule.mustMatch && !rule.skipUnknownPaths) {
            throw InputError(place, std::move(cause));
        }
        report.warnings.push_back({place, std::move(cause)});
    };
    if (applies && matched.empty()) {
        reportUnused(rule.place, fmt::format("the selector \"{}\" matches nothing{}", rule.selector,
                                             suggestion(rule.selector, selectors())));
    }
    for (const Setting& setting : rule.settings) {
        const ParamInfo* info = findParam(rule, setting, report.warnings);
        if (info == nullptr) {
            continue;
        }
        // A set that is not chosen is checked too, so that its mistakes do not wait for the lesson that uses
        // it.
        const ParamValue value = valueOf(*info, rule, setting);
        if (!applies || matched.empty()) {
            continue;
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
            reportUnused(placeOf(rule, setting),
                         fmt::format("{} has no effect: nothing that \"{}\" matches has it", setting.path,
                                     rule.selector));
        }
    }
}

const ParamInfo* Cascade::findParam(const Rule& rule, const Setting& setting, Warnings& warnings) const {
    if (const auto found = known_.find(canonicalPath(setting.path)); found != known_.end()) {
        return found->second;
    }
    // A path with its beginning left out is nearer to the whole one than its edit distance says.
    std::vector<std::string> all;
    std::vector<std::string> longer;
    for (const auto& [path, info] : known_) {
        (path.ends_with("." + setting.path) ? longer : all).push_back(path);
    }
    const std::string nearest = suggestion(setting.path, longer.empty() ? all : longer);
    if (!rule.skipUnknownPaths) {
        throw InputError(placeOf(rule, setting),
                         fmt::format("unknown parameter \"{}\"{}", setting.path, nearest));
    }
    warnings.push_back(
        {placeOf(rule, setting), fmt::format("skipped the unknown parameter \"{}\"{}", setting.path, nearest)});
    return nullptr;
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
