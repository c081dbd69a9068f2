#include "views/edit/params/values_page.hpp"

#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/edit/params/param_slider.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/edit/params/values_model.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>

#include <algorithm>

namespace axon::views {

ValuesPage::ValuesPage(Session& session, RuleBook& book, QWidget* parent)
    : QWidget(parent), session_(session), book_(book), model_(new ValuesModel(book, this)),
      tree_(new ParamTree(model_, "valueTree", this)),
      elements_(makeNarrowList(this, "paramElement", tr("The layer or path to show, or the network"), 6)),
      search_(new QLineEdit(this)), changedOnly_(new QCheckBox(tr("Changed"), this)),
      target_(makeNarrowList(this, "paramTarget", tr("The rule that takes a new value"), 6)),
      slider_(new ParamSlider(this)) {
    layOut();
    const auto outdate = [this] {
        stale_ = true;
        refresh();
    };
    connect(&book, &RuleBook::changed, this, outdate);
    connect(&session, &Session::selectionChanged, this, outdate);
    // An editor that is still open must not write into the next model.
    connect(&session, &Session::opened, this, [this] {
        tree_->reset();
        model_->show({});
        stale_ = true;
    });
    connect(elements_, &QComboBox::activated, this, [this](int element) { session_.select(element); });
    const auto search = [this] {
        filter();
        reveal(!search_->text().trimmed().isEmpty());
    };
    connect(search_, &QLineEdit::textChanged, this, search);
    connect(changedOnly_, &QCheckBox::toggled, this, search);
    connect(tree_, &ParamTree::currentMoved, this, &ValuesPage::showCurrent);
    connect(target_, &QComboBox::activated, this, [this] { editsOwnRule_ = target_->currentData().toBool(); });
    connect(model_, &ValuesModel::entered, this,
            [this](const QModelIndex& index, const QString& text) { setValue(index, text.toStdString()); });
    connect(slider_, &ParamSlider::moved, this, [this](const std::string& value, int gesture) {
        setValue(tree_->currentIndex(), value,
                 QString("slide %1 %2").arg(gesture).arg(elements_->currentIndex()));
    });
}

void ValuesPage::layOut() {
    search_->setObjectName("paramSearch");
    tree_->setAccessibleName(tr("Parameters and their values"));
    search_->setAccessibleName(tr("Search the parameters"));
    search_->setPlaceholderText(tr("Search"));
    search_->setToolTip(tr("Words from a parameter's path or meaning"));
    search_->setClearButtonEnabled(true);
    changedOnly_->setObjectName("changedOnly");
    changedOnly_->setToolTip(tr("Show only the parameters that a rule sets"));
    target_->setPlaceholderText(tr("Select a parameter to change it"));
    const int digit = fontMetrics().horizontalAdvance('0');
    tree_->header()->resizeSection(ValuesModel::UnitColumn, 6 * digit);
    tree_->header()->resizeSection(ValuesModel::RangeColumn, 22 * digit);
    tree_->header()->setSectionResizeMode(ValuesModel::MeaningColumn, QHeaderView::Stretch);

    QBoxLayout* top = makeRow(nullptr, {{elements_, 5}, {search_, 4}, changedOnly_});
    makeColumn(this, {top, {tree_, 1}, target_, slider_}, QMargins(0, 4, 0, 0), 3);
}

void ValuesPage::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    fitColumns();
}

void ValuesPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void ValuesPage::refresh() {
    const auto& elements = book_.report()->elements;
    if (!stale_ || !isVisible() || elements.empty()) {
        return;
    }
    stale_ = false;
    const size_t shown = std::min(session_.selected().value_or(elements.size()), elements.size() - 1);
    const bool isAnother = elements[shown].tags.name != model_->element().tags.name ||
                           elements[shown].tags.types != model_->element().tags.types;
    if (isAnother) {
        // An open editor's text is meant for the element that it was opened on.
        if (QWidget* editor = tree_->indexWidget(tree_->currentIndex())) {
            emit tree_->itemDelegate()->closeEditor(editor);
        }
    }
    listElements();
    elements_->setCurrentIndex(static_cast<int>(shown));
    model_->show(elements[shown]);
    if (isAnother) {
        fitColumns();
    }
    filter();
    if (isAnother) {
        reveal(!search_->text().trimmed().isEmpty());
    }
    showCurrent();
}

void ValuesPage::fitColumns() {
    const int digit = fontMetrics().horizontalAdvance('0');
    int widest = 0;
    for (const ParamState& param : model_->element().params) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(toQt(param.value)));
    }
    const int width = std::clamp(widest + 2 * digit, 8 * digit, 12 * digit);
    tree_->header()->resizeSection(ValuesModel::ValueColumn, width);
    tree_->header()->resizeSection(ValuesModel::DefaultColumn, width - digit);
    // In a narrow dock the help below the tree stands in for these.
    const int digits = (this->width() - 2 * width) / digit;
    tree_->setColumnHidden(ValuesModel::UnitColumn, digits < 30);
    tree_->setColumnHidden(ValuesModel::RangeColumn, digits < 56);
    tree_->setColumnHidden(ValuesModel::MeaningColumn, digits < 84);
}

void ValuesPage::listElements() {
    const auto& elements = book_.report()->elements;
    for (int row = 0; const ElementReport& element : elements) {
        const QString name = element.tags.matches("Network") ? tr("Network") : toQt(element.tags.name);
        if (row == elements_->count()) {
            elements_->addItem(name);
        }
        elements_->setItemText(row++, name);
    }
    while (elements_->count() > std::ssize(elements)) {
        elements_->removeItem(elements_->count() - 1);
    }
    elements_->view()->setMinimumWidth(elements_->view()->sizeHintForColumn(0) + 32);
}

