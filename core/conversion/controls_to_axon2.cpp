#include "core/conversion/controls_to_axon2.hpp"

#include "core/conversion/parts.hpp"
#include "core/conversion/rule_converter.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/params/counterparts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

class ControlConverter {
public:
    ControlConverter(const Model& source, const Model& twin, Warnings& notes)
        : source_(source), twin_(twin), notes_(notes) {}

    std::vector<Recipe> convert() {
        const std::vector<Control> controls = controlsOf(source_);
        std::vector<Recipe> kept;
        for (size_t i = 0; i < controls.size(); ++i) {
            Recipe recipe = source_.controls[i];
            const Control& control = controls[i];
            const std::string loss =
                control.params.empty() ? lossOfSetUp(control) : convertParams(control, recipe);
            if (loss.empty()) {
                kept.push_back(std::move(recipe));
            } else {
                notes_.push_back(
                    {recipe.place, fmt::format("dropped the control {}: {}", inQuotes(recipe.type), loss)});
            }
        }
        return kept;
    }

private:
    // These two return why the control is lost, or nothing.
    [[nodiscard]] std::string lossOfSetUp(const Control& control) const {
        std::vector<std::string> sets{control.paramSet};
        for (const Control::Choice& choice : control.choices) {
            if (!choice.weights.empty()) {
                return "its weights do not carry over";
            }
            if (choice.minusCycles && !algorithmSpikes(source_.algorithm)) {
                return "its minus_cycles were chosen for a rate code";
            }
            sets.insert(sets.end(), choice.paramSets.begin(), choice.paramSets.end());
        }
        for (const std::string& set : sets) {
            const auto fills = [&](const Rule& rule) { return rule.paramSet == set && !rule.settings.empty(); };
            if (!set.empty() && std::ranges::any_of(source_.rules, fills) &&
                std::ranges::none_of(twin_.rules, fills)) {
                return fmt::format("nothing is left of the set {}", inQuotes(set));
            }
        }
        return "";
    }

    std::string convertParams(const Control& control, Recipe& recipe) {
        std::vector<std::string> targets;
        std::vector<std::string> range;
        for (const std::string& target : control.params) {
            const Rule rule = parseRule(target + "=", control.place);
            const std::string& path = rule.settings.front().path;
            const ParamInfo* info = owners_.own.find(path);
            const ParamInfo* later = info == nullptr ? nullptr : translated(*info, 0).info;
            const std::vector<std::string> selectors = laterSelectors(parts_, rule.selector);
            if (later == nullptr || selectors.empty()) {
                return "Axon 2 has nothing like " + target;
            }
            for (const std::string& selector : selectors) {
                targets.push_back(selector + ":" + later->path);
            }
            if (control.type == Control::Type::Slider) {
                const std::vector<std::string> own = rangeOf(control, *info, rule.selector);
                if (own.empty() || (!range.empty() && own != range)) {
                    return "its range does not carry over";
                }
                range = own;
            }
        }
        change(recipe, "param", fmt::format("{}", fmt::join(targets, ",")));
        for (size_t i = 0; i < range.size(); ++i) {
            change(recipe, std::array{"min", "max", "step"}.at(i), range[i]);
        }
        return "";
    }

    // A slider's min, max and step; empty if the counterpart cannot take them.
    [[nodiscard]] std::vector<std::string> rangeOf(const Control& control, const ParamInfo& info,
                                                   std::string_view selector) const {
        const Translation low = translated(info, control.min);
        const Translation high = translated(info, control.max);
        if (!low.value || !high.value) {
            return {};
        }
        double min = std::min(*low.value, *high.value);
        double max = std::max(*low.value, *high.value);
        double step = control.step * (max - min) / (control.max - control.min);
        if (!low.isExact) {
            // It must reach the values that the rules now give.
            const double general = max;
            for (const TwinPart& part : selectedParts(parts_, selector)) {
                min = std::min(min, part.suited(low.info->path, *low.value));
                max = std::max(max, part.suited(low.info->path, general));
            }
            step = std::pow(10, std::floor(std::log10(step)));
            min = std::floor(min / step + 1e-6) * step;
            max = std::ceil(max / step - 1e-6) * step;
        }
        if (!(min < max) || !low.info->range.contains(min) || !low.info->range.contains(max)) {
            return {};
        }
        return {roundedValue(min, true), roundedValue(max, true), roundedValue(step, true)};
    }

    [[nodiscard]] Translation translated(const ParamInfo& info, double value) const {
        return translate(owners_, source_.algorithm, twin_.algorithm, info, value);
    }

    void change(Recipe& recipe, std::string_view key, const std::string& value) {
        const Setting* option = recipe.find(key);
        if (option != nullptr && option->value != value) {
            notes_.push_back({option->place, fmt::format("the control {}: changed {} from {} to {}",
                                                         inQuotes(recipe.type), key, option->value, value)});
            recipe.set(key, value);
        }
    }

    const Model& source_;
    const Model& twin_;
    Warnings& notes_;
    ParamOwners owners_ = convertibleParams(source_);
    TwinParts parts_ = twinPartsOf(source_, twin_);
};

} // namespace

std::vector<Recipe> controlsForAxon2(const Model& source, const Model& twin, Warnings& notes) {
    return ControlConverter(source, twin, notes).convert();
}

} // namespace axon
