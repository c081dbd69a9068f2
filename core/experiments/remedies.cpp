#include "core/experiments/remedies.hpp"

#include "core/params/schema.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace axon {
namespace {

// The new value is `times` the present one, plus `plus`.
struct Lever {
    std::string_view selector;
    std::string_view path;
    double times = 0;
    double plus = 0;
};

// What the original authors advise against hogging and silence. These are only tried: the runs decide.
constexpr Lever levers[]{
    {".Hidden", "Layer.Inhib.Layer.Gi", 1.25},
    {".Hidden", "Layer.Inhib.Layer.Gi", 2},
    {".Hidden", "Layer.Inhib.Layer.Gi", 0.7},
    {".Hidden", "Layer.Inhib.Layer.On", 0, 1},
    {".Back", "Prjn.PrjnScale.Rel", 0.25},
    {".Back", "Prjn.WtScale.Rel", 0.25},
    {".Forward", "Prjn.PrjnScale.Abs", 2},
    {".Forward", "Prjn.WtScale.Abs", 2},
    {"Prjn", "Prjn.Learn.Lrate.Base", 0.3},
    {"Prjn", "Prjn.Learn.Lrate", 0.3},
    {"Prjn", "Prjn.Learn.XCal.SubMean", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.On", 0, 1},
    {".Hidden", "Layer.Learn.TrgAvgAct.SynScaleRate", 4},
    {".Hidden", "Layer.Inhib.ActAvg.AdaptGi", 0, 1},
    {"Prjn", "Prjn.SWt.Adapt.On", 0, 1},
    {"Prjn", "Prjn.SWt.Adapt.Lrate", 0.1},
    {"Prjn", "Prjn.SWt.Adapt.DreamVar", 0, 0.01},
    {"Prjn", "Prjn.SWt.Init.SPct", 0, 1},
    {".Hidden", "Layer.Learn.AvgL.Gain", 1.5},
    {".Hidden", "Layer.Learn.AvgL.LrnMax", 2},
    {"Prjn", "Prjn.Learn.XCal.SetLLrn", 0, 0},
    {"Prjn", "Prjn.Learn.WtBal.On", 0, 1},
    {"Prjn", "Prjn.Learn.Momentum.On", 0, 1},
    {"Prjn", "Prjn.Learn.Norm.On", 0, 1},
};

class RemedyList {
public:
    explicit RemedyList(const ParamReport& params) : params_(params) {}

    // `valueOf` gives the new value for each element that the selector matches.
    template <class ValueOf>
    void add(std::string_view selector, std::string_view path, bool takesOut, const ValueOf& valueOf) {
        Remedy remedy{.selector = std::string(selector), .path = std::string(path), .takesOut = takesOut};
        std::map<std::string, std::string> changes; // by element name
        std::set<std::string> before;
        std::set<std::string> after;
        std::set<std::string> afterEverywhere;
        for (const ElementReport& element : params_.elements) {
            const auto param = std::ranges::find_if(
                element.params, [&](const ParamState& each) { return each.info->path == path; });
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
                remedy.revises = remedy.revises || !param->assignments.empty();
            }
        }
        if (changes.empty() || !seen_.emplace(remedy.path, changes).second) {
            return;
        }
        remedy.from = join(before);
        remedy.to = join(after);
        if (afterEverywhere.size() == 1) {
            remedy.rules.push_back({.selector = remedy.selector, .settings = {{remedy.path, remedy.to}}});
        }
        for (auto change = changes.begin(); afterEverywhere.size() > 1 && change != changes.end(); ++change) {
            remedy.rules.push_back(
                {.selector = "#" + change->first, .settings = {{remedy.path, change->second}}});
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

std::vector<Remedy> listRemedies(const ParamReport& params) {
    RemedyList list(params);
    for (size_t rule = 0; rule < params.rules.size(); ++rule) {
        for (const Setting& setting : params.rules[rule].settings) {
            list.add(params.rules[rule].selector, canonicalPath(setting.path), true,
                     [&](const ParamState& param) { return valueWithout(param, rule); });
        }
    }
    for (const Lever& lever : levers) {
        list.add(lever.selector, lever.path, false, [&](const ParamState& param) {
            // Four decimals keep the value readable in a model file.
            const double value = lever.times * parseParamValue(*param.info, param.value) + lever.plus;
            return formatParamValue(*param.info, std::round(value * 1e4) / 1e4);
        });
    }
    return std::move(list.remedies);
}

} // namespace axon
