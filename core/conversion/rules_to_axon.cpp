#include "core/conversion/rule_converter.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/params/counterparts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace axon {
namespace {

constexpr std::string_view layerGi = "Layer.Inhib.Layer.Gi";
constexpr std::string_view poolGi = "Layer.Inhib.Pool.Gi";
constexpr std::string_view expectedActivity = "Layer.Inhib.ActAvg.Init";

constexpr double clampedInhibitionFactor = 0.6 / 1.4; // where a rule selects no hidden layer
constexpr double hiddenActivityFactor = 0.06 / 0.15;

std::vector<Rule> startingRules() {
    constexpr const char* output = "An output's units must be able to fire at a high rate together.";
    const auto outputRule = [&](const char* selector) {
        return makeRule(selector, output,
                        {{layerGi, "0.6"}, {expectedActivity, "0.24"}, {"Layer.Act.Spike.Tr", "1"}});
    };
    return {makeRule("Layer", "Spiking layers are sparse, with a floor under their inhibition.",
                     {{layerGi, "1.1"}, {"Layer.Inhib.Layer.Bg", "0.3"}, {expectedActivity, "0.06"}}),
            makeRule(".Input", "An input is more active than a hidden layer.", {{expectedActivity, "0.15"}}),
            makeRule(".TRC", "A pulvinar layer is as active as its driver.", {{expectedActivity, "0.15"}}),
            outputRule(".Target"),
            outputRule(".Compare"),
            makeRule("Prjn", "The counterpart of Leabra's usual learning rate.",
                     {{"Prjn.Learn.Lrate.Base", "0.4"}}),
            makeRule(".CTFmSuper", "In Leabra this class alone makes a context path fixed and even.",
                     {{"Prjn.Learn.Learn", "false"}, {"Prjn.SWt.Init.Var", "0"}})};
}

bool matches(const LayerSpec& layer, std::string_view selector) {
    return tagsOf(layer, "leabra").matches(selector);
}

// Neither the patterns nor a driver set its activity.
bool isFree(const LayerSpec& layer) {
    return layer.type == LayerType::Hidden && !matches(layer, ".TRC");
}

class ToAxon : RuleConverter {
public:
    ToAxon(const Model& source, Warnings& notes) : RuleConverter(source, "axon", notes) {}

    std::vector<Rule> convert() {
        for (const Rule& rule : startingRules()) {
            addIfUsed(rule);
        }
        for (const Rule& rule : source_.rules) {
            convertRule(rule);
        }
        // Leabra's clamp overrides an input's inhibition and Axon's does not, so this comes last in each set.
        for (const std::string& set : setsWithInhibition_) {
            Rule rule = makeRule(".Input", "An input must get through its own inhibition.", {{layerGi, "0.9"}});
            rule.paramSet = set;
            addIfUsed(rule);
        }
        return std::move(rules_);
    }

private:
    // A rule of our own, if the model has anything for it to apply to.
    void addIfUsed(const Rule& rule) {
        const auto selected = [&](const LayerSpec& layer) { return matches(layer, rule.selector); };
        const auto selectsPath = [&](const PathSpec& path) {
            return rule.selector == "Prjn" ||
                   (path.kind == "CTCtxtPrjn" && std::ranges::count(path.classes, rule.selector.substr(1)) > 0);
        };
        if (rule.settings.front().path.starts_with("Prjn.") ? std::ranges::none_of(source_.paths, selectsPath)
                                                            : std::ranges::none_of(source_.layers, selected)) {
            return;
        }
        add(rule);
    }

    void convertRule(const Rule& rule) {
        Rule twin = rule;
        twin.settings.clear();
        std::vector<Rule> following;
        for (const Setting& setting : rule.settings) {
            const auto converted = convertIfSound(rule, setting);
            if (!converted) {
                continue;
            }
            std::erase_if(twin.settings, [&](const Setting& other) { return other.path == converted->path; });
            twin.settings.push_back(*converted);
            if (converted->path == layerGi && rule.enabled) {
                setsWithInhibition_.insert(rule.paramSet);
            } else if (converted->path == expectedActivity) {
                following = sparserHiddenLayers(rule, *converted);
            }
        }
        keep(std::move(twin));
        rules_.insert(rules_.end(), following.begin(), following.end());
    }

