#include "views/session/settings/proposed_rules.hpp"

#include "core/document/contents.hpp"
#include "core/params/schema.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"

#include <QFileInfo>

#include <algorithm>

namespace axon::views {
namespace {

// Whether the rule is in force, and sets the remedy's parameter in an element that the remedy changes.
bool competes(const Rule& rule, const Remedy& remedy, const Setup& setup, const ParamReport& params) {
    const auto setsIt = [&](const Setting& setting) {
        return canonicalPath(setting.path) == canonicalPath(remedy.path);
    };
    const auto isShared = [&](const ElementReport& element) {
        return element.tags.matches(rule.selector) && std::ranges::any_of(remedy.rules, [&](const Rule& own) {
                   return element.tags.matches(own.selector);
               });
    };
    return rule.isInForce(setup.paramSets) && std::ranges::any_of(rule.settings, setsIt) &&
           std::ranges::any_of(params.elements, isShared);
}

} // namespace

ProposedRules proposeRules(const Remedy& remedy, const std::string& description, const Document& document,
                           const ParamReport& params) {
    Model model = document.model();
    const Setup before = setupOf(model, document.contents(), document.extras());
    std::string set;
    for (const Rule& rule : before.rules) {
        if (!rule.paramSet.empty() && competes(rule, remedy, before, params)) {
            set = rule.paramSet;
        }
    }

    ProposedRules proposed{.rules = remedy.rules};
    for (Rule& rule : proposed.rules) {
        rule.paramSet = set;
        rule.description = description;
        model.rules.push_back(rule);
    }

    const Setup after = setupOf(model, document.contents(), document.extras());
    for (auto rule = after.rules.rbegin(); rule != after.rules.rend() && *rule != model.rules.back(); ++rule) {
        if (competes(*rule, remedy, after, params)) {
            const std::string control = controlBehind(*rule);
            proposed.overriders.prepend(control.empty() ? QFileInfo(toQt(rule->place.file)).fileName()
                                                        : QObject::tr("the control %1").arg(toQt(control)));
        }
    }
    proposed.overriders.removeDuplicates();
    return proposed;
}

} // namespace axon::views
