#include "tests/views/support/pupil.hpp"

#include "core/model/model_file.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/lessons/fields.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/session/settings/control_link.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QRadioButton>
#include <QTextDocument>

#include <fmt/core.h>

namespace axon::test {
namespace {

using namespace views;

std::string modelText(const std::string& algorithm, const std::string& twin) {
    return fmt::format("format = 1\nname = \"small\"\nalgorithm = \"{}\"\ntwin = \"../{}\"\n", algorithm,
                       twin) +
           R"toml(
layer = [{ name = "Input", type = "input", shape = [1, 4] }, { name = "Hidden", shape = [3, 3] },
         { name = "Output", type = "target", shape = [1, 2] }]
path = [{ from = "Input", to = "Hidden" }, { from = "Hidden", to = "Output" }]
control = [{ name = "Leak", param = "#Hidden:Layer.Act.Gbar.L", min = 0, max = 50 }]
test = [{ name = "Half", patterns = "../half.tsv", every = 0 }]
curve = [{ name = "Sweep", control = "Leak", points = 3, plot.Vm = "mean(Hidden, Vm)" }]
[train]
patterns = "../all.tsv"
order = "sequential"
epochs = 3
)toml";
}

} // namespace

std::string smallLessonText() {
    return R"(# A small lesson

Leak pulls <b>down</b>. <a href="do:0">No link</a> <img src="dot.png">

[Run](<do:reset; step trial 2; set Leak=0.5; step cycle 7>) and [look](<do:pick Hidden:4; view Ge; view 2D; scope Vm, Gi; speed 200>).

![A dot](<a dot.png>)

## Actions

[train](<do:reset; speed max; train>) [init](<do:init>) [test](<do:test>) [half](<do:test Half>) [try](<do:try c>)
[wait](<do:init; until TrialStart=d; step cycle>) [toggle](<do:reset; toggle Input:3; step trial>)
[analyse](<do:analyse Output: similarity>) [curve](<do:curve Sweep>) [model](<do:panel model>)
[rates](<do:form leabra; set Leak=0.4; step trial>) [spikes](<do:form axon; step cycle>)
[slowly](<do:reset; speed 2; step trial; view Gi>) [inhibit](<do:speed max; view Vm>)
[mistyped](<do:set Lek=1; step cycle>)
[unknown](<do:try nobody>)
[in vain](<do:reset; speed max; until TrialStart=nobody>)

## Claims

```claim
ask: What does <i>leak</i> do?
- It excites
* It <u>silences</u>
say: A strong leak silences the layer.
do: step trial; let usual_Ge = mean(Hidden, Ge); set Leak=50; step epoch; step trial; let top_Act = max(Hidden)
expect: top_Act < 0.05
expect: usual_Ge > 0
seeds: 3
```

```claim
ask: How many epochs?
say: It runs for nine epochs.
do: train
expect: Epochs == 9
```

```claim
say: This takes for ever.
do: step run 1000000
expect: Epochs == 3
```
)";
}

std::string writeCourse(TempFolder& folder) {
    const std::string half = "Name\tInput_0\tInput_1\tInput_2\tInput_3\tOutput_0\tOutput_1\n"
                             "a\t1\t0\t0\t0\t1\t0\nb\t0\t1\t0\t0\t1\t0\n";
    folder.write("half.tsv", half);
    folder.write("all.tsv", half + "c\t0\t0\t1\t0\t0\t1\nd\t0\t0\t0\t1\t0\t1\n");
    folder.write("rates/model.toml", modelText("leabra", "spikes"));
    folder.write("spikes/lesson.md", smallLessonText());
    QImage dot(900, 90, QImage::Format_RGB32);
    dot.fill(Qt::magenta);
    dot.save(toQt((folder / "spikes/a dot.png").string()));
    folder.write("spikes/model.toml", modelText("axon", "rates"));
    for (const char* form : {"rates", "spikes"}) {
        allowOutsideFiles(readModel(folder / form / "model.toml"));
    }
    return (folder / "spikes/model.toml").string();
}

Pupil::Pupil(const std::string& model, int step) : Student(model) {
    for (int turned = 0; turned < step; ++turned) {
        push("lessonNext");
    }
}

int Pupil::step() {
    return find<QComboBox>("lessonSteps").currentIndex();
}

std::string Pupil::leak() {
    return controlValues(session).at(0).second;
}

ClaimCard& Pupil::card(int claim) {
    return findIn<ClaimCard>(page(), QString("claim%1").arg(claim));
}

std::string Pupil::verdict(int claim) {
    const auto& label = findIn<QLabel>(card(claim), "verdict");
    QTextDocument shown;
    shown.setHtml(label.text());
    return label.isVisible() ? shown.toPlainText().toStdString() : "";
}

void Pupil::predict(int claim, int option) {
    QApplication::processEvents();
    QRadioButton* button = card(claim).findChildren<QRadioButton*>().at(option);
    QTest::mouseClick(button, Qt::LeftButton, {}, {6, button->height() / 2});
}

void Pupil::write(const QWidget& within, const QString& field, const QString& text) {
    findIn<NoteField>(within, field).setFocus();
    type(text);
}

void Pupil::check(int claim) {
    push(card(claim), "checkClaim");
    AXON_WAIT_UNTIL(!findIn<QProgressBar>(card(claim)).isVisible());
}

void Pupil::addPicture(const QString& title) {
    auto& menu = find<QMenu>("addToReport");
    menu.popup({});
    const auto actions = menu.actions();
    const auto action = std::ranges::find(actions, title, &QAction::text);
    QVERIFY(action != actions.end());
    const auto before = page().findChildren<QPushButton*>("removeExhibit");
    QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(*action).center());
    AXON_WAIT_UNTIL(page().findChildren<QPushButton*>("removeExhibit") != before);
}

void Pupil::saveReport(const QString& name, const std::filesystem::path& file) {
    choose(*this, "saveReport");
    auto& field = find<QLineEdit>("studentName");
    field.selectAll();
    QTest::keyClicks(&field, name);
    QTest::keyClick(&field, Qt::Key_Return);
    enterFile(*this, file);
    finish(*this);
}

} // namespace axon::test
