#pragma once

#include "views/session/settings/rule_book.hpp"

#include <QStandardItemModel>

namespace axon::views {

// Every parameter of one element, in the groups of its path. Under each are the rules that set it, the winner
// first.
class ValuesModel : public QStandardItemModel {
    Q_OBJECT

public:
    enum Column { NameColumn, ValueColumn, DefaultColumn, UnitColumn, RangeColumn, MeaningColumn };

    ValuesModel(const RuleBook& book, QObject* parent);

    // Rows stay where they are if the element has the same parameters as the last.
    void show(ElementReport element);
    [[nodiscard]] const ElementReport& element() const { return element_; }

    // The parameter of a row, or of the row above a rule's; null for a group.
    [[nodiscard]] const ParamState* paramAt(const QModelIndex& index) const;
    [[nodiscard]] bool isRule(const QModelIndex& index) const;
    // By index in the element's parameters.
    [[nodiscard]] QModelIndex indexOfParam(size_t param) const { return rows_.at(param)->index(); }

    // Changes nothing itself, but emits `entered`.
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void entered(const QModelIndex& index, const QString& text);

private:
    void build();
    QStandardItem* addRow(QStandardItem& parent, const QString& name);
    void showParam(QStandardItem& name, const ParamState& param);
    void showRuleValues(QStandardItem& name, const ParamState& param, const std::vector<RuleValue>& ruleValues);

    const RuleBook& book_;
    ElementReport element_;
    std::vector<QStandardItem*> rows_;
};

} // namespace axon::views
