#include "core/experiments/remedies.hpp"

#include "core/params/schema.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace axon {
namespace {

// What it means if a parameter has to come down, or to go up. The first whose `part` is in the path counts.
struct Meaning {
    std::string_view part;
    std::string_view tooHigh;
    std::string_view tooLow;
};

constexpr Meaning meanings[]{
    {"Inhib.ActAvg.Init", "The expected activity is too high", "The expected activity is too low"},
    {"AdaptGi", "Inhibition should not adapt", "Inhibition does not adapt to the activity"},
    {"Inhib.Layer", "Inhibition is too strong", "Inhibition is too weak"},
    {"Inhib.Pool", "Inhibition within pools is too strong", "Inhibition within pools is too weak"},
    {"Clamp.G", "The patterns drive their layer too hard", "The patterns drive their layer too weakly"},
    {"TrgAvgAct", "Units are held too firmly to a target activity",
     "Too little holds units to a target activity"},
    {"SubMean", "Gains and losses of weight cancel too strictly", "A unit's weights can all grow together"},
    {"SWt.Adapt.On", "The structural weights should not adapt", "The structural weights do not adapt"},
    {"SWt.Adapt.Lrate", "The structural weights adapt too fast", "The structural weights adapt too slowly"},
    {"Learn.Lrate", "Learning is too fast", "Learning is too slow"},
    {"Learn.AvgL", "Busy units lose weight too readily", "Busy units do not lose enough weight"},
    {"LLrn", "Hebbian learning is too strong", "Hebbian learning is too weak"},
    {"WtInit.Var", "The starting weights differ too much", "The starting weights are too much alike"},
};

// `change` has the sign of what the remedy does to the value, or is 0 if that has none.
std::string causeOf(const ParamInfo& info, double change, bool isOfBackPaths) {
    const bool isTooHigh = change < 0;
    if (change != 0 && (info.path.ends_with("Scale.Rel") || info.path.ends_with("Scale.Abs"))) {
        return fmt::format("{} is too {}.", isOfBackPaths ? "Feedback" : "A path",
                           isTooHigh ? "strong" : "weak");
    }
    for (const Meaning& meaning : meanings) {
        if (change != 0 && info.path.find(meaning.part) != std::string::npos) {
            return std::string(isTooHigh ? meaning.tooHigh : meaning.tooLow) + '.';
        }
    }
    const bool isSwitch = info.type == ParamInfo::Type::Switch;
    const char* wrongly = isSwitch ? (isTooHigh ? "on" : "off") : (isTooHigh ? "too high" : "too low");
    return fmt::format("A setting is {}: \"{}\".", change == 0 ? "wrong" : wrongly, info.meaning);
}

class RemedyList {
public:
    explicit RemedyList(const ParamReport& params) : params_(params) {}

    // `valueOf` gives the new value for each element that the selector matches.
    template <class ValueOf>
    void add(std::string_view selector, std::string_view path, bool takesOut, const ValueOf& valueOf) {
        const std::string key = canonicalPath(path);
        Remedy remedy{.selector = std::string(selector), .takesOut = takesOut};
        std::map<std::string, std::string> changes; // by element name
        std::set<std::string> before;
        std::set<std::string> after;
        std::set<std::string> afterEverywhere;
        const ParamInfo* info = nullptr;
        double change = 0;
        bool isOfBackPaths = true;
        for (const ElementReport& element : params_.elements) {
            const auto param = std::ranges::find_if(
                element.params, [&](const ParamState& each) { return each.info->key == key; });
            // Links to other layers are a circuit's wiring, and nothing to tune.
            if (param == element.params.end() || !element.tags.matches(selector) ||
                param->info->type == ParamInfo::Type::Names) {
                continue;
            }
            const std::string value = valueOf(*param);
            afterEverywhere.insert(value);
            if (value != param->value) {
                changes[element.tags.name] = value;
                before.insert(param->value);
                after.insert(value);
                info = param->info;
                remedy.path = info->path;
                if (info->type <= ParamInfo::Type::Switch) {
                    change += parseParamValue(*info, value) - parseParamValue(*info, param->value);
                }
                isOfBackPaths = isOfBackPaths && element.tags.matches(".Back");
                remedy.revises = remedy.revises || !param->assignments.empty();
            }
        }
        if (changes.empty() || !seen_.emplace(remedy.path, changes).second) {
            return;
        }
        remedy.from = join(before);
        remedy.to = join(after);
        remedy.cause = causeOf(*info, change, isOfBackPaths);
        if (afterEverywhere.size() == 1) {
            remedy.rules.push_back({.selector = remedy.selector, .settings = {{remedy.path, remedy.to}}});
        }
        for (auto each = changes.begin(); afterEverywhere.size() > 1 && each != changes.end(); ++each) {
            remedy.rules.push_back({.selector = "#" + each->first, .settings = {{remedy.path, each->second}}});
        }
        remedies.push_back(std::move(remedy));
    }

    std::vector<Remedy> remedies;

private:
    static std::string join(const std::set<std::string>& values) {
        std::string text;
        for (const std::string& value : values) {
            text += (text.empty() ? "" : ",") + value;
        }
        return text;
    }

    const ParamReport& params_;
    std::set<std::pair<std::string, std::map<std::string, std::string>>> seen_;
};

std::string valueWithout(const ParamState& param, size_t rule) {
    const auto winner =
        std::find_if(param.assignments.rbegin(), param.assignments.rend(),
                     [&](const ParamState::Assignment& assignment) { return assignment.rule != rule; });
    return winner == param.assignments.rend() ? param.defaultValue : winner->value;
}

} // namespace

std::vector<Remedy> listRemedies(const ParamReport& params, const Algorithm& algorithm) {
    RemedyList list(params);
    for (size_t rule = 0; rule < params.rules.size(); ++rule) {
        for (const Setting& setting : params.rules[rule].settings) {
            list.add(params.rules[rule].selector, setting.path, true,
                     [&](const ParamState& param) { return valueWithout(param, rule); });
        }
    }
    for (const Lever& lever : algorithm.levers) {
        list.add(lever.selector, lever.path, false, [&](const ParamState& param) {
            // Four decimals keep the value readable in a model file.
            const double value = lever.times * parseParamValue(*param.info, param.value) + lever.plus;
            return formatParamValue(*param.info, std::round(value * 1e4) / 1e4);
        });
    }
    return std::move(list.remedies);
}

} // namespace axon
