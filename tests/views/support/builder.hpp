#pragma once

#include "core/tasks/feeds.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_tree.hpp"
#include "views/edit/patterns/pattern_table.hpp"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>

namespace axon::test {

using Entries = std::vector<std::pair<QString, QString>>;

// The window, with both panels in sight and their item models under watch.
class Builder : public Workbench {
public:
    explicit Builder(const std::string& file) : Workbench(file) { goTo("build"); }

    views::Document& document = session.document();
    views::ModelTree& tree = find<views::ModelTree>();
    views::PatternTable& table = find<views::PatternTable>();
    views::PatternRows& rows = find<views::PatternRows>();
    QAbstractItemModelTester treeTester{tree.model()};
    QAbstractItemModelTester rowsTester{&rows};

    [[nodiscard]] const Model& model() const { return document.model(); }
    [[nodiscard]] const Column& column(const char* name) const {
        return *findColumn(*document.patterns(), name);
    }
    [[nodiscard]] std::vector<double> cell(const char* name, size_t row) const {
        return {column(name).cell(row).begin(), column(name).cell(row).end()};
    }

    void catchUp() {
        AXON_WAIT_UNTIL(!document.isBusy());
        session.settle();
    }
    void act(const QString& action) {
        click(action);
        catchUp();
    }
    void choose(size_t element) {
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {},
                          tree.visualRect(tree.itemOf(element)->index()).center());
    }
    QPoint unitPoint(int row, int grid, int unit) {
        table.scrollTo(rows.index(row, grid));
        return table.unitRect(rows.index(row, grid), unit).center();
    }
    void clickTable(QPoint point) {
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, point);
        catchUp();
    }
    void clickCell(int row, int at) {
        table.scrollTo(rows.index(row, at));
        clickTable(table.visualRect(rows.index(row, at)).center());
    }

    static void enter(QWidget& field, const QString& text) {
        if (qobject_cast<QCheckBox*>(&field) != nullptr) {
            QTest::keyClick(&field, Qt::Key_Space);
        } else if (auto* choice = qobject_cast<QComboBox*>(&field)) {
            QTest::keyClick(choice, Qt::Key_Home);
            for (int index = choice->findText(text, Qt::MatchStartsWith); index > 0; --index) {
                QTest::keyClick(choice, Qt::Key_Down);
            }
        } else {
            QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClick(&field, Qt::Key_Delete);
            QTest::keyClicks(&field, text);
        }
    }
    // Fills in the open form and clicks OK. Returns the refusal, if the form stays open.
    std::string submit(const Entries& entries) {
        auto& form = find<views::EditForm>();
        for (const auto& [name, text] : entries) {
            enter(findIn<QWidget>(form, name), text);
        }
        QTest::mouseClick(findIn<QDialogButtonBox>(form).button(QDialogButtonBox::Ok), Qt::LeftButton);
        if (form.isVisible()) {
            return findIn<QLabel>(form, "formError").text().toStdString();
        }
        AXON_WAIT_UNTIL(window.findChild<views::EditForm*>() == nullptr);
        activate(window);
        catchUp();
        return {};
    }
    void fill(const QString& action, const Entries& entries) {
        click(action);
        if (const std::string refusal = submit(entries); !refusal.empty()) {
            throw std::runtime_error(refusal);
        }
    }
};

} // namespace axon::test
