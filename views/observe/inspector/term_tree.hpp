#pragma once

#include "core/analysis/explain.hpp"

#include <QHash>
#include <QTreeView>

class QStandardItem;
class QStandardItemModel;

namespace axon::views {

// An explanation's terms: a name, a number and a bar each. Rows are changed in place, so that what is open,
// current or under the pointer stays so while the numbers move.
class TermTree : public QTreeView {
    Q_OBJECT

public:
    enum Column { Name, Value, Bar };
    enum Role { PathRole = Qt::UserRole + 1, SenderRole, ToneRole, LengthRole, IsSignedRole, KeyRole };

    explicit TermTree(QWidget* parent);

    // With `linksPaths`, a path's row leads to the path; a sender's row always leads to its synapse.
    void setTerms(const Term& sections, bool linksPaths);

signals:
    void pathChosen(size_t path);
    void senderChosen(size_t path, int sender);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    struct Range {
        double largest = 0;
        bool isSigned = false;

        void include(const Term& term);
    };

    void fill(QStandardItem& parent, const Term& term, Range range);
    void fillRow(QStandardItem& parent, int row, const Term& term, Range range);
    void choose(const QModelIndex& index);

    QStandardItemModel* terms_;
    QHash<QString, bool> opened_; // by key, where the user has opened or closed a row
    bool linksPaths_ = false;
    bool isFilling_ = false;
};

} // namespace axon::views
