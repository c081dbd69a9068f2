// Saving keeps what the window shows, and nothing that is saved, opened or closed loses other work.

#include "core/editing/structure.hpp"
#include "core/formats/text.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/full_disk.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/knobs.hpp"
#include "tests/views/support/pupil.hpp"
#include "views/lessons/fields.hpp"
#include "views/lessons/notebook.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/control_link.hpp"
#include "views/window/recovery/autosave_folder.hpp"
#include "views/window/recovery/encoding.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QCborMap>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QToolButton>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

namespace fs = std::filesystem;
using Draft = Document::Draft;
using Files = std::map<std::string, std::string>;

const std::string noted = "From the second experiment\n"
                          "Name,Input_0,Input_1,Input_2,Input_3,,Output_0,Output_1,Subject,Remark\n"
                          "x,1,1,0,0,checked,1,0,007,resit\n"
                          "y,0,0,1,1,,0,1,1.10,absent\n";

constexpr const char* sheetText = R"([
{"Name": "Base", "Sheets": {"Network": [{"Sel": "#Output", "Params": {"Layer.Inhib.Layer.Gi": "1.3", "Layer.Old": "1"}}]}},
{"Name": "Weak", "Sheets": {"Network": [{"Sel": "#Output", "Params": {"Layer.Inhib.Layer.Gi": "0.7"}}]}}])";

// Each of its tables is `noted`.
fs::path writeModelOfManyTables(TempFolder& folder) {
    for (const char* name : {"own.csv", "held.csv", "sub/hard.csv"}) {
        folder.write(name, noted);
    }
    fs::path model = writeSmallModel(folder, "[[test]]\nname = 'Held'\npatterns = 'held.csv'\n"
                                             "[[test]]\nname = 'Same'\npatterns = 'own.csv'\n"
                                             "[[control]]\nname = 'Task'\nchoices.Easy.patterns = 'own.csv'\n"
                                             "choices.Hard.patterns = 'sub/hard.csv'\n");
    changeOutside(model, "patterns.tsv", "own.csv");
    fs::remove(folder / "patterns.tsv");
    return model;
}

Files filesIn(const TempFolder& folder) {
    Files files;
    for (const auto& entry : fs::recursive_directory_iterator(folder.path())) {
        if (entry.is_regular_file()) {
            files[entry.path().lexically_relative(folder.path()).string()] = bytesOf(entry.path());
        }
    }
    return files;
}

void changeInput(Workbench& bench, const std::string& name, int rows, int columns) {
    edit(bench, [&](Draft& draft) {
        LayerSpec layer = draft.model.layers[0];
        layer.name = name;
        layer.shape = Shape::flat(rows, columns);
        changeLayer(draft.model, draft.patterns, 0, layer);
    });
}

