#pragma once

#include <QTreeView>

class QCompleter;

namespace axon::views {

// What the models behind a ParamTree tell of a cell.
enum ParamRole {
    ChoicesRole = Qt::UserRole, // the only values that it can take
    CompletionsRole,            // texts to offer while it is typed
    HelpRole,
    SelectorRole, // that of the rule that the row belongs to
};

// A tree with names in its first column and values, which one click edits, in its second.
class ParamTree : public QTreeView {
    Q_OBJECT

public:
    enum Column { NameColumn, ValueColumn };

    ParamTree(QAbstractItemModel* model, const QString& name, QWidget* parent);

signals:
    void currentMoved();
    // The text in an open editor.
    void typed(const QModelIndex& index, const QString& text);

private:
    void editCell(const QModelIndex& index);
};

// Offers the texts that hold what was typed anywhere, in any case.
QCompleter* completerOf(QAbstractItemModel* texts, QObject* parent);

} // namespace axon::views
