#include "views/params/params_panel.hpp"

#include "views/common/text.hpp"
#include "views/common/theme.hpp"
#include "views/params/rule_form.hpp"
#include "views/params/rules_model.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QStyledItemDelegate>
#include <QToolButton>
#include <QTreeView>

namespace axon::views {
namespace {

// A list for a switch or a choice, and a text field for anything else.
class ValueDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        QStringList choices = index.data(RulesModel::ChoicesRole).toStringList();
        if (choices.empty()) {
            return QStyledItemDelegate::createEditor(parent, option, index);
        }
        // Without its own spelling in the list, merely opening the editor would change the value.
        choices << index.data().toString();
        choices.removeDuplicates();
        auto* list = new QComboBox(parent);
        list->addItems(choices);
        auto* self = const_cast<ValueDelegate*>(this);
        connect(list, &QComboBox::activated, self, [self, list] {
            emit self->commitData(list);
            emit self->closeEditor(list);
        });
        return list;
    }
};

} // namespace

ParamsPanel::ParamsPanel(Session& session)
    : Panel(session, "parameters", tr("Parameters")), model_(new RulesModel(session, this)),
      tree_(new QTreeView(this)), help_(plainLabel(this, "parameterHelp")), form_(new RuleForm(this)),
      buttons_(new QWidget(this)), addAction_(new QAction(tr("&Add Rule…"), this)),
      removeAction_(new QAction(tr("Remove"), this)) {
    setUpTree();
    setUpButtons();
    help_->setWordWrap(true);
    help_->setAlignment(Qt::AlignTop);
    help_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    help_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    form_->hide();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(tree_, 1);
    layout->addWidget(help_);
    layout->addWidget(form_);
    layout->addWidget(buttons_);

    connect(model_, &RulesModel::accepted, this, &ParamsPanel::explainCurrent);
    connect(model_, &RulesModel::refused, this, &ParamsPanel::showRefusal);
    connect(form_, &RuleForm::helpOffered, this, &ParamsPanel::showHelp);
    connect(form_, &RuleForm::submitted, this, &ParamsPanel::add);
    connect(form_, &RuleForm::cancelled, this, [this] { setAdding(false); });
    // An editor that is still open must not write into the next model's rules.
    connect(&session, &Session::opened, this, [this] {
        model_->setReport(std::make_shared<ParamReport>());
        explainCurrent();
    });
    explainCurrent();
}

void ParamsPanel::setUpTree() {
    tree_->setModel(model_);
    tree_->setItemDelegate(new ValueDelegate(tree_));
    tree_->setEditTriggers(QAbstractItemView::EditKeyPressed);
    tree_->setTextElideMode(Qt::ElideLeft);
    tree_->setIndentation(12);
    tree_->setUniformRowHeights(true);
    tree_->setHeaderHidden(true);
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(RulesModel::NameColumn, QHeaderView::Stretch);
    tree_->header()->resizeSection(RulesModel::ValueColumn, fontMetrics().horizontalAdvance("0.0000000") + 12);

    const auto edit = [this](const QModelIndex& index) {
        const QModelIndex value = index.siblingAtColumn(RulesModel::ValueColumn);
        if (value.flags().testFlag(Qt::ItemIsEditable) && tree_->indexWidget(value) == nullptr) {
            tree_->setCurrentIndex(value);
            tree_->edit(value);
        }
    };
    connect(tree_, &QTreeView::activated, this, edit);
    connect(tree_, &QTreeView::clicked, this, [edit](const QModelIndex& index) {
        if (index.column() == RulesModel::ValueColumn) {
            edit(index);
        }
    });
    connect(tree_->selectionModel(), &QItemSelectionModel::currentChanged, this, &ParamsPanel::explainCurrent);
    connect(model_, &RulesModel::modelReset, tree_, &QTreeView::expandAll);
}

void ParamsPanel::setUpButtons() {
    addAction_->setObjectName("addRule");
    addAction_->setToolTip(tr("Add a rule after all the others, so that it wins"));
    removeAction_->setObjectName("removeRule");
    removeAction_->setToolTip(tr("Remove the selected rule or setting"));
    connect(addAction_, &QAction::triggered, this, [this] { setAdding(true); });
    connect(removeAction_, &QAction::triggered, this, [this] { model_->remove(tree_->currentIndex()); });

    auto* layout = new QHBoxLayout(buttons_);
    layout->setContentsMargins({});
    for (QAction* action : {addAction_, removeAction_}) {
        auto* button = new QToolButton(buttons_);
        button->setDefaultAction(action);
        layout->addWidget(button);
    }
    addAction_->setIconText(tr("Add Rule…"));
    layout->addStretch();
}

std::vector<MenuSection> ParamsPanel::menuSections() const {
    return {{Menu::Run, {addAction_}}};
}

void ParamsPanel::showFrame(const Frame& frame) {
    if (frame.params != model_->report()) {
        model_->setReport(frame.params);
        form_->setReport(frame.params);
    }
}

void ParamsPanel::setAdding(bool adding) {
    form_->setVisible(adding);
    buttons_->setVisible(!adding);
    if (adding) {
        emit attentionWanted();
        form_->start();
        showHelp(tr("Choose what the rule applies to, then a parameter and its value."));
    } else {
        tree_->setFocus();
        explainCurrent();
    }
}

void ParamsPanel::add(const Rule& rule) {
    if (model_->append(rule)) {
        setAdding(false);
        const QModelIndex added = model_->index(model_->rowCount() - 1, 0);
        tree_->setCurrentIndex(model_->index(0, 0, added));
    }
}

void ParamsPanel::explainCurrent() {
    const QModelIndex current = tree_->currentIndex();
    removeAction_->setEnabled(current.isValid());
    showHelp(current.isValid() ? current.data(RulesModel::HelpRole).toString()
                               : tr("Click a value to change it; it acts from the next cycle. "
                                    "Where two rules set the same parameter, the later one wins."));
}

void ParamsPanel::showHelp(const QString& text) {
    help_->setPalette(QPalette());
    help_->setText(text);
}

void ParamsPanel::showRefusal(const QString& message) {
    QPalette alarmed;
    alarmed.setColor(QPalette::WindowText, errorColor(palette()));
    help_->setPalette(alarmed);
    help_->setText(tr("Not changed: %1").arg(message));
}

} // namespace axon::views
