#include "views/session/settings/rule_book.hpp"

#include "core/document/contents.hpp"
#include "core/model/algorithms.hpp"
#include "core/params/era_hints.hpp"
#include "core/params/option_reader.hpp"
#include "core/params/schema.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/settings/control_link.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QFileInfo>

#include <algorithm>

namespace axon::views {
namespace {

// By file and not by line, since the report's lines can be an edit behind.
bool comesFrom(const Rule& rule, const Model& model) {
    return rule.place.file == model.file.string() ||
           (!model.rules.empty() && rule.place.file == model.rules.front().place.file);
}

std::string blockOf(const Rule& rule, const Model& model) {
    const auto block = std::ranges::find(model.blocks, rule.place.line,
                                         [](const Recipe& recipe) { return recipe.place.line; });
    return block == model.blocks.end() ? model.blocks.front().type : block->type;
}

// That of the stage or test that is under way; empty if it has none.
std::string passingSet(const ParamReport& report, const Model& model) {
    for (const std::vector<Recipe>* parts : {&model.stages, &model.tests}) {
        for (const Recipe& part : *parts) {
            if (!report.chosenSets.empty() &&
                OptionReader("", part).text("param_set", "") == report.chosenSets.back()) {
                return report.chosenSets.back();
            }
        }
    }
    return {};
}

} // namespace

QString ListedRule::origin() const {
    if (!control.empty()) {
        return RuleBook::tr("control %1").arg(toQt(control));
    }
    const QString file = QFileInfo(toQt(rule.place.file)).fileName();
    return rule.place.line > 0 ? file + ':' + QString::number(rule.place.line) : file;
}

QString ListedRule::title() const {
    QStringList notes;
    if (!rule.paramSet.empty()) {
        notes << RuleBook::tr("set %1").arg(toQt(rule.paramSet));
    }
    if (!own) {
        notes << (block.empty() ? origin() : RuleBook::tr("block %1").arg(toQt(block)));
    }
    return toQt(rule.selector) + (notes.empty() ? QString() : " (" + notes.join(", ") + ')');
}

void putSetting(Rule& rule, const Setting& setting) {
    const auto same = std::find_if(rule.settings.rbegin(), rule.settings.rend(), [&](const Setting& other) {
        return canonicalPath(other.path) == canonicalPath(setting.path);
    });
    if (same == rule.settings.rend()) {
        rule.settings.push_back(setting);
    } else {
        same->value = setting.value;
    }
}

RuleBook::RuleBook(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::changed, this, &RuleBook::read);
    connect(&session, &Session::frameArrived, this, [this] {
        if (session_.frame()->params != report_) {
            read();
        }
    });
}

void RuleBook::read() {
    if (!session_.isOpen()) {
        return;
    }
    report_ = session_.frame()->params;
    const Model& model = session_.document().model();
    rules_.clear();
    for (const Rule& rule : model.blockRules) {
        rules_.push_back({.rule = rule, .block = blockOf(rule, model)});
    }
    for (size_t index = 0; index < model.rules.size(); ++index) {
        rules_.push_back({model.rules[index], index});
    }
    for (const Rule& rule : report_->rules) {
        if (!comesFrom(rule, model) && !comesFrom(rule, session_.outline().model)) {
            rules_.push_back({.rule = rule, .control = controlBehind(rule)});
        }
    }
    const QStringList chosen = chosenSets() << toQt(passingSet(*report_, model));
    for (ListedRule& listed : rules_) {
        const Rule& rule = listed.rule;
        listed.applies = rule.enabled && (rule.paramSet.empty() || chosen.contains(toQt(rule.paramSet)));
    }
    // The sets that are not in use each stay together too.
    std::vector<std::string> order = session_.document().chosenSets();
    for (const QString& name : sets()) {
        order.push_back(name.toStdString());
    }
    std::ranges::stable_sort(rules_, {}, [&](const ListedRule& listed) { return rankOf(listed.rule, order); });
    emit changed();
}

std::vector<RuleValue> RuleBook::ruleValues(const ElementTags& element, const std::string& path) const {
    const std::string key = canonicalPath(path);
    std::vector<RuleValue> ruleValues;
    for (const ListedRule& listed : rules_) {
        if (!listed.applies || !element.matches(listed.rule.selector)) {
            continue;
        }
        for (size_t setting = 0; setting < listed.rule.settings.size(); ++setting) {
            if (canonicalPath(listed.rule.settings[setting].path) == key) {
                ruleValues.insert(ruleValues.begin(), {&listed, setting});
            }
        }
    }
    return ruleValues;
}

QStringList RuleBook::sets() const {
    QStringList names;
    for (const ListedRule& listed : rules_) {
        if (!listed.rule.paramSet.empty()) {
            names << toQt(listed.rule.paramSet);
        }
    }
    names.removeDuplicates();
    return names;
}

QStringList RuleBook::chosenSets() const {
    return toQtList(session_.document().chosenSets());
}

