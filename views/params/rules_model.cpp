#include "views/params/rules_model.hpp"

#include "views/common/text.hpp"
#include "views/common/theme.hpp"
#include "views/params/param_lookup.hpp"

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

QStringList choicesOf(const ParamInfo& info) {
    if (info.type == ParamInfo::Type::Switch) {
        return {"true", "false"};
    }
    QStringList choices;
    for (const auto& choice : info.choices) {
        choices << toQt(choice);
    }
    return choices;
}

QString causeOf(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const InputError& error) {
        return toQt(error.cause()); // its place would be the rule's in the file, which is not to blame
    } catch (const std::exception& error) {
        return toQt(error.what());
    }
}

} // namespace

RulesModel::RulesModel(Session& session, QObject* parent) : QAbstractItemModel(parent), session_(session) {
    connect(&session, &Session::rulesRefused, this, [this](const std::exception_ptr& error) {
        setReport(session_.frame()->params);
        emit refused(causeOf(error));
    });
}

void RulesModel::setReport(std::shared_ptr<const ParamReport> report) {
    report_ = std::move(report);
    show(report_->rules);
}

void RulesModel::show(std::vector<Rule> rules) {
    const auto sameRows = [](const Rule& a, const Rule& b) {
        return a.selector == b.selector && a.settings.size() == b.settings.size();
    };
    if (!std::equal(rules.begin(), rules.end(), rules_.begin(), rules_.end(), sameRows)) {
        beginResetModel();
        rules_ = std::move(rules);
        endResetModel();
        return;
    }
    rules_ = std::move(rules);
    for (int row = 0; row < rowCount(); ++row) {
        const QModelIndex rule = index(row, NameColumn);
        emit dataChanged(rule, rule.siblingAtColumn(ValueColumn));
        if (hasChildren(rule)) {
            emit dataChanged(index(0, NameColumn, rule), index(rowCount(rule) - 1, ValueColumn, rule));
        }
    }
}

bool RulesModel::apply(std::vector<Rule> rules) {
    try {
        session_.setRules(rules);
    } catch (const std::exception&) {
        emit refused(causeOf(std::current_exception()));
        return false;
    }
    show(std::move(rules));
    emit accepted();
    return true;
}

bool RulesModel::append(Rule rule) {
    auto rules = rules_;
    rules.push_back(std::move(rule));
    return apply(std::move(rules));
}

bool RulesModel::remove(const QModelIndex& index) {
    if (!index.isValid()) {
        return false;
    }
    auto rules = rules_;
    auto& settings = rules[ruleOf(index)].settings;
    if (isSetting(index) && settings.size() > 1) {
        settings.erase(settings.begin() + index.row());
    } else {
        rules.erase(rules.begin() + static_cast<ptrdiff_t>(ruleOf(index)));
    }
    return apply(std::move(rules));
}

bool RulesModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    auto rules = rules_;
    Setting& setting = rules[ruleOf(index)].settings[index.row()];
    const std::string text = value.toString().trimmed().toStdString();
    if (text == setting.value) {
        return true;
    }
    setting.value = text;
    setting.place = {};
    return apply(std::move(rules));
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
    return isSetting(parent) || parent.column() != 0 ? 0
                                                     : static_cast<int>(rules_[parent.row()].settings.size());
}

int RulesModel::columnCount(const QModelIndex& /*parent*/) const {
    return ColumnCount;
}

Qt::ItemFlags RulesModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = QAbstractItemModel::flags(index);
    return flags.setFlag(Qt::ItemIsEditable, isSetting(index) && index.column() == ValueColumn);
}

QVariant RulesModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return section == NameColumn ? tr("Rule") : tr("Value");
}

QVariant RulesModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const Rule& rule = rules_[ruleOf(index)];
    if (role == Qt::ToolTipRole) {
        const QString name = data(index.siblingAtColumn(NameColumn), Qt::DisplayRole).toString();
        return plainTooltip(name + '\n' + data(index, HelpRole).toString());
    }
    if (role == Qt::ForegroundRole && !applies(rule)) {
        return QApplication::palette().color(QPalette::Disabled, QPalette::Text);
    }
    return isSetting(index) ? settingData(ruleOf(index), rule.settings[index.row()], index.column(), role)
                            : ruleData(rule, index.column(), role);
}

bool RulesModel::applies(const Rule& rule) const {
    const auto& chosen = report_->chosenSets;
    return rule.enabled &&
           (rule.paramSet.empty() || std::find(chosen.begin(), chosen.end(), rule.paramSet) != chosen.end());
}

QString RulesModel::reachOf(const Rule& rule) const {
    if (!applies(rule)) {
        return rule.enabled ? tr("Applies only with the set %1.").arg(toQt(rule.paramSet))
                            : tr("Switched off.");
    }
    constexpr int mostNames = 8;
    QStringList names = namesMatching(*report_, rule.selector);
    if (names.size() > mostNames) {
        names = names.first(mostNames) << tr("and %1 more").arg(names.size() - mostNames);
    }
    return names.empty() ? tr("Matches nothing.") : tr("Matches %1.").arg(names.join(", "));
}

QVariant RulesModel::ruleData(const Rule& rule, int column, int role) const {
    if (role == HelpRole) {
        return (toQt(rule.description) + '\n' + reachOf(rule)).trimmed();
    }
    if (role == Qt::BackgroundRole) {
        const QPalette palette = QApplication::palette();
        return blend(palette.color(QPalette::Base), palette.color(QPalette::Text), 0.07F);
    }
    if (column != NameColumn) {
        return {};
    }
    switch (role) {
    case Qt::DisplayRole:
        return rule.paramSet.empty() ? toQt(rule.selector)
                                     : tr("%1 (set %2)").arg(toQt(rule.selector), toQt(rule.paramSet));
    case Qt::DecorationRole:
        return namesMatching(*report_, rule.selector).empty() ? themedIcon("warning") : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setBold(true);
        return font;
    }
    default:
        return {};
    }
}

QVariant RulesModel::settingData(size_t ruleIndex, const Setting& setting, int column, int role) const {
    const auto param = [&] { return findParam(*report_, rules_[ruleIndex].selector, setting.path); };
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return toQt(column == NameColumn ? setting.path : setting.value);
    case ChoicesRole:
        return param() == nullptr ? QStringList() : choicesOf(*param()->info);
    case HelpRole:
        if (param() == nullptr) {
            return tr("This model has no such parameter.");
        }
        return describeParam(*param()) + (isOverridden(*report_, ruleIndex, setting.path)
                                              ? tr(" A later rule overrides this value.")
                                              : "");
    case Qt::FontRole: {
        QFont font;
        font.setStrikeOut(isOverridden(*report_, ruleIndex, setting.path));
        return font;
    }
    default:
        return {};
    }
}

} // namespace axon::views
