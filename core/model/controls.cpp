#include "core/model/controls.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/params/era_hints.hpp"
#include "core/params/option_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon {
namespace {

using Type = Control::Type;
constexpr std::string_view choicesKey = "choices.";

Control::Choice readChoice(const Recipe& recipe, const Model& model) {
    OptionReader options("choice", recipe);
    const auto file = [&](std::string_view key) {
        const std::string name = options.text(key);
        return name.empty() ? std::filesystem::path() : besideModel(model.file, name);
    };
    Control::Choice choice{
        recipe.type,    options.text("description"), options.texts("param_set"), {}, file("patterns"),
        file("weights")};
    if (const int cycles = options.integer("minus_cycles", {.min = 1, .max = limits::phaseCycles}, 0);
        cycles > 0) {
        choice.minusCycles = cycles;
    }
    // A list's items are joined by commas, and an option's value may be a list itself.
    for (const std::string& item : options.texts("task")) {
        if (item.find('=') == std::string::npos && !choice.taskOptions.empty()) {
            choice.taskOptions.back() += "," + item;
        } else {
            choice.taskOptions.push_back(item);
        }
    }
    options.refuseUnknown();
    return choice;
}

// Takes the options "choices.NAME.KEY" out of the recipe.
std::vector<Recipe> takeChoices(Recipe& recipe) {
    std::vector<Recipe> choices;
    std::erase_if(recipe.options, [&](const Setting& option) {
        const size_t dot = option.path.rfind('.');
        if (!option.path.starts_with(choicesKey) || dot < choicesKey.size()) {
            return false;
        }
        const std::string name = option.path.substr(choicesKey.size(), dot - choicesKey.size());
        auto choice = std::ranges::find(choices, name, &Recipe::type);
        if (choice == choices.end()) {
            choice = choices.insert(choice, {.type = name, .place = option.place});
        }
        choice->options.push_back({option.path.substr(dot + 1), option.value, option.place});
        return true;
    });
    return choices;
}

Control readControl(Recipe recipe, const Model& model) {
    Control control{.name = recipe.type, .place = recipe.place};
    for (const Recipe& choice : takeChoices(recipe)) {
        control.choices.push_back(readChoice(choice, model));
    }
    OptionReader options("control", recipe);
    control.description = options.text("description");
    control.params = options.texts("param");
    control.paramSet = options.text("param_set");
    const std::array gives{!control.params.empty(), !control.paramSet.empty(), !control.choices.empty()};
    if (std::ranges::count(gives, true) != 1 || control.name.find_first_of("=;") != std::string::npos) {
        options.refuse("needs a name without = or ;, and one of param, param_set and [control.choices]");
    }
    control.type = control.choices.empty() ? Type::Switch : Type::Choice;
    if (!control.params.empty() && (options.has("min") || options.has("max"))) {
        // By way of text, so that 0.1 is not the float nearest to it.
        const auto tidy = [](double value) {
            return parseDouble(formatNumber(static_cast<float>(value))).value_or(0);
        };
        control.type = Type::Slider;
        control.min = tidy(options.number("min", anyValue));
        control.max = tidy(options.number("max", {.min = control.min, .excludesMin = true}));
        control.step = tidy(options.number(
            "step", positive, std::pow(10, std::floor(std::log10(control.max - control.min)) - 2)));
    }
    options.refuseUnknown();
    return control;
}

// In the first element that the selector matches.
const ParamState* findParam(const ParamReport& params, const std::string& target, const Place& place) {
    const Rule rule = parseRule(target + "=", place);
    const std::string path = canonicalPath(rule.settings.front().path);
    for (const ElementReport& element : params.elements) {
        for (const ParamState& param : element.params) {
            if (param.info->key == path && element.tags.matches(rule.selector)) {
                return &param;
            }
        }
    }
    return nullptr;
}

void checkControl(const Control& control, const Model& model, const ParamReport& params) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(control.place, fmt::format("the control {} {}", inQuotes(control.name), cause));
    };
    for (const std::string& target : control.params) {
        const ParamState* param = findParam(params, target, control.place);
        if (param == nullptr) {
            const ParamOwners owners = ownersOf(model);
            const std::string path = parseRule(target + "=", control.place).settings.front().path;
            refuse(fmt::format("sets {}, which nothing in the network has{}", inQuotes(target),
                               owners.own.find(path) == nullptr ? foreignNameHint(owners, path) : ""));
        } else if ((param->info->type == ParamInfo::Type::Switch) != (control.type == Type::Switch)) {
            refuse(fmt::format("needs min and max if {} is a number, and neither if it is a switch",
                               param->info->path));
        } else if (!param->info->range.contains(control.min) || !param->info->range.contains(control.max)) {
            refuse(fmt::format("goes beyond {}, which must be {}", param->info->path,
                               param->info->range.describe()));
        }
    }
}

std::optional<std::string> givenValue(const Control& control, const std::vector<std::string>& settings) {
    const auto found = std::ranges::find_if(
        settings, [&](const std::string& setting) { return setting.starts_with(control.name + "="); });
    return found == settings.end() ? std::nullopt : std::optional(found->substr(control.name.size() + 1));
}

