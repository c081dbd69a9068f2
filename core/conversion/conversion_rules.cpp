#include "core/conversion/conversion.hpp"

#include "core/circuits/registry.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/kind_lookup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace axon {
namespace {

constexpr std::string_view layerGi = "Layer.Inhib.Layer.Gi";
constexpr std::string_view poolGi = "Layer.Inhib.Pool.Gi";
constexpr std::string_view expectedActivity = "Layer.Inhib.ActAvg.Init";

// A parameter whose counterpart has another name or scale. Each factor takes Leabra's default to the value
// that suits Axon.
struct Counterpart {
    std::string_view from;
    std::string_view to;
    double factor = 1;
    double most = Range::unbounded;
    std::string_view reason = {};
};

constexpr double inhibitionFactor = 1.1 / 1.8;
constexpr double clampedInhibitionFactor = 0.6 / 1.4; // where a rule selects no hidden layer
constexpr double hiddenActivityFactor = 0.06 / 0.15;
constexpr std::string_view lessInhibition = "spiking units need less inhibition";
constexpr std::array counterparts{
    Counterpart{"Prjn.WtInit.Mean", "Prjn.SWt.Init.Mean"},
    Counterpart{"Prjn.WtInit.Var", "Prjn.SWt.Init.Var"},
    Counterpart{"Prjn.WtInit.Sym", "Prjn.SWt.Init.Sym"},
    Counterpart{"Prjn.WtScale.Abs", "Prjn.PrjnScale.Abs"},
    Counterpart{"Prjn.WtScale.Rel", "Prjn.PrjnScale.Rel"},
    Counterpart{"Prjn.Learn.WtSig.Gain", "Prjn.SWt.Adapt.SigGain"},
    Counterpart{"Prjn.Learn.Lrate", "Prjn.Learn.Lrate.Base", 0.4 / 0.04, 0.4,
                "Axon's weight changes are smaller, and it takes a rate of up to 0.4"},
    Counterpart{"Layer.Act.XX1.Thr", "Layer.Act.Spike.Thr"},
    Counterpart{"Layer.Act.Init.Decay", "Layer.Act.Decay.Act"},
    Counterpart{"Layer.Act.Gbar.L", "Layer.Act.Gbar.L", 0.2 / 0.1, Range::unbounded, "spiking units leak more"},
    Counterpart{"Layer.TRC.MaxInhib", "Layer.TRC.FullDriveAct"},
    Counterpart{"Layer.TRC.DriveScale", "Layer.TRC.DriveScale", 0.15 / 0.3, Range::unbounded,
                "in Axon the drive adds up from cycle to cycle"},
    Counterpart{layerGi, layerGi, inhibitionFactor, Range::unbounded, lessInhibition},
    Counterpart{poolGi, poolGi, inhibitionFactor, Range::unbounded, lessInhibition},
    Counterpart{expectedActivity, expectedActivity},
};

Rule makeRule(std::string selector, std::string description,
              std::initializer_list<std::pair<std::string_view, std::string_view>> values) {
    Rule rule{.selector = std::move(selector), .description = std::move(description)};
    for (const auto& [path, value] : values) {
        rule.settings.push_back({std::string(path), std::string(value), {}});
    }
    return rule;
}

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

std::string rounded(double value) {
    return fmt::format("{:.3g}", value);
}

bool matches(const LayerSpec& layer, std::string_view selector) {
    return tagsOf(layer, "leabra").matches(selector);
}

// Neither the patterns nor a driver set its activity.
bool isFree(const LayerSpec& layer) {
    return layer.type == LayerType::Hidden && !matches(layer, ".TRC");
}

const ParamInfo* findParam(const std::vector<const ParamInfo*>& params, std::string_view path) {
    const auto found = std::ranges::find(params, path, &ParamInfo::path);
    return found == params.end() ? nullptr : *found;
}

class RuleConverter {
public:
    RuleConverter(const Model& source, Warnings& notes) : source_(source), notes_(notes) {}

    std::vector<Rule> convert() {
        for (const Rule& rule : startingRules()) {
            add(rule);
        }
        for (const Rule& rule : source_.rules) {
            convertRule(rule);
        }
        // Leabra's clamp overrides an input's inhibition and Axon's does not, so this comes last in each set.
        for (const std::string& set : setsWithInhibition_) {
            Rule rule = makeRule(".Input", "An input must get through its own inhibition.", {{layerGi, "0.9"}});
            rule.paramSet = set;
            add(rule);
        }
        return std::move(rules_);
    }

private:
    // A rule of our own, if the model has anything for it to apply to.
    void add(const Rule& rule) {
        const auto selected = [&](const LayerSpec& layer) { return matches(layer, rule.selector); };
        const auto selectsPath = [&](const PathSpec& path) {
            return rule.selector == "Prjn" ||
                   (path.kind == "CTCtxtPrjn" && std::ranges::count(path.classes, rule.selector.substr(1)) > 0);
        };
        if (rule.settings.front().path.starts_with("Prjn.") ? std::ranges::none_of(source_.paths, selectsPath)
                                                            : std::ranges::none_of(source_.layers, selected)) {
            return;
        }
        for (const Setting& setting : rule.settings) {
            note(rule, setting, fmt::format("added {} = {}", setting.path, setting.value));
        }
        rules_.push_back(rule);
    }

