#include "views/edit/params/values_model.hpp"

#include "views/base/text.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <algorithm>

namespace axon::views {
namespace {

constexpr int paramIndexRole = SelectorRole + 1;

QStandardItem& cell(const QStandardItem& name, int column) {
    const QStandardItem* parent = name.parent() == nullptr ? name.model()->invisibleRootItem() : name.parent();
    return *parent->child(name.row(), column);
}

void setStyle(QStandardItem& item, void (QFont::*style)(bool), bool on) {
    QFont font = item.font();
    (font.*style)(on);
    item.setFont(font);
}

void explain(QStandardItem& name, const QString& title, const QString& help) {
    for (int column = 0; column <= ValuesModel::MeaningColumn; ++column) {
        cell(name, column).setData(help, HelpRole);
        cell(name, column).setToolTip(plainTooltip(title + '\n' + help));
    }
}

} // namespace

ValuesModel::ValuesModel(const RuleBook& book, QObject* parent) : QStandardItemModel(parent), book_(book) {
    setHorizontalHeaderLabels(
        {tr("Parameter"), tr("Value"), tr("Default"), tr("Unit"), tr("Range"), tr("Meaning")});
}

void ValuesModel::show(ElementReport element) {
    const auto alike = [](const ParamState& a, const ParamState& b) { return a.info == b.info; };
    const bool sameRows = std::ranges::equal(element.params, element_.params, alike);
    if (!sameRows) {
        rows_.clear();
        element_ = {};
        setRowCount(0);
    }
    element_ = std::move(element);
    if (!sameRows) {
        build();
    }
    for (size_t param = 0; param < rows_.size(); ++param) {
        showParam(*rows_[param], element_.params[param]);
    }
}

QStandardItem* ValuesModel::addRow(QStandardItem& parent, const QString& name) {
    QList<QStandardItem*> row;
    for (int column = 0; column <= MeaningColumn; ++column) {
        row << new QStandardItem(column == NameColumn ? name : QString());
        row.back()->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    }
    parent.appendRow(row);
    return row.front();
}

void ValuesModel::build() {
    QHash<QString, QStandardItem*> groups;
    for (const ParamState& param : element_.params) {
        const ParamInfo& info = *param.info;
        const QStringList parts = toQt(info.path).split('.');
        QStandardItem* parent = invisibleRootItem();
        // The first part only says Layer or Prjn.
        for (qsizetype depth = 1; depth + 1 < parts.size(); ++depth) {
            QStandardItem*& group = groups[parts.first(depth + 1).join('.')];
            if (group == nullptr) {
                group = addRow(*parent, parts[depth]);
            }
            parent = group;
        }
        QStandardItem* name = addRow(*parent, parts.back());
        name->setData(static_cast<int>(rows_.size()), paramIndexRole);
        rows_.push_back(name);
        cell(*name, ValueColumn).setData(choicesOf(info), ChoicesRole);
        cell(*name, UnitColumn).setText(toQt(info.unit));
        cell(*name, RangeColumn).setText(rangeOf(info));
        cell(*name, MeaningColumn).setText(toQt(info.meaning));
    }
}

void ValuesModel::showParam(QStandardItem& name, const ParamState& param) {
    const std::vector<RuleValue> ruleValues = book_.ruleValues(element_.tags, param.info->path);
    QStandardItem& value = cell(name, ValueColumn);
    value.setText(toQt(param.value));
    value.setEditable(ruleValues.empty() || ruleValues.front().by->takesValues());
    cell(name, DefaultColumn).setText(toQt(param.defaultValue));
    for (QStandardItem* item : {&name, &value}) {
        setStyle(*item, &QFont::setBold, !ruleValues.empty());
    }
    explain(name, toQt(param.info->path), describeParam(param));
    showRuleValues(name, param, ruleValues);
}

void ValuesModel::showRuleValues(QStandardItem& name, const ParamState& param,
                                 const std::vector<RuleValue>& ruleValues) {
    const auto count = static_cast<int>(ruleValues.size());
    if (name.rowCount() > count) {
        name.setRowCount(count);
    }
    for (int row = 0; row < count; ++row) {
        const ListedRule& by = *ruleValues[row].by;
        QStandardItem& title = row < name.rowCount() ? *name.child(row) : *addRow(name, {});
        QStandardItem& value = cell(title, ValueColumn);
        title.setText(by.title());
        title.setData(toQt(by.rule.selector), SelectorRole);
        value.setText(toQt(ruleValues[row].value()));
        value.setData(choicesOf(*param.info), ChoicesRole);
        value.setEditable(by.takesValues());
        for (QStandardItem* item : {&title, &value}) {
            setStyle(*item, &QFont::setItalic, true);
            setStyle(*item, &QFont::setStrikeOut, row > 0);
        }
        const QString source = (!by.control.empty() ? tr("The %1")
                                : by.block.empty()  ? tr("The rule at %1")
                                                    : tr("The block at %1"))
                                   .arg(by.origin());
        const QString help =
            (row == 0 ? tr("%1 sets this value.") : tr("%1 is overridden here by a later rule.")).arg(source);
        explain(title, by.title(), (help + '\n' + toQt(by.rule.description)).trimmed());
    }
}

bool ValuesModel::isRule(const QModelIndex& index) const {
    return index.parent().data(paramIndexRole).isValid();
}

const ParamState* ValuesModel::paramAt(const QModelIndex& index) const {
    const QVariant param = (isRule(index) ? index.parent() : index.siblingAtColumn(0)).data(paramIndexRole);
    return param.isValid() && param.toUInt() < element_.params.size() ? &element_.params[param.toUInt()]
                                                                      : nullptr;
}

bool ValuesModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    if (const QString text = value.toString().trimmed(); text != index.data().toString()) {
        emit entered(index, text);
    }
    return true;
}

} // namespace axon::views