    [[nodiscard]] bool selectsHiddenLayer(const Rule& rule) const {
        return std::ranges::any_of(source_.layers, [&](const LayerSpec& layer) {
            return isFree(layer) && matches(layer, rule.selector);
        });
    }

    // A clamped layer is as active as its patterns in both algorithms, but a hidden one is sparser in Axon.
    std::vector<Rule> sparserHiddenLayers(const Rule& rule, const Setting& setting) {
        const double value = parseParamValue(*target_.find(setting.path), setting.value);
        std::vector<Rule> rules;
        for (const LayerSpec& layer : source_.layers) {
            if (isFree(layer) && matches(layer, rule.selector)) {
                const std::string sparser = roundedValue(value * hiddenActivityFactor);
                Rule& added = rules.emplace_back(makeRule(
                    "#" + layer.name, "Spiking hidden layers are sparser.", {{expectedActivity, sparser}}));
                added.paramSet = rule.paramSet;
                added.enabled = rule.enabled;
                note(added, setting,
                     fmt::format("changed {} from {} to {}: spiking hidden layers are sparser", setting.path,
                                 setting.value, sparser));
            }
        }
        return rules;
    }

    std::optional<Setting> convertSetting(const Rule& rule, const Setting& setting, const ParamInfo& info,
                                          double value) override {
        if (info.path == "Layer.Act.Clamp.Hard") {
            return replace(rule, setting, "Layer.Act.Clamp.Add", value != 0 ? "false" : "true",
                           "Axon's clamp is always an excitation, which replaces synaptic input or adds to it");
        }
        if (info.path == "Layer.Drivers") {
            return convertDrivers(rule, setting);
        }
        const Counterpart* twin = findCounterpart(source_.algorithm, info.key);
        const ParamInfo* same = target_.find(twin == nullptr ? info.key : twin->renamed(info.key));
        if (same == nullptr) {
            return drop(rule, setting, "Axon has no such parameter");
        }
        if (twin != nullptr) {
            const bool clamped = (info.path == layerGi || info.path == poolGi) && !selectsHiddenLayer(rule);
            const double scaled = clamped ? value * clampedInhibitionFactor : twin->scale.forward(value);
            const std::string text =
                twin->scale.changes() ? roundedValue(std::min(scaled, twin->most)) : setting.value;
            return replace(rule, setting, same->path, text, twin->reason);
        }
        // Unlike defaults show that the same number does not have the same effect.
        if (same->type != ParamInfo::Type::Switch && same->defaultValue != info.defaultValue) {
            return drop(rule, setting,
                        fmt::format("it has another scale in Axon, whose {} holds", same->defaultValue));
        }
        return Setting{info.path, setting.value, setting.place};
    }

    // Axon's pulvinar has one driver, unit for unit.
    std::optional<Setting> convertDrivers(const Rule& rule, const Setting& setting) {
        const std::vector<std::string> names = splitList(setting.value);
        const auto misfits = [&](const LayerSpec& layer) {
            const auto driver = std::ranges::find(source_.layers, names.front(), &LayerSpec::name);
            return layer.kind == "TRCLayer" && matches(layer, rule.selector) &&
                   (driver == source_.layers.end() || driver->shape.size() != layer.shape.size());
        };
        if (names.size() > 1 || (names.size() == 1 && std::ranges::any_of(source_.layers, misfits))) {
            return drop(rule, setting,
                        "in Axon a pulvinar layer has one driver of its own size; name it in Layer.Driver");
        }
        return replace(rule, setting, "Layer.Driver", setting.value, {});
    }

    std::set<std::string> setsWithInhibition_{""};
};

} // namespace

std::vector<Rule> rulesForAxon(const Model& source, Warnings& notes) {
    return ToAxon(source, notes).convert();
}

} // namespace axon