bool RuleBook::attempt(const std::function<void()>& change) {
    try {
        change();
    } catch (const std::exception& error) {
        // Without the rule's place in the file, which is not to blame.
        const auto* refusal = dynamic_cast<const InputError*>(&error);
        emit refused(toQt(refusal != nullptr ? refusal->cause() : error.what()));
        return false;
    }
    emit accepted();
    return true;
}

bool RuleBook::edit(const QString& label, const std::function<void(Rules&)>& change, const QString& mergeKey) {
    return attempt([&] {
        session_.document().edit(
            label, [&](Document::Draft& draft) { change(draft.model.rules); }, mergeKey);
    });
}

bool RuleBook::chooseSet(const QString& set, bool chosen) {
    std::vector<std::string> names = session_.document().chosenSets();
    std::erase(names, set.toStdString());
    if (chosen) {
        names.push_back(set.toStdString());
    }
    return attempt([&] {
        if (!chooseSetByControl(session_, set.toStdString(), chosen)) {
            session_.document().chooseSets(names);
        }
        read();
    });
}

void RuleBook::check(const std::string& selector, const Setting& setting) const {
    if (const ParamState* param = findParam(*report_, selector, setting.path)) {
        parseValue(*param->info, setting.value);
        return;
    }
    std::vector<std::string> known;
    for (const QString& path : pathsFor(*report_, selector)) {
        known.push_back(path.toStdString());
    }
    const ParamOwners owners = ownersOf(session_.outline().model);
    const std::string hint =
        owners.own.find(setting.path) == nullptr ? foreignNameHint(owners, setting.path, setting.value) : "";
    throw InputError({}, "unknown parameter \"" + setting.path + '"' +
                             (hint.empty() ? suggestion(setting.path, known) : hint));
}

Setting RuleBook::tidied(const std::string& selector, Setting setting) const {
    if (const ParamState* param = findParam(*report_, selector, setting.path);
        param != nullptr && param->info->isList()) {
        setting.value = typedList(toQt(setting.value));
    }
    return setting;
}

// A new rule comes first among the model's own, so that those still win where they did.
bool RuleBook::overrideBlock(const std::string& selector, const Setting& setting, const QString& mergeKey) {
    const auto change = [&](Rules& rules) {
        check(selector, setting);
        const auto earlier = std::ranges::find_if(rules, [&](const Rule& rule) {
            return rule.selector == selector && rule.paramSet.empty() && rule.enabled &&
                   (&rule == &rules.front() ||
                    std::ranges::count(rule.settings, setting.path, &Setting::path) > 0);
        });
        if (earlier != rules.end()) {
            putSetting(*earlier, setting);
        } else {
            rules.insert(rules.begin(), {.selector = selector, .settings = {setting}});
        }
    };
    return edit(tr("Set %1").arg(toQt(setting.path)), change, mergeKey);
}

bool RuleBook::setValue(const RuleValue& given, const std::string& typed, const QString& mergeKey) {
    const std::string selector = given.by->rule.selector;
    const std::string path = given.by->rule.settings[given.setting].path;
    const std::string value = tidied(selector, {path, typed}).value;
    if (!given.by->takesValues()) {
        emit refused(tr("%1 sets this, after the model's own rules").arg(given.by->origin()));
        return false;
    }
    if (value == given.value()) {
        return true;
    }
    if (const std::string control = given.by->control; !control.empty()) {
        return attempt([&] { setControl(session_, control, value); });
    }
    if (!given.by->own) {
        return overrideBlock(selector, {path, value}, mergeKey);
    }
    const size_t index = *given.by->own;
    const auto change = [&](Rules& rules) {
        Setting& setting = rules.at(index).settings.at(given.setting);
        setting.value = value;
        check(rules[index].selector, setting);
    };
    return edit(tr("Set %1").arg(toQt(path)), change, mergeKey);
}

bool RuleBook::overrule(const std::string& selector, const Setting& typed, const ListedRule* winner,
                        const QString& mergeKey) {
    const Setting setting = tidied(selector, typed);
    // A set's rules come after all others, so only a rule of the same set can win against one.
    const std::string set = winner == nullptr ? "" : winner->rule.paramSet;
    const auto first = static_cast<ptrdiff_t>(winner == nullptr ? 0 : winner->own.value_or(0));
    const auto change = [&](Rules& rules) {
        check(selector, setting);
        const auto found = std::find_if(rules.rbegin(), rules.rend() - first, [&](const Rule& rule) {
            return rule.selector == selector && rule.paramSet == set && rule.enabled;
        });
        if (found == rules.rend() - first) {
            rules.push_back({.selector = selector, .settings = {setting}, .paramSet = set});
        } else {
            putSetting(*found, setting);
        }
    };
    return edit(tr("Set %1").arg(toQt(setting.path)), change, mergeKey);
}

} // namespace axon::views
