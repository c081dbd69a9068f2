#pragma once

#include "tests/views/support/workbench.hpp"
#include "views/observe/inspector/term_tree.hpp"

#include <QAbstractItemModelTester>
#include <QTabBar>

// The Inspector, as a user works it.
namespace axon::test {

inline void clickTab(Workbench& bench, const QString& title) {
    for (QTabBar* tabs : bench.window.findChildren<QTabBar*>()) {
        for (int tab = 0; tabs->isVisible() && tab < tabs->count(); ++tab) {
            if (tabs->tabText(tab) == title) {
                QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
            }
        }
    }
    QApplication::processEvents();
    bench.session.settle();
}

inline views::TermTree& openInspector(Workbench& bench) {
    bench.goTo("neuron");
    auto& tree = bench.find<views::TermTree>();
    new QAbstractItemModelTester(tree.model(), &tree);
    clickTab(bench, "Inspector");
    return tree;
}

inline QModelIndex rowOf(const views::TermTree& tree, const QString& start) {
    const QAbstractItemModel& model = *tree.model();
    return model.match(model.index(0, 0), Qt::DisplayRole, start, 1, Qt::MatchStartsWith | Qt::MatchRecursive)
        .value(0);
}

inline double valueOf(const QModelIndex& row) {
    return row.siblingAtColumn(views::TermTree::Value).data().toDouble();
}

inline void clickRow(Workbench& bench, views::TermTree& tree, const QModelIndex& row) {
    tree.scrollTo(row);
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualRect(row).center());
    bench.session.settle();
}

} // namespace axon::test
