#pragma once

#include "views/session/session.hpp"

namespace axon::views {

struct ListedRule {
    Rule rule;
    std::optional<size_t> own; // its index in the model; a rule from a block, a sheet or --set has none
    bool applies = false;      // it is switched on, and in no set or a chosen one
    std::string block;         // the type of the block that it comes from, if any
    std::string control;       // or the name of the control

    // A block's value is changed by adding a rule, and a control's by moving it.
    [[nodiscard]] bool takesValues() const { return own || !block.empty() || !control.empty(); }
    // The selector, and the set or the origin if there is one.
    [[nodiscard]] QString title() const;
    [[nodiscard]] QString origin() const;
};

// A value that a rule gives to a parameter of one element.
struct RuleValue {
    const ListedRule* by = nullptr;
    size_t setting = 0;

    [[nodiscard]] const std::string& value() const { return by->rule.settings[setting].value; }
};

// All rules in the order in which they apply, and the way to change the model's own. It reads them from the
// document, so it never lags behind an edit, as the simulation's report can.
class RuleBook : public QObject {
    Q_OBJECT

public:
    using Rules = std::vector<Rule>;

    RuleBook(Session& session, QObject* parent);

    [[nodiscard]] const std::shared_ptr<const ParamReport>& report() const { return report_; }
    // Pointers into these hold until `changed`.
    [[nodiscard]] const std::vector<ListedRule>& rules() const { return rules_; }
    // The winner first.
    [[nodiscard]] std::vector<RuleValue> ruleValues(const ElementTags& element, const std::string& path) const;
    [[nodiscard]] QStringList sets() const;
    [[nodiscard]] QStringList chosenSets() const;

    // These say whether the change was taken, and emit `accepted` or `refused`.
    bool edit(const QString& label, const std::function<void(Rules&)>& change, const QString& mergeKey = {});
    bool chooseSet(const QString& set, bool chosen);
    // Changes the value in one of the model's rules, overrides a block's, or moves a control.
    bool setValue(const RuleValue& given, const std::string& typed, const QString& mergeKey = {});
    // Gives the value through a rule with this selector that comes after `winner`, adding one if need be.
    bool overrule(const std::string& selector, const Setting& typed, const ListedRule* winner,
                  const QString& mergeKey = {});
    // Throws an InputError for an unknown parameter or a bad value.
    void check(const std::string& selector, const Setting& setting) const;

signals:
    void changed();
    void accepted();
    void refused(const QString& message);

private:
    void read();
    // A list may be typed with brackets and quotes.
    [[nodiscard]] Setting tidied(const std::string& selector, Setting setting) const;
    bool overrideBlock(const std::string& selector, const Setting& setting, const QString& mergeKey);
    bool attempt(const std::function<void()>& change);

    Session& session_;
    std::shared_ptr<const ParamReport> report_ = std::make_shared<ParamReport>();
    std::vector<ListedRule> rules_;
};

// Replaces the rule's value for that parameter, or adds one.
void putSetting(Rule& rule, const Setting& setting);

} // namespace axon::views
