#include "views/edit/params/param_tree.hpp"

#include "views/base/theme.hpp"

#include <QComboBox>
#include <QCompleter>
#include <QHeaderView>
#include <QLineEdit>
#include <QPointer>
#include <QStringListModel>
#include <QStyledItemDelegate>

namespace axon::views {
namespace {

// A list for a switch or a choice, and a text field for anything else.
class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(ParamTree* tree) : QStyledItemDelegate(tree), tree_(tree) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        return index.data(ChoicesRole).toStringList().empty() ? makeField(parent, index)
                                                              : makeList(parent, index);
    }

    // Only once: a new frame must not wipe out what is being typed.
    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (filled_ != editor) {
            filled_ = editor;
            QStyledItemDelegate::setEditorData(editor, index);
        }
    }

private:
    void finish(QWidget* editor) const {
        auto* self = const_cast<CellDelegate*>(this);
        emit self->commitData(editor);
        emit self->closeEditor(editor);
    }

    QWidget* makeField(QWidget* parent, const QModelIndex& index) const {
        auto* field = new QLineEdit(parent);
        field->setFrame(false);
        if (const QStringList texts = index.data(CompletionsRole).toStringList(); !texts.empty()) {
            field->setCompleter(completerOf(new QStringListModel(texts, field), field));
            // The list keeps Enter from the delegate. Queued, so that the field has taken the text.
            connect(
                field->completer(), qOverload<const QString&>(&QCompleter::activated), field,
                [this, field] { finish(field); }, Qt::QueuedConnection);
        }
        connect(field, &QLineEdit::textChanged, tree_,
                [tree = tree_, cell = QPersistentModelIndex(index)](const QString& text) {
                    emit tree->typed(cell, text);
                });
        return field;
    }

    QWidget* makeList(QWidget* parent, const QModelIndex& index) const {
        // Without its own spelling in the list, merely opening the editor would change the value.
        QStringList choices = index.data(ChoicesRole).toStringList() << index.data().toString();
        choices.removeDuplicates();
        auto* list = new QComboBox(parent);
        list->addItems(choices);
        connect(list, &QComboBox::activated, this, [this, list] { finish(list); });
        return list;
    }

    ParamTree* tree_;
    mutable QPointer<QWidget> filled_; // the tree has one editor open at a time
};

} // namespace

QCompleter* completerOf(QAbstractItemModel* texts, QObject* parent) {
    auto* completer = new QCompleter(texts, parent);
    completer->setFilterMode(Qt::MatchContains);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    return completer;
}

ParamTree::ParamTree(QAbstractItemModel* model, const QString& name, QWidget* parent) : QTreeView(parent) {
    setObjectName(name);
    setModel(model);
    setItemDelegate(new CellDelegate(this));
    setEditTriggers(QAbstractItemView::EditKeyPressed);
    setIndentation(12);
    setUniformRowHeights(true);
    setMinimumHeight(4 * fontMetrics().height());
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
    header()->resizeSection(ValueColumn, fontMetrics().horizontalAdvance("0.000000") + 12);

    connect(this, &QTreeView::activated, this, [this](const QModelIndex& index) {
        editCell(index.flags().testFlag(Qt::ItemIsEditable) ? index : index.siblingAtColumn(ValueColumn));
    });
    connect(this, &QTreeView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == ValueColumn) {
            editCell(index);
        }
    });
    connect(selectionModel(), &QItemSelectionModel::currentChanged, this, &ParamTree::currentMoved);
    connect(itemDelegate(), &QAbstractItemDelegate::closeEditor, this, [this] { emit typed({}, {}); });
}

void ParamTree::editCell(const QModelIndex& index) {
    if (index.flags().testFlag(Qt::ItemIsEditable) && indexWidget(index) == nullptr) {
        setCurrentIndex(index);
        edit(index);
    }
}

} // namespace axon::views
