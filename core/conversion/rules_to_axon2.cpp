#include "core/conversion/parts.hpp"
#include "core/conversion/rule_converter.hpp"
#include "core/formats/numbers.hpp"
#include "core/params/counterparts.hpp"
#include "core/params/schema.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace axon {
namespace {

constexpr std::string_view expectedShare = "Layer.Inhib.ActAvg.Nominal";

std::vector<Rule> axon2StartingRules() {
    constexpr std::string_view gi = "Layer.Inhib.Layer.Gi";
    constexpr std::string_view feedback = "Layer.Inhib.Layer.FB";
    return {
        makeRule("Layer", "Weaker feedback keeps inhibition from oscillating.", {{feedback, "0.5"}}),
        makeRule(".CTLayer", "The context lasts for the whole trial, as it does in Axon.",
                 {{gi, "1.5"},
                  {feedback, "1.7"},
                  {"Layer.CT.DecayTau", "0"},
                  {"Layer.CT.GeGain", "0.3"},
                  {expectedShare, "0.08"}}),
        makeRule(".PulvinarLayer", "Weak inhibition and little NMDA let several outcomes be predicted at once.",
                 {{gi, "0.52"},
                  {"Layer.Acts.NMDA.Ge", "0.004"},
                  {"Layer.Acts.GabaB.Gk", "0.009"},
                  {"Layer.Pulvinar.DriveScale", "0.2"}}),
        makeRule(".Back", "Feedback brings the errors, but must be weaker than the input.",
                 {{"Path.PathScale.Rel", "0.3"}}),
        makeRule(".CTCtxtPath", "Slow, zero-sum learning keeps the context from fading away.",
                 {{"Path.Learn.LRate.Base", "0.01"}, {"Path.Learn.DWt.SubMean", "1"}}),
    };
}

// Takes out the settings that a later rule for the same selector and set overrides.
void dropOverridden(std::vector<Rule>& rules) {
    for (auto rule = rules.begin(); rule != rules.end(); ++rule) {
        std::erase_if(rule->settings, [&](const Setting& setting) {
            return setting.place.file.empty() && std::any_of(rule + 1, rules.end(), [&](const Rule& later) {
                       return later.enabled && later.selector == rule->selector &&
                              later.paramSet == rule->paramSet &&
                              std::ranges::count(later.settings, setting.path, &Setting::path) > 0;
                   });
        });
    }
    std::erase_if(rules, [](const Rule& rule) { return rule.settings.empty() && rule.paramSet.empty(); });
}

class ToAxon2 : RuleConverter {
public:
    ToAxon2(const Model& source, const Model& twin, Warnings& notes)
        : RuleConverter(source, twin.algorithm, notes), parts_(twinPartsOf(source, twin)) {}

    std::vector<Rule> convert() {
        for (const Rule& rule : axon2StartingRules()) {
            if (std::ranges::any_of(parts_,
                                    [&](const TwinPart& part) { return part.later.matches(rule.selector); })) {
                add(rule);
            }
        }
        addStartingInhibition();
        addForContext();
        for (const Rule& rule : source_.rules) {
            convertRule(rule);
        }
        dropOverridden(rules_);
        return std::move(rules_);
    }

private:
    void addStartingInhibition() {
        using enum TwinPart::Job;
        constexpr std::string_view gi = "Layer.Inhib.Layer.Gi";
        for (const TwinPart::Job job : {Output, DenseInput, DenseOutput}) {
            const std::string value = roundedValue(TwinPart{.job = job}.suited(gi, 0.9));
            for (const std::string& selector : selectorsOf(parts_, parts_, job)) {
                add(makeRule(selector, "The units that a pattern turns on must be able to fire fast together.",
                             {{gi, value}}));
            }
        }
    }

    void addForContext() {
        if (std::ranges::count(parts_, TwinPart::Job::Context, &TwinPart::job) > 0) {
            add(makeRule("Layer", "Activity builds up in each trial, which would make the weights creep up.",
                         {{"Layer.Learn.CaLearn.PosBias", "0.98"}}));
        }
        for (const PathSpec& path : source_.paths) {
            if (!path.kind.empty() && path.pattern.type == "one-to-one") {
                add(makeRule("#" + path.name, "A lone synapse would grow until it drowned the older context.",
                             {{"Path.Learn.Learn", "false"}}));
            }
        }
    }

