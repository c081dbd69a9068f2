#pragma once

#include "views/session/settings/rule_book.hpp"

#include <QWidget>

class QMenu;
class QToolButton;

namespace axon::views {

class ParamTree;
class RuleForm;
class RulesModel;

// The rules and the named sets, to be edited.
class RulesPage : public QWidget {
    Q_OBJECT

public:
    RulesPage(Session& session, RuleBook& book, QWidget* parent);

    [[nodiscard]] QAction* addRuleAction() const { return add_; }
    // Offers the help and the selector of the current row.
    void explain();

signals:
    void helpOffered(const QString& text);
    // What to light up; empty for nothing.
    void selectorShown(const QString& selector);
    void attentionWanted();

private:
    QAction* addButton(const char* name, const QString& text, const QString& tip, std::function<void()> act);
    void setUpButtons();
    void setUpSets();
    void showState();
    void fillSetsMenu(QMenu& menu);
    void fillMoveMenu(QMenu& menu);

    [[nodiscard]] std::optional<size_t> currentRule() const;
    // The model's next rule of the same set above (-1) or below (1) the current one.
    [[nodiscard]] std::optional<size_t> neighbour(int direction) const;
    void makeCurrent(size_t rule, int setting = -1);

    void openForm(std::optional<size_t> rule);
    void closeForm();
    void submit(const Rule& rule);
    void remove();
    void swapWith(int direction);
    bool moveToSet(const QString& set);
    void askForNewSet();

    RuleBook& book_;
    RulesModel* model_;
    ParamTree* tree_;
    RuleForm* form_;
    QWidget* buttons_;
    QToolButton* sets_;
    QToolButton* moveToSet_;
    QAction* add_ = nullptr;
    QAction* extend_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* up_ = nullptr;
    QAction* down_ = nullptr;
    std::optional<size_t> extended_; // the rule that the form adds a setting to
};

} // namespace axon::views
