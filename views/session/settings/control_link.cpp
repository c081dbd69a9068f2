#include "views/session/settings/control_link.hpp"

#include "core/document/contents.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/twins.hpp"
#include "core/model/controls.hpp"
#include "core/params/schema.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace axon::views {
namespace {

using Settings = std::vector<std::string>;

Settings settingsOf(const Session& session) {
    return session.document().extras().request.controls;
}

void use(Session& session, Settings settings) {
    if (!session.isOpen()) {
        throw InputError({}, "no model is open");
    }
    Document& document = session.document();
    if (settings != document.extras().request.controls) {
        Extras extras = document.extras();
        extras.request.controls = std::move(settings);
        document.take({}, document.contents(), std::move(extras));
    }
}

const ParamState* paramAt(const ParamReport& report, const std::string& target) {
    const Rule rule = parseRule(target + "=", {});
    return findParam(report, rule.selector, rule.settings.front().path);
}

std::string valueBeneathControls(const ParamReport& report, const ParamState& param) {
    const auto last = std::find_if(param.assignments.rbegin(), param.assignments.rend(), [&](const auto& one) {
        return controlBehind(report.rules[one.rule]).empty();
    });
    return last == param.assignments.rend() ? param.defaultValue : last->value;
}

// The rule that overrides one of the control's settings in every element; empty if there is none.
std::string overriderOf(const Control& control, const std::string& value, const ParamReport& report) {
    const auto choice = std::ranges::find(control.choices, value, &Control::Choice::name);
    const auto isOwn = [&](const Rule& rule) {
        if (rule.paramSet.empty()) {
            return controlBehind(rule) == control.name;
        }
        return choice == control.choices.end() ? value == "on" && rule.paramSet == control.paramSet
                                               : std::ranges::count(choice->paramSets, rule.paramSet) > 0;
    };
    std::map<std::pair<size_t, const ParamInfo*>, std::string> winners; // by rule; empty once it has held
    for (const ElementReport& element : report.elements) {
        for (const ParamState& param : element.params) {
            for (const ParamState::Assignment& given : param.assignments) {
                if (!isOwn(report.rules[given.rule])) {
                    continue;
                }
                const Rule& last = report.rules[param.assignments.back().rule];
                std::string& winner =
                    winners
                        .try_emplace({given.rule, param.info},
                                     fmt::format("{}:{} = {}", last.selector, param.info->path, param.value))
                        .first->second;
                winner = given.value == param.value ? "" : winner;
            }
        }
    }
    const auto found = std::ranges::find_if(winners, [](const auto& each) { return !each.second.empty(); });
    return found == winners.end() ? "" : found->second;
}

bool isChosenDirectly(const Session& session, const Control& control) {
    return std::ranges::count(session.document().extras().request.paramSets, control.paramSet) > 0;
}

// Otherwise the control would seem to do nothing.
void warnIfOverridden(Session& session, const std::string& name, bool isFirstMove) {
    const Document& document = session.document();
    const std::vector<Control> controls = controlsOf(document.model());
    const Control& control = *std::ranges::find(controls, name, &Control::name);
    const auto warn = [&](const QString& winner) {
        session.report(Severity::Warning, QObject::tr("%1 wins over the control %2").arg(winner, toQt(name)));
    };
    if (isChosenDirectly(session, control)) {
        warn(QObject::tr("The set %1, which is chosen under Parameters,").arg(toQt(control.paramSet)));
    }
    const ParamReport& report = *session.frame()->params;
    for (const std::string& target : control.params) {
        const ParamState* param = paramAt(report, target);
        if (isFirstMove && param != nullptr && !param->assignments.empty() &&
            report.rules[param->assignments.back().rule].place.file == "--set") {
            warn(QObject::tr("The value that --set gives to %1").arg(toQt(param->info->path)));
        }
    }
    const auto checkLoaded = [&](const std::filesystem::path& loaded,
                                 std::filesystem::path Control::Choice::*own) {
        if (!loaded.empty() &&
            std::ranges::any_of(control.choices, [&](const auto& one) { return !(one.*own).empty(); })) {
            warn(QObject::tr("Until you choose File ▸ Back to the Model's Own, the loaded file %1")
                     .arg(toQt(loaded.filename().string())));
        }
    };
    checkLoaded(document.contents().loadedFile, &Control::Choice::patterns);
    checkLoaded(document.extras().request.weights, &Control::Choice::weights);
}

bool isSettingOf(const std::string& name, const std::string& setting) {
    return setting.starts_with(name + "=");
}

} // namespace