    void convertRule(const Rule& rule) {
        selected_ = selectedParts(parts_, rule.selector);
        exceptions_.clear();
        Rule twin = rule;
        twin.settings.clear();
        for (const Setting& setting : rule.settings) {
            if (const auto converted = convertIfSound(rule, setting)) {
                std::erase_if(twin.settings,
                              [&](const Setting& other) { return other.path == converted->path; });
                twin.settings.push_back(*converted);
            }
        }
        allowDelay(rule, twin);
        std::vector<std::string> selectors = laterSelectors(parts_, rule.selector);
        if (selectors.empty()) {
            note(rule, {.place = rule.place}, "dropped the rule: it selected nothing");
            twin.settings.clear();
            selectors = {rule.selector};
        } else if (selectors.front() != rule.selector && !twin.settings.empty()) {
            note(rule, {.place = rule.place},
                 fmt::format("changed the selector to {}", fmt::join(selectors, ", ")));
        }
        for (const std::string& selector : selectors) {
            twin.selector = selector;
            keep(twin);
        }
        addExceptions(rule);
    }

    // Axon 2 cuts a delay to MaxDelay.
    void allowDelay(const Rule& rule, Rule& twin) {
        const auto delay = std::ranges::find(twin.settings, "Path.Com.Delay", &Setting::path);
        const ParamInfo& most = *target_.find("Path.Com.MaxDelay");
        if (delay != twin.settings.end() && parseDouble(delay->value) > parseDouble(most.defaultValue)) {
            const Setting added{most.path, delay->value, delay->place};
            note(rule, added, fmt::format("added {} = {}", added.path, added.value));
            twin.settings.push_back(added);
        }
    }

    void addExceptions(const Rule& rule) {
        for (const auto& [job, settings] : exceptions_) {
            for (const std::string& selector : selectorsOf(parts_, selected_, job)) {
                add({.selector = selector,
                     .settings = settings,
                     .paramSet = rule.paramSet,
                     .description = "The values of the rule above, as they suit this part of the network.",
                     .enabled = rule.enabled});
            }
        }
    }

    std::optional<Setting> convertSetting(const Rule& rule, const Setting& setting, const ParamInfo& info,
                                          double value) override {
        const Translation twin = translate(owners_, source_.algorithm, target_.algorithm, info, value);
        if (twin.info == nullptr) {
            return drop(rule, setting, twin.reason.empty() ? "Axon 2 has no such parameter" : twin.reason);
        }
        if (!twin.value || (info.type == ParamInfo::Type::Real && !twin.info->range.contains(*twin.value))) {
            return drop(rule, setting, fmt::format("{} cannot take its counterpart", twin.info->path));
        }
        const std::string& path = twin.info->path;
        const std::string text = !twin.isExact || path == expectedShare ? suitJobs(path, *twin.value)
                                 : twin.isRescaled                      ? roundedValue(*twin.value, true)
                                                                        : setting.value;
        const Counterpart* row = findCounterpart(source_.algorithm, info.key);
        return replace(rule, setting, path, text, row == nullptr ? "" : row->reason);
    }

    // The value for the plainest of the selected parts. Those that need another become exceptions.
    std::string suitJobs(const std::string& path, double value) {
        std::map<TwinPart::Job, std::string> values;
        for (const TwinPart& part : selected_) {
            values[part.job] = roundedValue(part.suited(path, value));
        }
        std::string general = values.empty() ? roundedValue(value) : values.begin()->second;
        for (const auto& [job, own] : values) {
            if (own != general) {
                exceptions_[job].push_back({path, own, {}});
            }
        }
        return general;
    }

    TwinParts parts_;
    // Both are of the rule at hand.
    TwinParts selected_;
    std::map<TwinPart::Job, std::vector<Setting>> exceptions_;
};

} // namespace

std::vector<Rule> rulesForAxon2(const Model& source, const Model& twin, Warnings& notes) {
    return ToAxon2(source, twin, notes).convert();
}

} // namespace axon
