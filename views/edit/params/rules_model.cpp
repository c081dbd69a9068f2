#include "views/edit/params/rules_model.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QApplication>
#include <QFont>

#include <algorithm>

namespace axon::views {
namespace {

// An index's id is 0 for a rule, and one more than its rule's row for a setting.
bool isSetting(const QModelIndex& index) {
    return index.internalId() != 0;
}

size_t ruleOf(const QModelIndex& index) {
    return isSetting(index) ? index.internalId() - 1 : index.row();
}

constexpr int nameColumn = ParamTree::NameColumn;
constexpr int valueColumn = ParamTree::ValueColumn;

} // namespace

RulesModel::RulesModel(RuleBook& book, QObject* parent) : QAbstractItemModel(parent), book_(book) {
    connect(&book, &RuleBook::changed, this, &RulesModel::follow);
}

const ListedRule* RulesModel::ruleAt(const QModelIndex& index) const {
    return index.isValid() ? &rules_[ruleOf(index)] : nullptr;
}

void RulesModel::reset() {
    beginResetModel();
    rules_ = book_.rules();
    endResetModel();
}

void RulesModel::follow() {
    const auto sameRows = [](const ListedRule& a, const ListedRule& b) {
        return a.own == b.own && a.block == b.block && a.rule.settings.size() == b.rule.settings.size();
    };
    if (!std::ranges::equal(book_.rules(), rules_, sameRows)) {
        reset();
        return;
    }
    rules_ = book_.rules();
    for (int row = 0; row < rowCount(); ++row) {
        const QModelIndex rule = index(row, nameColumn);
        emit dataChanged(rule, rule.siblingAtColumn(valueColumn));
        if (hasChildren(rule)) {
            emit dataChanged(index(0, nameColumn, rule), index(rowCount(rule) - 1, valueColumn, rule));
        }
    }
}

bool RulesModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || !ruleAt(index)->takesValues()) {
        return false;
    }
    const ListedRule listed = *ruleAt(index);
    const size_t own = listed.own.value_or(0);
    if (role == Qt::CheckStateRole && flags(index).testFlag(Qt::ItemIsUserCheckable)) {
        const bool on = value.toInt() == Qt::Checked;
        return book_.edit(on ? tr("Switch Rule On") : tr("Switch Rule Off"),
                          [&](RuleBook::Rules& rules) { rules.at(own).enabled = on; });
    }
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    const std::string text = value.toString().trimmed().toStdString();
    if (toQt(text) == data(index, Qt::EditRole).toString()) {
        return true;
    }
    if (!isSetting(index)) {
        return book_.edit(tr("Change Selector"), [&](RuleBook::Rules& rules) {
            if (text.empty()) {
                throw InputError({}, "a rule needs a selector");
            }
            rules.at(own).selector = text;
        });
    }
    const auto setting = static_cast<size_t>(index.row());
    return index.column() == nameColumn ? setPath(listed, setting, text)
                                        : book_.setValue({&listed, setting}, text);
}

bool RulesModel::setPath(const ListedRule& listed, size_t setting, const std::string& path) {
    return book_.edit(tr("Change Parameter"), [&](RuleBook::Rules& rules) {
        Rule& rule = rules.at(listed.own.value());
        if (std::ranges::find(rule.settings, path, &Setting::path) != rule.settings.end()) {
            throw InputError({}, "the rule already sets " + path);
        }
        Setting& changed = rule.settings.at(setting);
        changed.path = path;
        // The old value was meant for another parameter.
        if (const ParamState* param = findParam(*book_.report(), rule.selector, path)) {
            changed.value = param->value;
        }
        book_.check(rule.selector, changed);
    });
}

QModelIndex RulesModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent)) {
        return {};
    }
    return createIndex(row, column, static_cast<quintptr>(parent.isValid() ? parent.row() + 1 : 0));
}

QModelIndex RulesModel::parent(const QModelIndex& child) const {
    return isSetting(child) ? createIndex(static_cast<int>(ruleOf(child)), 0) : QModelIndex();
}

int RulesModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid()) {
        return static_cast<int>(rules_.size());
    }
    return isSetting(parent) || parent.column() != 0
               ? 0
               : static_cast<int>(rules_[parent.row()].rule.settings.size());
}

int RulesModel::columnCount(const QModelIndex& /*parent*/) const {
    return valueColumn + 1;
}

Qt::ItemFlags RulesModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = QAbstractItemModel::flags(index);
    if (index.isValid() && ruleAt(index)->own) {
        flags.setFlag(Qt::ItemIsEditable, isSetting(index) || index.column() == nameColumn);
        flags.setFlag(Qt::ItemIsUserCheckable, !isSetting(index) && index.column() == nameColumn);
    } else if (index.isValid() && ruleAt(index)->takesValues()) {
        flags.setFlag(Qt::ItemIsEditable, isSetting(index) && index.column() == valueColumn);
    }
    return flags;
}

QVariant RulesModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return section == nameColumn ? tr("Rule") : tr("Value");
}

