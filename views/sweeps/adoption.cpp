#include "views/sweeps/adoption.hpp"

#include "core/model/model_writer.hpp"
#include "views/session/document/document.hpp"
#include "views/session/session.hpp"
#include "views/session/settings/proposed_rules.hpp"

#include <algorithm>

namespace axon::views {
namespace {

const std::string description = "Chosen from a sweep.";

void dropAdopted(std::vector<Rule>& rules, const Sweep& sweep) {
    std::erase_if(rules, [&](const Rule& rule) {
        return rule.description == description && rule.settings.size() == 1 &&
               std::ranges::count(sweep.variations(), rule.selector + ':' + rule.settings.front().path,
                                  &Variation::name) > 0;
    });
}

std::string textOf(const Setup& setup, const Sweep& sweep) {
    Model model = setup.model;
    model.rules = setup.rules;
    model.train.epochs = 1;
    model.train.weights = setup.weights;
    dropAdopted(model.rules, sweep);
    return modelText(model, model.file.parent_path());
}

} // namespace

QStringList adoptSetting(Session& session, const Sweep& sweep, size_t setting) {
    Document& document = session.document();
    std::vector<Rule> added;
    QStringList overriders;
    for (const Rule& swept : sweep.rulesOf(setting)) {
        const Setting& value = swept.settings.front();
        Remedy change;
        change.path = value.path;
        change.rules = {Rule{.selector = swept.selector, .settings = {{value.path, value.value}}}};
        const ProposedRules placed = proposeRules(change, description, document, *session.frame()->params);
        added.push_back(placed.rules.front());
        overriders << placed.overriders;
    }
    document.edit(QObject::tr("Open a Setting of the Sweep"), [&](Document::Draft& draft) {
        dropAdopted(draft.model.rules, sweep);
        draft.model.rules.insert(draft.model.rules.end(), added.begin(), added.end());
    });
    overriders.removeDuplicates();
    return overriders;
}

bool isSweptSetup(const Setup& now, const Sweep& sweep) {
    const Setup& base = sweep.base();
    return now.seed == base.seed && now.patterns == base.patterns && now.paramSets == base.paramSets &&
           textOf(now, sweep) == textOf(base, sweep);
}

} // namespace axon::views