void setControl(Session& session, const std::string& name, const std::string& value) {
    Settings settings = settingsOf(session);
    const bool isFirst =
        std::ranges::none_of(settings, [&](const auto& one) { return isSettingOf(name, one); });
    axon::setControl(session.document().model(), settings, name, value);
    use(session, std::move(settings));
    warnIfOverridden(session, name, isFirst);
}

void releaseControl(Session& session, const std::string& name) {
    Settings settings = settingsOf(session);
    std::erase_if(settings, [&](const std::string& one) { return isSettingOf(name, one); });
    use(session, std::move(settings));
}

void resetControls(Session& session) {
    use(session, {});
    clearToggles(session);
    session.init(session.frame()->seed);
}

void clearToggles(Session& session) {
    session.runner().post([](Simulation& simulation) { simulation.clearToggles(); });
}

bool chooseSetByControl(Session& session, const std::string& set, bool isChosen) {
    const Document& document = session.document();
    if (std::ranges::count(document.extras().request.paramSets, set) > 0) {
        return false;
    }
    for (const Control& control : controlsOf(document.model())) {
        if (control.paramSet == set) {
            setControl(session, control.name, isChosen ? "on" : "off");
            return true;
        }
        const auto choice =
            std::ranges::find(control.choices, stateOf(session, control).value, &Control::Choice::name);
        if (choice != control.choices.end() && std::ranges::count(choice->paramSets, set) > 0) {
            throw InputError({}, fmt::format("the control {} chooses the set {}; change it under Controls",
                                             inQuotes(control.name), inQuotes(set)));
        }
    }
    return false;
}

bool chooseWeightsByControl(Session& session, const std::filesystem::path& file, bool isChosen) {
    if (!session.document().extras().request.weights.empty()) {
        return false;
    }
    for (const Control& control : controlsOf(session.document().model())) {
        for (const Control::Choice& choice : control.choices) {
            if (std::error_code absent; std::filesystem::equivalent(choice.weights, file, absent)) {
                setControl(session, control.name, (isChosen ? choice : control.choices.front()).name);
                return true;
            }
        }
    }
    return false;
}

bool ControlState::isChanged() const {
    const auto number = parseDouble(value);
    return value != usual && (!number || number != parseDouble(usual));
}

// The frame's parameters can lag behind a control, so they are used only for the value without it.
ControlState stateOf(const Session& session, const Control& control) {
    const ParamReport& report = *session.frame()->params;
    ControlState state;
    if (control.params.empty()) {
        state.usual = controlValue(control, {}, report);
    } else if (const ParamState* param = paramAt(report, control.params.front())) {
        state.usual = valueBeneathControls(report, *param);
        state.isWhole = param->info->type == ParamInfo::Type::Integer;
        if (control.type == Control::Type::Switch) {
            state.usual = parseValue(*param->info, state.usual).number != 0 ? "on" : "off";
        }
    }
    state.value = state.usual;
    for (const std::string& setting : settingsOf(session)) {
        if (isSettingOf(control.name, setting)) {
            state.value = setting.substr(control.name.size() + 1);
        }
    }
    if (isChosenDirectly(session, control)) {
        state.value = state.usual = "on";
    }
    state.overrider = overriderOf(control, state.value, report);
    return state;
}

std::vector<std::pair<std::string, std::string>> controlValues(Session& session) {
    std::vector<std::pair<std::string, std::string>> values;
    for (const Control& control : controlsOf(session.document().model())) {
        const ControlState state = stateOf(session, control);
        values.emplace_back(control.name, state.value + (state.overrider.empty() ? "" : " (overridden)"));
    }
    return values;
}

void openTwin(Session& session, ModelOpener& opener, std::string_view algorithm) {
    const Model& model = session.document().model();
    opener.change({.model = algorithm.empty() ? twinFileOf(model) : twinFileOf(model, algorithm)});
}

} // namespace axon::views