void ValuesPage::filter() {
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    const auto& params = model_->element().params;
    for (size_t param = 0; param < params.size(); ++param) {
        const QModelIndex index = model_->indexOfParam(param);
        const QString text = toQt(params[param].info->path + ' ' + params[param].info->meaning);
        const bool found = std::all_of(words.begin(), words.end(), [&](const QString& word) {
            return text.contains(word, Qt::CaseInsensitive);
        });
        const bool wanted = found && (!changedOnly_->isChecked() || model_->hasChildren(index));
        tree_->setRowHidden(index.row(), index.parent(), !wanted);
    }
    hideEmptyGroups({});
}

// Returns whether anything in the group shows.
bool ValuesPage::hideEmptyGroups(const QModelIndex& group) {
    bool shows = false;
    for (int row = 0; row < model_->rowCount(group); ++row) {
        const QModelIndex child = model_->index(row, 0, group);
        if (model_->paramAt(child) == nullptr) {
            tree_->setRowHidden(row, group, !hideEmptyGroups(child));
        }
        shows = shows || !tree_->isRowHidden(row, group);
    }
    return shows;
}

// Opens the way to every parameter, or only to those that rules set and to the current one.
void ValuesPage::reveal(bool everything) {
    tree_->collapseAll();
    const ParamState* current = model_->paramAt(tree_->currentIndex());
    const auto& params = model_->element().params;
    for (size_t param = 0; param < params.size(); ++param) {
        QModelIndex index = model_->indexOfParam(param);
        tree_->expand(index); // so that a rule shows as soon as there is one
        if (everything || model_->hasChildren(index) || &params[param] == current) {
            while ((index = index.parent()).isValid()) {
                tree_->expand(index);
            }
        }
    }
    tree_->doItemsLayout(); // or groups with hidden rows lose their arrows
}

std::optional<RuleValue> ValuesPage::ruleValueAt(const QModelIndex& index) const {
    const ParamState* param = model_->paramAt(index);
    if (param == nullptr) {
        return std::nullopt;
    }
    const std::vector<RuleValue> ruleValues = book_.ruleValues(model_->element().tags, param->info->path);
    const size_t place = model_->isRule(index) ? index.row() : 0;
    return place < ruleValues.size() ? std::optional(ruleValues[place]) : std::nullopt;
}

std::string ValuesPage::ownSelector() const {
    return selectorOf(model_->element().tags).toStdString();
}

void ValuesPage::showCurrent() {
    const ParamState* param = model_->paramAt(tree_->currentIndex());
    const std::optional<RuleValue> given = ruleValueAt(tree_->currentIndex());
    target_->clear();
    if (param != nullptr) {
        offerTargets(*param, given);
    }
    const bool editable = param != nullptr && (!given || given->by->takesValues());
    target_->setEnabled(editable);
    slider_->setParam(editable ? param : nullptr, given ? given->value() : editable ? param->defaultValue : "");
    explain();
}

void ValuesPage::offerTargets(const ParamState& param, const std::optional<RuleValue>& given) {
    if (given && !given->by->takesValues()) {
        target_->addItem(tr("Read-only: set by %1").arg(given->by->origin()), false);
        target_->setCurrentIndex(0);
        return;
    }
    if (given && !given->by->control.empty()) {
        target_->addItem(tr("Edits move the %1").arg(given->by->origin()), false);
        target_->setCurrentIndex(0);
        return;
    }
    if (given) {
        const auto& elements = book_.report()->elements;
        const auto reach = std::ranges::count_if(elements, [&](const ElementReport& element) {
            return element.tags.matches(given->by->rule.selector) &&
                   paramOf(element, param.info->path) != nullptr;
        });
        const QString text =
            (given->by->own ? tr("Edits change the rule %1") : tr("Edits override the rule %1"))
                .arg(given->by->title());
        target_->addItem(reach > 1 ? tr("%1, which matches %2").arg(text).arg(reach) : text, false);
    }
    if (!given || (!model_->isRule(tree_->currentIndex()) && given->by->rule.selector != ownSelector())) {
        target_->addItem(tr("Edits add a rule for %1 alone").arg(toQt(ownSelector())), true);
    }
    target_->setCurrentIndex(editsOwnRule_ ? target_->count() - 1 : 0);
}

void ValuesPage::explain() {
    const QModelIndex current = tree_->currentIndex();
    emit selectorShown(current.siblingAtColumn(0).data(SelectorRole).toString());
    emit helpOffered(model_->paramAt(current) != nullptr
                         ? current.data(HelpRole).toString()
                         : tr("Click a value to change it; it acts from the next cycle. Under a bold one are "
                              "the rules that set it."));
}

void ValuesPage::setValue(const QModelIndex& index, const std::string& value, const QString& mergeKey) {
    const ParamState* param = model_->paramAt(index);
    if (param == nullptr) {
        return;
    }
    const std::optional<RuleValue> given = ruleValueAt(index);
    const bool overrules = !given || (editsOwnRule_ && !model_->isRule(index) && given->by->takesValues() &&
                                      given->by->control.empty());
    if (overrules) {
        book_.overrule(ownSelector(), {param->info->path, value}, given ? given->by : nullptr, mergeKey);
    } else {
        book_.setValue(*given, value, mergeKey);
    }
}

QStringList ValuesPage::currentParameter() const {
    const ParamState* param = model_->paramAt(tree_->currentIndex());
    return param == nullptr ? QStringList()
                            : QStringList{selectorOf(model_->element().tags), toQt(param->info->path)};
}

} // namespace axon::views
