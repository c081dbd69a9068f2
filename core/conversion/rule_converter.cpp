#include "core/conversion/rule_converter.hpp"

#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/net/lesion.hpp"
#include "core/params/era_hints.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {

ParamOwners convertibleParams(const Model& source) {
    ParamOwners owners = ownersOf(source);
    for (const ParamInfo* info : describeAll<LayerLesion>()) {
        owners.own.params.push_back(info);
        for (ParamOwners::Owner& other : owners.others) {
            other.params.push_back(info);
        }
    }
    return owners;
}

std::string roundedValue(double value, bool isExact) {
    return fmt::format("{:.{}g}", value, isExact ? 6 : 3);
}

Rule makeRule(std::string selector, std::string description,
              std::initializer_list<std::pair<std::string_view, std::string_view>> values) {
    Rule rule{.selector = std::move(selector), .description = std::move(description)};
    for (const auto& [path, value] : values) {
        rule.settings.push_back({std::string(path), std::string(value), {}});
    }
    return rule;
}

RuleConverter::RuleConverter(const Model& source, std::string_view target, Warnings& notes)
    : source_(source), owners_(convertibleParams(source)), target_(*owners_.named(target)), notes_(notes) {}

// A rule that is off may hold anything, as it may when the model runs.
std::optional<Setting> RuleConverter::convertIfSound(const Rule& rule, const Setting& setting) {
    try {
        const ParamInfo& info = sourceParam(setting);
        return convertSetting(rule, setting, info, parseValue(info, setting.value).number);
    } catch (const InputError& error) {
        if (rule.enabled) {
            throw InputError(setting.place, error.cause());
        }
        return drop(rule, setting, error.cause());
    }
}

const ParamInfo& RuleConverter::sourceParam(const Setting& setting) const {
    if (const ParamInfo* info = owners_.own.find(setting.path)) {
        return *info;
    }
    std::vector<std::string> known;
    std::ranges::transform(owners_.own.params, std::back_inserter(known), &ParamInfo::path);
    const std::string hint = foreignNameHint(owners_, setting.path, setting.value);
    throw InputError({}, fmt::format("unknown parameter {}{}", inQuotes(setting.path),
                                     hint.empty() ? suggestion(setting.path, known) : hint));
}

void RuleConverter::add(const Rule& rule) {
    for (const Setting& setting : rule.settings) {
        note(rule, setting, fmt::format("added {} = {}", setting.path, setting.value));
    }
    rules_.push_back(rule);
}

void RuleConverter::keep(Rule converted) {
    if (!converted.settings.empty() || !converted.paramSet.empty()) {
        rules_.push_back(std::move(converted));
    }
}

void RuleConverter::note(const Rule& rule, const Setting& setting, std::string_view what) {
    const std::string set = rule.paramSet.empty() ? "" : " in the set " + inQuotes(rule.paramSet);
    notes_.push_back({setting.place, fmt::format("{}{}: {}", rule.selector, set, what)});
}

std::optional<Setting> RuleConverter::drop(const Rule& rule, const Setting& setting, std::string_view reason) {
    note(rule, setting, fmt::format("dropped {} = {}: {}", setting.path, setting.value, reason));
    return std::nullopt;
}

Setting RuleConverter::replace(const Rule& rule, const Setting& setting, std::string_view path,
                               const std::string& value, std::string_view reason) {
    if (path != canonicalPath(setting.path) && path != setting.path) {
        note(rule, setting, fmt::format("renamed {} to {}", setting.path, path));
    }
    if (value != setting.value) {
        note(rule, setting, fmt::format("changed {} from {} to {}: {}", path, setting.value, value, reason));
    }
    return {std::string(path), value, setting.place};
}

} // namespace axon
