#pragma once

#include "views/session/settings/rule_book.hpp"

#include <QAbstractItemModel>

namespace axon::views {

// The book's rules, each with its settings below it.
class RulesModel : public QAbstractItemModel {
    Q_OBJECT

public:
    RulesModel(RuleBook& book, QObject* parent);

    // The rule that the row is or belongs to; null for no row.
    [[nodiscard]] const ListedRule* ruleAt(const QModelIndex& index) const;
    // Closes the views' editors.
    void reset();

    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    enum class Effect { Acts, Overridden, None };

    void follow();
    bool setPath(const ListedRule& listed, size_t setting, const std::string& path);
    [[nodiscard]] Effect effectOf(size_t rule, size_t setting) const;
    [[nodiscard]] QString reachOf(const ListedRule& listed) const;
    [[nodiscard]] QString settingHelp(size_t rule, size_t setting) const;
    [[nodiscard]] QVariant ruleData(const ListedRule& listed, int column, int role) const;
    [[nodiscard]] QVariant settingData(size_t rule, size_t setting, int column, int role) const;

    RuleBook& book_;
    std::vector<ListedRule> rules_; // a copy, so that views hear of a change before it is made
};

} // namespace axon::views