// Returns how `axon run` with these arguments differs from the window after Init.
std::string differenceFrom(Workbench& bench, std::vector<std::string> arguments) {
    bench.goFlatOut();
    bench.run(Qt::Key_I);
    bench.run(Qt::Key_R);
    arguments.insert(arguments.begin(), "run");
    return findDifference(bench.epochLog(), arguments);
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void aNewModelIsSavedWithItsLoadedPatterns() {
        TempFolder folder;
        TempFolder data;
        Workbench bench("neuron");
        choose(bench, "newLeabra");
        changeInput(bench, "Input", 2, 2);
        edit(bench, [](Draft& draft) {
            changeLayer(draft.model, draft.patterns, 2,
                        {.name = "Output", .type = LayerType::Target, .shape = Shape::flat(1, 2)});
        });
        chooseFile(bench, "loadPatterns", data.write("animals.csv", noted));
        chooseFile(bench, "save", folder / "zoo.toml");
        finish(bench);
        QCOMPARE(bench.window.windowTitle(), "zoo");
        QCOMPARE(bytesOf(folder / "animals.csv"),
                 "Name,Input_0,Input_1,Input_2,Input_3,Output_0,Output_1\nx,1,1,0,0,1,0\ny,0,0,1,1,0,1\n");
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {folder / "zoo.toml"}));
        edit(bench, flipFirstInput);
        control(bench, Qt::Key_S);
        AXON_VERIFY_CONTAINS(bytesOf(folder / "animals.csv"), "Output_1\nx,0,1,0,0,1,0\n");
        QCOMPARE(bytesOf(data / "animals.csv"), noted);
        QCOMPARE(bench.errors, QStringList());
    }

    void saveKeepsAllThatLiesOnTop() {
        TempFolder folder;
        TempFolder data;
        const fs::path model = writeModelOfManyTables(folder);
        Simulation(loadSetup({.model = model, .seed = 5})).saveWeights(data / "w.wts.gz");
        const fs::path sheet = data.write("s.params", sheetText);
        Workbench bench("neuron");
        bench.window.opener().open({.model = model,
                                    .sheets = {sheet},
                                    .paramSets = {"Weak"},
                                    .settings = {"#Hidden:Layer.Inhib.Layer.Gi=0.8"},
                                    .weights = data / "w.wts.gz",
                                    .epochs = 2});
        finish(bench);
        chooseFile(bench, "loadPatterns", folder.write("more.csv", noted + "z,1,0,0,1,,1,0,3,\n"));
        finish(bench);
        QCOMPARE(bench.window.windowTitle(), "small •");
        bench.goFlatOut();
        bench.run(Qt::Key_R);
        const Log shown = bench.epochLog();
        control(bench, Qt::Key_S);
        QCOMPARE(bench.window.windowTitle(), "small");
        QCOMPARE(bench.epochLog().rowCount(), 2U); // the run goes on
        QVERIFY(!bench.find<QLabel>("filesInUse").isVisible());
        fs::remove_all(data.path());
        AXON_VERIFY_NO_FAULT(findDifference(shown, {"run", model}));
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {model}));
        QCOMPARE(bytesOf(folder / "own.csv"), noted);
        QCOMPARE(bench.errors, QStringList());
    }

    void saveAsSharesNoTable() {
        TempFolder folder;
        Workbench bench(writeModelOfManyTables(folder));
        const Files before = filesIn(folder);
        chooseFile(bench, "saveAs", folder / "copy.toml");
        finish(bench);
        QCOMPARE(namedFiles(readModel(folder / "copy.toml"), FileRole::Patterns),
                 (std::vector<std::string>{"copy-own.csv", "copy-held.csv", "sub/copy-hard.csv"}));
        changeInput(bench, "Cue", 1, 4);
        control(bench, Qt::Key_S);
        QCOMPARE(filesIn(folder).size(), 2 * before.size());
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {folder / "copy.toml"}));
        control(bench, Qt::Key_Z);
        control(bench, Qt::Key_Z); // to the original's names
        edit(bench, flipFirstInput);
        control(bench, Qt::Key_S);
        for (const auto& [name, bytes] : before) {
            QCOMPARE(bytesOf(folder / name), bytes);
        }
        QCOMPARE(bench.errors, QStringList());
    }

    void aTableThatAnotherModelNamesIsLeftAlone() {
        TempFolder folder;
        const fs::path model = writeModelOfManyTables(folder);
        fs::copy(model, folder / "other.toml");
        Workbench bench(model);
        edit(bench, flipFirstInput);
        control(bench, Qt::Key_S);
        QCOMPARE(bytesOf(folder / "own.csv"), noted);
        AXON_VERIFY_CONTAINS(bytesOf(folder / "model-own.csv"), "x,0,1,0,0,checked,1,0,007");
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {model}));
    }

    void anEditedTableKeepsItsEncoding() {
        TempFolder folder;
        const fs::path model = writeSmallModel(folder);
        std::string text = "Für dich\n" + noted;
        folder.write("patterns.tsv", fromUtf8(text, "", "UTF-16"));
        changeOutside(model, "format = 1", "format = 1\nencoding = 'UTF-16'");
        Workbench bench(model);
        edit(bench, flipFirstInput);
        control(bench, Qt::Key_S);
        QCOMPARE(bytesOf(folder / "patterns.tsv"),
                 fromUtf8(text.replace(text.find("x,1"), 3, "x,0"), "", "UTF-16"));
        QCOMPARE(bench.errors, QStringList());
    }

    // As the last release could store it.
    void workInAnotherEncodingStillOpens() {
        for (const char* encoding : {"UTF-16", "UTF-16BE", "windows-1252"}) {
            TempFolder folder;
            Workbench bench(writeModelOfManyTables(folder));
            WorkingCopy stored = workingCopyOf(bench.session, bench.find<ModelOpener>().documentFiles());
            bench.open("neuron");
            const std::string text = "# für dich\n" + stored.contents.bytes;
            stored.contents.otherTables.clear();
            QCborMap map = QCborValue::fromCbor(QByteArray::fromStdString(encode(stored))).toMap();
            map[QString("text")] = QByteArray::fromStdString(fromUtf8(text, "", encoding));
            const std::string bytes = map.toCborValue().toCbor().toStdString();
            folder.write("held.csv", fromUtf8("Für dich\n" + noted, "", encoding));
            const auto opened = restoreRun(checkpointContentsOf(decodeWorkingCopy(bytes, "edits.axa")), {});
            QCOMPARE(opened->workingCopy->contents.bytes, text);
            QCOMPARE(opened->setup.tables.at(folder / "held.csv")->rowCount(), size_t{2});
        }
    }

    void aCopyTakesItsOtherFilesAlong() {
        const fs::path sample = sourceFolder() / "tests/samples/v1/course";
        TempFolder folder;
        folder.write("second.tsv", "mine");
        Workbench bench(sample);
        chooseFile(bench, "saveAs", folder / "copy.toml");
        QCOMPARE(bytesOf(folder / "second.tsv"), "mine");
        QVERIFY(bytesOf(folder / "copy-second.tsv") == bytesOf(sample / "second.tsv"));
        QVERIFY(fs::equivalent(readModel(folder / "copy.toml").twin, sample / "spiking.toml"));
        QCOMPARE(runAxon({"run", folder / "copy.toml"}).out, runAxon({"run", sample}).out);
    }

    void aFullDiskLeavesEveryFileAsItWas() {
        TempFolder folder;
        Workbench bench(writeModelOfManyTables(folder));
        const Files before = filesIn(folder);
        changeInput(bench, "Cue", 1, 4);
        {
            const FullDisk full(2 * noted.size());
            control(bench, Qt::Key_S);
        }
        AXON_VERIFY_CONTAINS(bench.errors.join(' ').toStdString(), "model.toml", "cannot write");
        QVERIFY(filesIn(folder) == before);
        control(bench, Qt::Key_S);
        QCOMPARE(bench.window.windowTitle(), "small");
    }

    void everyTableFollowsTheLayers() {
        TempFolder folder;
        const fs::path model = writeModelOfManyTables(folder);
        const Files before = filesIn(folder);
        Workbench bench(model);
        setControl(bench.session, "Task", "Hard");
        changeInput(bench, "Cue", 2, 3);
        edit(bench, [](Draft& draft) {
            addLayer(draft.model, draft.patterns,
                     {.name = "Say", .type = LayerType::Target, .shape = Shape::flat(1, 1)});
        });
        edit(bench, [](Draft& draft) { removeLayer(draft.model, draft.patterns, 2); });
        control(bench, Qt::Key_S);
        for (const char* name : {"own.csv", "held.csv", "sub/hard.csv"}) {
            QCOMPARE(bytesOf(folder / name), "From the second experiment\n"
                                             "Name,Cue_0,Cue_1,Cue_2,Cue_3,Cue_4,Cue_5,,Subject,Remark,Say_0\n"
                                             "x,1,1,0,0,0,0,checked,007,resit,0\n"
                                             "y,0,0,1,0,0,0,,1.10,absent,0\n");
        }
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {model, "--control", "Task=Hard"}));
        for (int step = 0; step < 3; ++step) {
            control(bench, Qt::Key_Z);
        }
        control(bench, Qt::Key_S);
        QVERIFY(filesIn(folder) == before);
        QCOMPARE(bench.errors, QStringList());
    }

    void aModelThatOutgrowsItsWeightsStillRuns() {
        TempFolder folder;
        const fs::path model = writeSmallModel(folder);
        Simulation(loadSetup({.model = model, .seed = 5})).saveWeights(folder / "w.wts");
        const std::string weights = bytesOf(folder / "w.wts");
        changeOutside(model, "[train]", "[train]\nweights = 'w.wts'");
        Workbench bench(model);
        changeInput(bench, "Input", 1, 5);
        control(bench, Qt::Key_S);
        AXON_VERIFY_NO_FAULT(differenceFrom(bench, {model}));
        QVERIFY(bytesOf(folder / "w.wts") == weights);
        QCOMPARE(bench.errors, QStringList());
    }

    void anOldCheckpointNeverReplacesLaterFiles() {
        for (const bool changesTable : {true, false}) {
            TempFolder folder;
            const fs::path model = writeModelOfManyTables(folder);
            Workbench bench(model);
            edit(bench, flipFirstInput);
            chooseFile(bench, "saveCheckpoint", folder / "old.axc");
            bench.open("neuron");
            changesTable ? changeOutside(folder / "held.csv", "y,0", "y,1")
                         : changeOutside(model, "format", "# later\nformat");
            const Files later = filesIn(folder);
            drop(bench, bench.window, {folder / "old.axc"});
            answer(bench, "openItsModel");
            finish(bench);
            choose(bench, "save");
            QCOMPARE(bench.find<QMessageBox>("overwriteOutside").defaultButton(),
                     &bench.find<QPushButton>("saveElsewhere"));
            answer(bench, "cancel");
            QVERIFY(bench.window.close());
            QVERIFY(filesIn(folder) == later);
        }
    }

    void aCheckpointOfOtherSettingsOpensOnlyWhenAllowed() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        const fs::path file = folder / "terminal.axc";
        QCOMPARE(runAxon({"run", model, "--set", "#Hidden:Layer.Act.Gbar.L=0.3", "--checkpoint", file}).status,
                 0);
        Workbench bench(model);
        chooseFile(bench, "openCheckpoint", file);
        AXON_VERIFY_CONTAINS(bench.find<QMessageBox>("otherSettings").text().toStdString(), "terminal.axc",
                             "Gbar.L=0.3");
        QCOMPARE(bench.progress().elapsedCycles, 0);
        answer(bench, "allowChanges");
        AXON_WAIT_UNTIL(bench.progress().epoch == 2);
        QCOMPARE(bench.errors, QStringList());
    }

    // As the last release could store it.
    void workWithATableThatDoesNotFitStillOpens() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        WorkingCopy stored = workingCopyOf(bench.session, bench.find<ModelOpener>().documentFiles());
        Table table = *stored.contents.patterns;
        table.columns.at(1).numbers.front() = 255;
        stored.contents.patterns = std::make_shared<const Table>(table);
        const std::shared_ptr<RestoredRun> opened = restoreRun(checkpointContentsOf(stored), {});
        QCOMPARE(opened->workingCopy->contents.patterns->columns.at(1).numbers.front(), 255.0);
        AXON_VERIFY_CONTAINS(opened->warnings.back().message(), "255", "input_range", "gets no patterns");
    }

    void aCheckpointHoldsNoUnusedColumnsAndLosesNone() {
        TempFolder folder;
        const fs::path model = writeModelOfManyTables(folder);
        Workbench bench(model);
        edit(bench, flipFirstInput);
        chooseFile(bench, "saveCheckpoint", folder / "c.axc");
        for (const char* secret : {"experiment", "checked", "Subject", "resit"}) {
            QVERIFY2(bytesOf(folder / "c.axc").find(secret) == std::string::npos, secret);
        }
        bench.open(model);
        drop(bench, bench.window, {folder / "c.axc"});
        finish(bench);
        control(bench, Qt::Key_S);
        std::string edited = noted;
        QCOMPARE(bytesOf(folder / "own.csv"), edited.replace(edited.find("x,1"), 3, "x,0"));
        QCOMPARE(bench.errors, QStringList());
    }

    void twoWindowsOnOneModelOrCheckpointLoseNothing() {
        TempFolder folder;
        const fs::path model = writeModelOfManyTables(folder);
        Workbench first(model);
        addRule(first, "#Hidden:Layer.Inhib.Layer.Gi=0.8");
        {
            Workbench second(model);
            edit(second, flipFirstInput);
            chooseFile(second, "saveCheckpoint", folder / "c.axc");
            finish(second);
            control(second, Qt::Key_S);
        }
        const Files saved = filesIn(folder);
        answer(first, "keepMine");
        for (const auto& [action, name, question] : {std::array{"saveAs", "model.toml", "overwriteOutside"},
                                                     {"saveCheckpoint", "c.axc", "checkpointChanged"}}) {
            choose(first, action);
            first.find<QFileDialog>().setOption(QFileDialog::DontConfirmOverwrite);
            enterFile(first, folder / name);
            QTest::keyClick(&first.find<QMessageBox>(question), Qt::Key_Escape);
            finish(first);
        }
        QVERIFY(filesIn(folder) == saved);
    }

    void trainingIsOfferedBackWithItsModel() {
        TempFolder folder;
        const fs::path model = writeSmallModel(folder);
        const fs::path root = folder / "recovery";
        for (int epochs = 0; epochs < 3; ++epochs) {
            Workbench bench(model);
            QCOMPARE(startRecovery(bench, root), "");
            QCOMPARE(bench.find<QLabel>("keptTraining").isVisible(), epochs > 0);
            if (epochs > 0) {
                QTest::mouseClick(&bench.find<QToolButton>("restoreTraining"), Qt::LeftButton);
                finish(bench);
            }
            QCOMPARE(bench.epochLog().rowCount(), epochs);
            bench.goFlatOut();
            bench.run(Qt::Key_E);
            QVERIFY(!bench.find<QLabel>("keptTraining").isVisible());
            if (epochs == 1) {
                bench.open("neuron");
                QVERIFY(!bench.find<QLabel>("keptTraining").isVisible());
            }
            QVERIFY(bench.window.close());
            QCOMPARE(bench.errors, QStringList());
        }
        QCOMPARE(AutosaveFolder::closedIn(root).size(), 1U);

        const fs::path kept = AutosaveFolder::closedIn(root).front()->editsFile().parent_path();
        for (int copy = 0; copy < 25; ++copy) {
            fs::copy(kept, root / ("window-" + std::to_string(copy)));
        }
        Workbench bench(model);
        startRecovery(bench, root);
        QTest::mouseClick(&bench.find<QToolButton>("dismissTraining"), Qt::LeftButton);
        bench.open(model);
        QVERIFY(!bench.find<QLabel>("keptTraining").isVisible());
        bench.run(Qt::Key_T);
        bench.window.close();
        QCOMPARE(AutosaveFolder::closedIn(root).size(), 20U);
    }

    void twoNotebooksOfOneLessonLoseNothing() {
        TempFolder folder;
        const Lesson lesson = lessonOf(readModel(writeCourse(folder))).value_or(Lesson());
        Notebook(lesson.file).setConclusions("first draft");
        {
            Notebook turning(lesson.file);
            Notebook(lesson.file).setConclusions("first draft, extended");
            turning.setStep(1);
        }
        {
            Notebook one(lesson.file);
            Notebook other(lesson.file);
            QCOMPARE(one.conclusions(), "first draft, extended");
            one.setConclusions("one");
            other.setConclusions("two");
            one.setAnswer(lesson, 1, {.prediction = "three", .notes = "because"});
            other.setAnswer(lesson, 1, {.prediction = "nine", .notes = "since", .isChecked = true});
            one.setExhibits({{.title = "a"}});
            other.setExhibits({{.title = "b"}});
        }
        const Notebook all(lesson.file);
        QCOMPARE(all.conclusions(), "two\n\none");
        QCOMPARE(all.answer(lesson, 1).prediction, "nine");
        AXON_VERIFY_CONTAINS(all.answer(lesson, 1).notes.toStdString(), "because", "since", "three");
        QCOMPARE(all.exhibits().size(), 2U);
    }

    void aLessonShowsWhatAnotherWindowHasWritten() {
        TempFolder folder;
        Pupil pupil(writeCourse(folder), 2);
        Notebook(canonical(folder / "spikes/lesson.md")).setConclusions("from elsewhere");
        AXON_WAIT_UNTIL(Pupil::findIn<NoteField>(pupil.page(), "conclusions").toPlainText() ==
                        "from elsewhere");
    }
};

AXON_WINDOW_TEST_MAIN(SavingTest)
#include "saving_test.moc"
