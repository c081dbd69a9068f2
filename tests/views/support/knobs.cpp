#include "tests/views/support/knobs.hpp"

#include "tests/support/program.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QUndoStack>

#include <cmath>

namespace axon::test {

std::string writeKnobModel(TempFolder& folder, const std::string& extra, const std::string& head,
                           const std::string& name) {
    const std::string heading = "Name\tInput_0\tInput_1\tInput_2\tOutput_0\tOutput_1\n";
    folder.write("own.tsv", heading + "a\t1\t0\t0\t1\t0\nb\t0\t1\t0\t0\t1\n");
    folder.write("other.tsv", heading + "x\t1\t1\t0\t0\t1\ny\t0\t1\t1\t1\t0\nz\t1\t0\t1\t1\t0\n");
    return folder
        .write(name, "format = 1\nname = 'knobs'\n" + head + R"(
layer = [{ name = "Input", type = "input", shape = [1, 3], toggles = true },
         { name = "Hidden", shape = [3, 3] },
         { name = "Output", type = "target", shape = [1, 2] }]
path = [{ from = "Input", to = "Hidden" }, { from = "Hidden", to = "Output" },
        { from = "Output", to = "Hidden", type = "back" }]

[train]
patterns = "own.tsv"
epochs = 4
)" + extra)
        .string();
}

void KnobBench::settle() {
    AXON_WAIT_UNTIL(!window.opener().isBusy());
    session.settle();
}

bool KnobBench::offers(const QString& panel) {
    return find<QDockWidget>(panel + "Dock").toggleViewAction()->isVisible();
}

void KnobBench::push(const QString& name) {
    auto& button = find<QAbstractButton>(name);
    AXON_WAIT_UNTIL(button.isVisible());
    QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
    settle();
}

void KnobBench::choose(const QString& name, const QString& text) {
    auto& box = find<QComboBox>(name);
    QTest::keyClick(&box, Qt::Key_F4);
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int row = 0; row < box.findText(text); ++row) {
        QTest::keyClick(box.view(), Qt::Key_Down);
    }
    QTest::keyClick(box.view(), Qt::Key_Return);
    settle();
}

void KnobBench::enter(const QString& name, const QString& text) {
    find<QDoubleSpinBox>(name).setFocus();
    press(Qt::Key_A, Qt::ControlModifier);
    type(text);
    press(Qt::Key_Return);
    settle();
}

void KnobBench::act(const QString& action) {
    session.runner().setSpeed(0);
    click(action);
    settle();
}

std::string KnobBench::gi(size_t layer) const {
    return views::paramOf(frame().params->elements[layer], giPath)->value;
}

void KnobBench::rewrite(TempFolder& folder, const std::string& extra) {
    const int steps = document.undoStack().index();
    writeKnobModel(folder, extra);
    AXON_WAIT_UNTIL(document.undoStack().index() > steps || !errors.empty());
    settle();
}

std::string findDifference(const Log& log, const std::vector<std::string>& arguments) {
    const Outcome outcome = runAxon(arguments);
    if (outcome.status != 0) {
        return outcome.err;
    }
    const Rows rows(outcome.out);
    if (rows.size() != log.rowCount() || rows.size() == 0) {
        return std::to_string(log.rowCount()) + " rows against\n" + outcome.out;
    }
    for (const std::string& column : rows.header()) {
        for (size_t row = 0; column != "Name" && row < rows.size(); ++row) {
            const double own = log.at(row, column);
            const bool isBlank = rows.text(row, column).empty() || std::isnan(rows.number(row, column));
            if (isBlank ? !std::isnan(own) : !(std::abs(own - rows.number(row, column)) < 1e-5)) {
                return column + " is " + std::to_string(own) + " against\n" + outcome.out;
            }
        }
    }
    return {};
}

} // namespace axon::test