QVariant RulesModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const ListedRule& listed = *ruleAt(index);
    if (role == Qt::ToolTipRole) {
        const QString name = data(index.siblingAtColumn(nameColumn), Qt::DisplayRole).toString();
        return plainTooltip(name + '\n' + data(index, HelpRole).toString());
    }
    if (role == SelectorRole) {
        return toQt(listed.rule.selector);
    }
    if (role == Qt::ForegroundRole && !listed.applies) {
        return QApplication::palette().color(QPalette::Disabled, QPalette::Text);
    }
    return isSetting(index) ? settingData(ruleOf(index), index.row(), index.column(), role)
                            : ruleData(listed, index.column(), role);
}

RulesModel::Effect RulesModel::effectOf(size_t rule, size_t setting) const {
    const Rule& own = rules_[rule].rule;
    const std::string path = canonicalPath(own.settings[setting].path);
    Effect effect = Effect::None;
    for (const ElementReport& element : book_.report()->elements) {
        if (!element.tags.matches(own.selector) || paramOf(element, path) == nullptr) {
            continue;
        }
        const std::vector<RuleValue> ruleValues = book_.ruleValues(element.tags, path);
        if (!rules_[rule].applies || ruleValues.empty() ||
            (ruleValues.front().by == book_.rules().data() + rule && ruleValues.front().setting == setting)) {
            return Effect::Acts;
        }
        effect = Effect::Overridden;
    }
    return effect;
}

QString RulesModel::reachOf(const ListedRule& listed) const {
    constexpr int mostNames = 8;
    QStringList names = namesMatching(*book_.report(), listed.rule.selector);
    if (names.size() > mostNames) {
        names = names.first(mostNames) << tr("and %1 more").arg(names.size() - mostNames);
    }
    QString text = names.empty() ? tr("Matches nothing.") : tr("Matches %1.").arg(names.join(", "));
    if (!listed.applies) {
        text += listed.rule.enabled ? tr(" Applies only with the set %1.").arg(toQt(listed.rule.paramSet))
                                    : tr(" Switched off.");
    }
    if (!listed.block.empty()) {
        return text + tr(" From the block at %1. Changing a value adds a rule that overrides it.")
                          .arg(listed.origin());
    }
    if (!listed.control.empty()) {
        return text + tr(" From the %1. Changing the value moves it.").arg(listed.origin());
    }
    return listed.own ? text : text + tr(" From %1, and read-only here.").arg(listed.origin());
}

QVariant RulesModel::ruleData(const ListedRule& listed, int column, int role) const {
    const Rule& rule = listed.rule;
    if (role == HelpRole) {
        return (toQt(rule.description) + '\n' + reachOf(listed)).trimmed();
    }
    if (role == Qt::BackgroundRole) {
        const QPalette palette = QApplication::palette();
        return blend(palette.color(QPalette::Base), palette.color(QPalette::Text), 0.07F);
    }
    const bool idle = elementsMatching(*book_.report(), rule.selector).empty();
    if (column != nameColumn) {
        const QString remark = idle ? tr("no match") : (listed.takesValues() ? QString() : tr("read-only"));
        return role == Qt::DisplayRole ? remark : QVariant();
    }
    switch (role) {
    case Qt::DisplayRole:
        return listed.title();
    case Qt::EditRole:
        return toQt(rule.selector);
    case CompletionsRole:
        return selectorsIn(*book_.report());
    case Qt::CheckStateRole:
        return listed.own ? QVariant(rule.enabled ? Qt::Checked : Qt::Unchecked) : QVariant();
    case Qt::DecorationRole:
        return idle ? themedIcon("warning") : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setBold(true);
        return font;
    }
    default:
        return {};
    }
}

QString RulesModel::settingHelp(size_t rule, size_t setting) const {
    const Rule& own = rules_[rule].rule;
    const ParamState* param = findParam(*book_.report(), own.selector, own.settings[setting].path);
    if (param == nullptr) {
        return tr("No effect: this model has no such parameter.");
    }
    switch (effectOf(rule, setting)) {
    case Effect::None:
        return tr("No effect: nothing that %1 matches has this parameter.").arg(toQt(own.selector));
    case Effect::Overridden:
        return tr("No effect: later rules override it. ") + describeParam(*param);
    case Effect::Acts:
        break;
    }
    return describeParam(*param);
}

QVariant RulesModel::settingData(size_t rule, size_t setting, int column, int role) const {
    const std::string& selector = rules_[rule].rule.selector;
    const Setting& shown = rules_[rule].rule.settings[setting];
    const bool isName = column == nameColumn;
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return toQt(isName ? shown.path : shown.value);
    case ChoicesRole: {
        const ParamState* param = findParam(*book_.report(), selector, shown.path);
        return isName || param == nullptr ? QStringList() : choicesOf(*param->info);
    }
    case CompletionsRole:
        return isName ? pathsFor(*book_.report(), selector) : QStringList();
    case HelpRole:
        return settingHelp(rule, setting);
    case Qt::DecorationRole:
        return isName && effectOf(rule, setting) == Effect::None ? themedIcon("warning") : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setStrikeOut(effectOf(rule, setting) == Effect::Overridden);
        return font;
    }
    default:
        return {};
    }
}

} // namespace axon::views