    void note(const Rule& rule, const Setting& setting, std::string_view what) {
        const std::string set = rule.paramSet.empty() ? "" : " in the set " + inQuotes(rule.paramSet);
        notes_.push_back({setting.place, fmt::format("{}{}: {}", rule.selector, set, what)});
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
        // A named set stays even if nothing is left of it, so that commands that choose it still work.
        if (!twin.settings.empty() || !rule.paramSet.empty()) {
            rules_.push_back(std::move(twin));
        }
        rules_.insert(rules_.end(), following.begin(), following.end());
    }

    [[nodiscard]] bool selectsHiddenLayer(const Rule& rule) const {
        return std::ranges::any_of(source_.layers, [&](const LayerSpec& layer) {
            return isFree(layer) && matches(layer, rule.selector);
        });
    }

    // A clamped layer is as active as its patterns in both algorithms, but a hidden one is sparser in Axon.
    std::vector<Rule> sparserHiddenLayers(const Rule& rule, const Setting& setting) {
        const double value = parseParamValue(*findParam(axon_, setting.path), setting.value);
        std::vector<Rule> rules;
        for (const LayerSpec& layer : source_.layers) {
            if (isFree(layer) && matches(layer, rule.selector)) {
                const std::string sparser = rounded(value * hiddenActivityFactor);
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

    // A rule that is off may hold anything, as it may when the model runs.
    std::optional<Setting> convertIfSound(const Rule& rule, const Setting& setting) {
        try {
            const ParamInfo& info = leabraParam(setting.path);
            return convertSetting(rule, setting, info, parseValue(info, setting.value).number);
        } catch (const InputError& error) {
            if (rule.enabled) {
                throw InputError(setting.place, error.cause());
            }
            return drop(rule, setting, error.cause());
        }
    }

    [[nodiscard]] const ParamInfo& leabraParam(const std::string& path) const {
        if (const ParamInfo* info = findParam(leabra_, canonicalPath(path))) {
            return *info;
        }
        std::vector<std::string> known;
        std::ranges::transform(leabra_, std::back_inserter(known), &ParamInfo::path);
        throw InputError({}, fmt::format("unknown parameter {}{}", inQuotes(path), suggestion(path, known)));
    }

    std::optional<Setting> convertSetting(const Rule& rule, const Setting& setting, const ParamInfo& info,
                                          double value) {
        if (info.path == "Layer.Act.Clamp.Hard") {
            return replace(rule, setting, "Layer.Act.Clamp.Add", value != 0 ? "false" : "true",
                           "Axon's clamp is always an excitation, which replaces synaptic input or adds to it");
        }
        if (info.path == "Layer.Drivers") {
            return convertDrivers(rule, setting);
        }
        if (const auto* twin = std::ranges::find(counterparts, info.path, &Counterpart::from);
            twin != counterparts.end()) {
            const bool clamped = twin->reason == lessInhibition && !selectsHiddenLayer(rule);
            const double factor = clamped ? clampedInhibitionFactor : twin->factor;
            const std::string text =
                factor == 1 ? setting.value : rounded(std::min(value * factor, twin->most));
            return replace(rule, setting, twin->to, text, twin->reason);
        }
        const ParamInfo* same = findParam(axon_, info.path);
        if (same == nullptr) {
            return drop(rule, setting, "Axon has no such parameter");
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

    std::optional<Setting> drop(const Rule& rule, const Setting& setting, std::string_view reason) {
        note(rule, setting, fmt::format("dropped {} = {}: {}", setting.path, setting.value, reason));
        return std::nullopt;
    }

    Setting replace(const Rule& rule, const Setting& setting, std::string_view path, const std::string& value,
                    std::string_view reason) {
        if (path != canonicalPath(setting.path)) {
            note(rule, setting, fmt::format("renamed {} to {}", setting.path, path));
        }
        if (value != setting.value) {
            note(rule, setting,
                 fmt::format("changed {} from {} to {}: {}", path, setting.value, value, reason));
        }
        return {std::string(path), value, setting.place};
    }

    const Model& source_;
    Warnings& notes_;
    std::vector<const ParamInfo*> leabra_ = paramsOf(findAlgorithm("leabra"), circuitKinds());
    std::vector<const ParamInfo*> axon_ = paramsOf(findAlgorithm("axon"), circuitKinds());
    std::set<std::string> setsWithInhibition_{""};
    std::vector<Rule> rules_;
};

} // namespace

std::vector<Rule> convertRules(const Model& source, Warnings& notes) {
    return RuleConverter(source, notes).convert();
}

} // namespace axon
