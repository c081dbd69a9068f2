#pragma once

#include "views/session/settings/rule_book.hpp"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace axon::views {

class ParamSlider;
class ParamTree;
class ValuesModel;

// The parameters of the selected layer or path, or of the network, and where each value came from.
class ValuesPage : public QWidget {
    Q_OBJECT

public:
    ValuesPage(Session& session, RuleBook& book, QWidget* parent);

    // Catches up with the book and the selection, if either has changed.
    void refresh();
    // Offers the help and the selector of the current row.
    void explain();
    // The selector and the path of the current row; empty if there is none.
    [[nodiscard]] QStringList currentParameter() const;

signals:
    void helpOffered(const QString& text);
    // What to light up; empty for nothing.
    void selectorShown(const QString& selector);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void layOut();
    void listElements();
    void fitColumns();
    void filter();
    bool hideEmptyGroups(const QModelIndex& group);
    void reveal(bool everything);
    void showCurrent();
    void offerTargets(const ParamState& param, const std::optional<RuleValue>& given);
    // The rule of the row if it is a rule's, and otherwise the winner.
    [[nodiscard]] std::optional<RuleValue> ruleValueAt(const QModelIndex& index) const;
    [[nodiscard]] std::string ownSelector() const;
    void setValue(const QModelIndex& index, const std::string& value, const QString& mergeKey = {});

    Session& session_;
    RuleBook& book_;
    ValuesModel* model_;
    ParamTree* tree_;
    QComboBox* elements_;
    QLineEdit* search_;
    QCheckBox* changedOnly_;
    QComboBox* target_;
    ParamSlider* slider_;
    bool stale_ = false;
    bool editsOwnRule_ = false; // the user's last choice of target
};

} // namespace axon::views
