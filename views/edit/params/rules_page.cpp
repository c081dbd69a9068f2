#include "views/edit/params/rules_page.hpp"

#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/edit/params/rule_form.hpp"
#include "views/edit/params/rules_model.hpp"

#include <QAction>
#include <QInputDialog>
#include <QMenu>
#include <QToolButton>

namespace axon::views {

RulesPage::RulesPage(Session& session, RuleBook& book, QWidget* parent)
    : QWidget(parent), book_(book), model_(new RulesModel(book, this)),
      tree_(new ParamTree(model_, "ruleTree", this)), form_(new RuleForm(this)), buttons_(new QWidget(this)),
      sets_(makeMenuButton(this, "chooseSets", {},
                           tr("Choose the named parameter sets that apply, after the other rules"))),
      moveToSet_(makeMenuButton(this, "moveToSet", tr("Move to Set") + "  ",
                                tr("Put the selected rule into a named set, or make a new set of it"))) {
    tree_->setAccessibleName(tr("Rules"));
    tree_->setHeaderHidden(true);
    tree_->setTextElideMode(Qt::ElideMiddle);
    form_->hide();
    setUpButtons();
    setUpSets();

    QBoxLayout* setRow = makeRow(nullptr, {{sets_, 1}, moveToSet_});
    makeColumn(this, {setRow, {tree_, 1}, form_, buttons_}, QMargins(0, 4, 0, 0), 4);

    connect(model_, &RulesModel::modelReset, this, [this] {
        tree_->expandAll();
        // The blocks' rules are many, and would push the model's own out of sight.
        for (int row = 0; row < model_->rowCount() && !model_->ruleAt(model_->index(row, 0))->block.empty();
             ++row) {
            tree_->collapse(model_->index(row, 0));
        }
    });
    connect(tree_, &ParamTree::currentMoved, this, &RulesPage::showState);
    connect(tree_, &ParamTree::typed, this, [this](const QModelIndex& index, const QString& text) {
        const bool isSelector = index.isValid() && !index.parent().isValid();
        emit selectorShown(isSelector ? text.trimmed() : tree_->currentIndex().data(SelectorRole).toString());
    });
    connect(&book, &RuleBook::changed, this, [this] {
        form_->setReport(book_.report());
        showState();
    });
    connect(form_, &RuleForm::helpOffered, this, &RulesPage::helpOffered);
    connect(form_, &RuleForm::selectorChanged, this, &RulesPage::explain);
    connect(form_, &RuleForm::submitted, this, &RulesPage::submit);
    connect(form_, &RuleForm::cancelled, this, &RulesPage::closeForm);
    // What is still being typed must not go into another rule, or into the next model.
    connect(model_, &RulesModel::modelReset, this, [this] {
        if (extended_) {
            closeForm();
        }
    });
    connect(&session, &Session::opened, this, [this] {
        model_->reset();
        closeForm();
    });
    showState();
}

QAction* RulesPage::addButton(const char* name, const QString& text, const QString& tip,
                              std::function<void()> act) {
    QAction* action = makeAction(this, name, text, tip, nullptr, std::move(act));
    action->setIconText(text);
    auto* button = new QToolButton(buttons_);
    button->setDefaultAction(action);
    buttons_->layout()->addWidget(button);
    return action;
}

void RulesPage::setUpButtons() {
    QBoxLayout* layout = makeRow(buttons_, {}, noMargins, 2);
    add_ = addButton("addRule", tr("Add Rule…"), tr("Add a rule after the others, so that it wins"),
                     [this] { openForm(std::nullopt); });
    extend_ = addButton("addSetting", tr("Add Setting…"), tr("Add a parameter to the selected rule"),
                        [this] { openForm(currentRule()); });
    remove_ =
        addButton("removeRule", tr("Remove"), tr("Remove the selected rule or setting"), [this] { remove(); });
    layout->addStretch();
    up_ =
        addButton("ruleUp", "↑", tr("Move the rule up, so that it applies earlier"), [this] { swapWith(-1); });
    down_ = addButton("ruleDown", "↓", tr("Move the rule down, so that it wins over the next"),
                      [this] { swapWith(1); });
}

void RulesPage::setUpSets() {
    sets_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(sets_->menu(), &QMenu::aboutToShow, this, [this] { fillSetsMenu(*sets_->menu()); });
    connect(moveToSet_->menu(), &QMenu::aboutToShow, this, [this] { fillMoveMenu(*moveToSet_->menu()); });
}

void RulesPage::fillSetsMenu(QMenu& menu) {
    menu.clear();
    for (const QString& set : book_.sets()) {
        QAction* action = menu.addAction(plainMenuText(set), this,
                                         [this, set](bool chosen) { book_.chooseSet(set, chosen); });
        action->setCheckable(true);
        action->setChecked(book_.chosenSets().contains(set));
    }
    if (menu.isEmpty()) {
        menu.addAction(tr("None yet: select a rule, and use Move to Set"))->setEnabled(false);
    }
}

void RulesPage::fillMoveMenu(QMenu& menu) {
    menu.clear();
    const ListedRule* current = model_->ruleAt(tree_->currentIndex());
    for (const QString& set : QStringList(QString()) + book_.sets()) {
        const QString text = set.isEmpty() ? tr("No Set (Always Applies)") : plainMenuText(set);
        menu.addAction(text, this, [this, set] { moveToSet(set); })
            ->setEnabled(current != nullptr && toQt(current->rule.paramSet) != set);
    }
    menu.addSeparator();
    menu.addAction(tr("New Set…"), this, &RulesPage::askForNewSet);
}

void RulesPage::showState() {
    const bool editable = currentRule().has_value();
    extend_->setEnabled(editable);
    remove_->setEnabled(editable);
    moveToSet_->setEnabled(editable);
    up_->setEnabled(neighbour(-1).has_value());
    down_->setEnabled(neighbour(1).has_value());
    const QStringList chosen = book_.rules().empty() ? QStringList() : book_.chosenSets();
    sets_->setText(tr("Sets in use: %1").arg(chosen.empty() ? tr("none") : plainMenuText(chosen.join(", "))));
    explain();
}

void RulesPage::explain() {
    const QModelIndex current = tree_->currentIndex();
    if (!form_->isHidden()) {
        emit selectorShown(toQt(form_->selector()));
        emit helpOffered(tr("Choose what the rule applies to, then a parameter and its value."));
        return;
    }
    emit selectorShown(current.data(SelectorRole).toString());
    emit helpOffered(current.isValid() ? current.data(HelpRole).toString()
                                       : tr("Of two rules, the later one wins. Click a value to change it, or "
                                            "double-click a selector or a parameter."));
}

std::optional<size_t> RulesPage::currentRule() const {
    const ListedRule* current = model_->ruleAt(tree_->currentIndex());
    return current == nullptr ? std::nullopt : current->own;
}

std::optional<size_t> RulesPage::neighbour(int direction) const {
    const QModelIndex current = tree_->currentIndex();
    if (!currentRule()) {
        return std::nullopt;
    }
    const int row = current.parent().isValid() ? current.parent().row() : current.row();
    const ListedRule* next = model_->ruleAt(model_->index(row + direction, 0));
    const bool sameSet = next != nullptr && next->rule.paramSet == model_->ruleAt(current)->rule.paramSet;
    return sameSet ? next->own : std::nullopt;
}

void RulesPage::makeCurrent(size_t rule, int setting) {
    for (int row = 0; row < model_->rowCount(); ++row) {
        const QModelIndex index = model_->index(row, 0);
        if (model_->ruleAt(index)->own == rule) {
            tree_->setCurrentIndex(setting < 0 ? index : model_->index(setting, 0, index));
        }
    }
}

void RulesPage::openForm(std::optional<size_t> rule) {
    extended_ = rule;
    emit attentionWanted();
    buttons_->hide();
    form_->show();
    form_->start(rule ? tree_->currentIndex().data(SelectorRole).toString() : QString());
    explain();
}

void RulesPage::closeForm() {
    extended_.reset();
    if (form_->isVisible()) {
        tree_->setFocus();
    }
    form_->hide();
    buttons_->show();
    showState();
}

void RulesPage::submit(const Rule& rule) {
    size_t index = 0;
    const auto change = [&](RuleBook::Rules& rules) {
        book_.check(rule.selector, rule.settings.front());
        index = extended_.value_or(rules.size());
        if (extended_) {
            putSetting(rules.at(index), rule.settings.front());
        } else {
            rules.push_back(rule);
        }
    };
    if (book_.edit(extended_ ? tr("Add Setting") : tr("Add Rule"), change)) {
        closeForm();
        makeCurrent(index);
    }
}

void RulesPage::remove() {
    const QModelIndex current = tree_->currentIndex();
    const bool settingOnly = current.parent().isValid() && model_->rowCount(current.parent()) > 1;
    book_.edit(settingOnly ? tr("Remove Setting") : tr("Remove Rule"), [&](RuleBook::Rules& rules) {
        const auto rule = rules.begin() + static_cast<ptrdiff_t>(currentRule().value());
        if (settingOnly) {
            rule->settings.erase(rule->settings.begin() + current.row());
        } else {
            rules.erase(rule);
        }
    });
}

void RulesPage::swapWith(int direction) {
    const auto from = currentRule();
    const auto to = neighbour(direction);
    if (from && to && book_.edit(tr("Move Rule"), [&](RuleBook::Rules& rules) {
            std::swap(rules.at(*from), rules.at(*to));
        })) {
        makeCurrent(*to);
    }
}

bool RulesPage::moveToSet(const QString& set) {
    const auto rule = currentRule();
    if (!rule || !book_.edit(tr("Move Rule to Set"),
                             [&](RuleBook::Rules& rules) { rules.at(*rule).paramSet = set.toStdString(); })) {
        return false;
    }
    makeCurrent(*rule);
    return true;
}

void RulesPage::askForNewSet() {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("New Parameter Set"));
    dialog->setLabelText(tr("Name of the set:"));
    connect(dialog, &QInputDialog::textValueSelected, this, [this](const QString& text) {
        const QString set = text.trimmed();
        const auto rule = currentRule();
        // Chosen at once, so that the rule goes on applying.
        if (rule && !set.isEmpty() && moveToSet(set) && book_.chooseSet(set, true)) {
            makeCurrent(*rule);
        }
    });
    dialog->open();
}

} // namespace axon::views
