#pragma once

#include "views/session/session.hpp"

#include <QAbstractItemModel>

namespace axon::views {

// The simulation's rules in order, each with its settings below it. An edit goes to the simulation at once.
class RulesModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Column { NameColumn, ValueColumn, ColumnCount };
    enum Role {
        ChoicesRole = Qt::UserRole, // the only values that a setting can take; empty for a number
        HelpRole,
    };

    explicit RulesModel(Session& session, QObject* parent = nullptr);

    void setReport(std::shared_ptr<const ParamReport> report);
    [[nodiscard]] const std::shared_ptr<const ParamReport>& report() const { return report_; }

    // These say whether the simulation took the change.
    bool append(Rule rule);
    // A rule, or one setting; a rule goes with its last setting.
    bool remove(const QModelIndex& index);
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

signals:
    void accepted();
    void refused(const QString& message);

private:
    bool apply(std::vector<Rule> rules);
    void show(std::vector<Rule> rules);
    [[nodiscard]] bool applies(const Rule& rule) const;
    [[nodiscard]] QString reachOf(const Rule& rule) const;
    [[nodiscard]] QVariant ruleData(const Rule& rule, int column, int role) const;
    [[nodiscard]] QVariant settingData(size_t ruleIndex, const Setting& setting, int column, int role) const;

    Session& session_;
    std::shared_ptr<const ParamReport> report_ = std::make_shared<ParamReport>();
    std::vector<Rule> rules_; // ahead of the report's, from an edit until the next frame
};

} // namespace axon::views