std::string checkedValue(const Control& control, std::string_view value) {
    std::vector<std::string> words{"on", "off"};
    std::string wanted = "on or off";
    if (control.type == Type::Slider) {
        if (const auto number = parseDouble(value);
            number && *number >= control.min && *number <= control.max) {
            return formatNumber(*number);
        }
        words.clear();
        wanted = fmt::format("a number from {} to {}", control.min, control.max);
    } else if (control.type == Type::Choice) {
        words = listNames(control.choices);
        wanted = fmt::format("one of {}", fmt::join(words, ", "));
    } else if (value == "true" || value == "false") {
        return value == "true" ? "on" : "off";
    }
    if (std::ranges::count(words, value) == 0) {
        throw InputError({}, fmt::format("the control {} takes {}, not {}", inQuotes(control.name), wanted,
                                         inQuotes(value)));
    }
    return std::string(value);
}

void addEffects(const Control& control, const std::optional<std::string>& value, SetupRequest& effects) {
    if (control.type == Type::Choice) {
        const Control::Choice& choice = *std::ranges::find(
            control.choices, value.value_or(control.choices.front().name), &Control::Choice::name);
        std::ranges::copy(choice.paramSets, std::back_inserter(effects.paramSets));
        std::ranges::copy(choice.taskOptions, std::back_inserter(effects.taskOptions));
        effects.patterns = choice.patterns.empty() ? effects.patterns : choice.patterns;
        effects.weights = choice.weights.empty() ? effects.weights : choice.weights;
        effects.minusCycles = choice.minusCycles ? choice.minusCycles : effects.minusCycles;
    } else if (value == "on" && !control.paramSet.empty()) {
        effects.paramSets.push_back(control.paramSet);
    }
    for (size_t param = 0; value && param < control.params.size(); ++param) {
        effects.settings.push_back(
            fmt::format("{}={}", control.params[param],
                        control.type == Type::Slider ? *value : fmt::format("{}", value == "on")));
    }
}

} // namespace

std::vector<Control> controlsOf(const Model& model) {
    std::vector<Control> controls;
    controls.reserve(model.controls.size());
    for (const Recipe& recipe : model.controls) {
        controls.push_back(readControl(recipe, model));
    }
    return controls;
}

void checkControls(const Model& model, const ParamReport& params) {
    for (const Control& control : controlsOf(model)) {
        checkControl(control, model, params);
    }
}

void setControl(const Model& model, std::vector<std::string>& settings, std::string_view name,
                std::string_view value) {
    const std::vector<Control> controls = controlsOf(model);
    const auto control = std::ranges::find(controls, name, &Control::name);
    if (control == controls.end()) {
        throw InputError({}, fmt::format("the model has no control {}{}", inQuotes(name),
                                         suggestion(name, listNames(controls))));
    }
    const std::string start = control->name + "=";
    std::string setting = start + checkedValue(*control, value);
    std::erase_if(settings, [&](const std::string& other) { return other.starts_with(start); });
    settings.push_back(std::move(setting));
}

std::string controlValue(const Control& control, const std::vector<std::string>& settings,
                         const ParamReport& params) {
    if (!control.params.empty()) {
        const ParamState* param = findParam(params, control.params.front(), control.place);
        const std::string value = param == nullptr ? "" : param->value;
        return control.type == Type::Slider ? value : std::string(value == "true" ? "on" : "off");
    }
    return givenValue(control, settings)
        .value_or(control.choices.empty() ? "off" : control.choices.front().name);
}

SetupRequest withControls(const Model& model, SetupRequest request) {
    std::vector<std::string> settings;
    for (const std::string_view setting : std::exchange(request.controls, {})) {
        const size_t equals = std::min(setting.find('='), setting.size());
        try {
            setControl(model, settings, trimmed(setting.substr(0, equals)),
                       trimmed(setting.substr(std::min(equals + 1, setting.size()))));
        } catch (const InputError& error) {
            throw InputError({"--control"}, error.cause());
        }
    }
    SetupRequest effects;
    for (const Control& control : controlsOf(model)) {
        addEffects(control, givenValue(control, settings), effects);
    }
    std::erase_if(effects.paramSets, [&](const std::string& set) {
        return std::ranges::count(model.rules, set, &Rule::paramSet) == 0;
    });
    for (const auto list : {&SetupRequest::paramSets, &SetupRequest::settings, &SetupRequest::taskOptions}) {
        (request.*list).insert((request.*list).begin(), (effects.*list).begin(), (effects.*list).end());
    }
    request.patterns = request.patterns.empty() ? effects.patterns : request.patterns;
    request.weights = request.weights.empty() ? effects.weights : request.weights;
    request.minusCycles = request.minusCycles ? request.minusCycles : effects.minusCycles;
    return request;
}

std::vector<std::filesystem::path> sideFiles(const Model& model) {
    std::vector<std::filesystem::path> files{model.train.weights};
    for (const Control& control : controlsOf(model)) {
        for (const Control::Choice& choice : control.choices) {
            files.insert(files.end(), {choice.patterns, choice.weights});
        }
    }
    for (const std::vector<Recipe>* list : {&model.stages, &model.tests}) {
        for (const Recipe& recipe : *list) {
            if (const std::string name = OptionReader("", recipe).text("patterns"); !name.empty()) {
                files.push_back(besideModel(model.file, name));
            }
        }
    }
    std::erase(files, std::filesystem::path());
    std::ranges::sort(files);
    files.erase(std::unique(files.begin(), files.end()), files.end());
    return files;
}

} // namespace axon
