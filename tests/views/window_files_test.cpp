#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/window/recovery/encoding.hpp"
#include "views/window/recovery/restored_run.hpp"
#include "views/window/start/thumbnail.hpp"

#include <QClipboard>
#include <QDockWidget>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QWindow>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

using Path = std::filesystem::path;

constexpr const char* twoPatterns = "Name,Input_0,Input_1,Input_2,Input_3,Output_0,Output_1\n"
                                    "x,1,1,0,0,1,0\n"
                                    "y,0,0,1,1,0,1\n";
constexpr const char* sheetWithSets = R"([
{"Name": "Base", "Sheets": {"Network": [{"Sel": "#Output", "Params": {"Layer.Inhib.Layer.Gi": "1.3"}}],
                            "Sim": []}},
{"Name": "Strong", "Sheets": {"Network": [{"Sel": "#Output", "Params": {"Layer.Inhib.Layer.Gi": "1.7"}}]}}])";

// Those that the small model's hidden layer receives.
std::vector<float> weightsOf(Workbench& bench) {
    bench.session.showVariable("r.Wt");
    std::vector<float> weights;
    for (int unit = 0; unit < 16; ++unit) {
        bench.session.pick({1, unit});
        bench.session.settle();
        for (const size_t sender : {0, 2}) {
            const auto& values = bench.frame().values.at(sender);
            weights.insert(weights.end(), values.begin(), values.end());
        }
    }
    return weights;
}

} // namespace

class WindowFilesTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void savedWeightsOpenAgainAndTrainingIsUndisturbed() {
        const std::string model = writeSmallModel(folder_);
        Simulation alone(loadSetup({.model = model}));
        alone.step(Grain::Run);
        alone.saveWeights(folder_ / "alone.wts");

        Workbench bench(model);
        const auto first = weightsOf(bench);
        bench.run(Qt::Key_E);
        bench.run(Qt::Key_P);
        chooseFile(bench, "saveWeights", folder_ / "early.wts.gz");
        finish(bench);
        bench.run(Qt::Key_R);
        chooseFile(bench, "saveWeights", folder_ / "late");
        QVERIFY(bytesOf(folder_ / "late.wts") == bytesOf(folder_ / "alone.wts"));

        chooseFile(bench, "openWeights", folder_ / "early.wts.gz");
        QCOMPARE(bench.textOf("filesInUse"), "Weights: early.wts.gz");
        QCOMPARE(bench.session.watch().variable, "r.Wt");
        QVERIFY(weightsOf(bench) != first);
        choose(bench, "ownWeights");
        finish(bench);
        QVERIFY(weightsOf(bench) == first);
        QVERIFY(!bench.find<QLabel>("filesInUse").isVisible());
        QCOMPARE(bench.errors, QStringList());
    }

    void weightsMustFitWhenLoadedButNotAfterAnEdit() {
        const std::string model = writeSmallModel(folder_);
        Simulation(loadSetup({.model = model, .seed = 5})).saveWeights(folder_ / "first.wts");
        const Path second = folder_.write("second.wts", bytesOf(folder_ / "first.wts"));
        Workbench bench(model);
        chooseFile(bench, "openWeights", folder_ / "first.wts");
        finish(bench);
        const auto loaded = weightsOf(bench);
        bench.session.document().edit("Add", [](Document::Draft& draft) {
            draft.model.paths.push_back({.name = "InputToOutput", .from = 0, .to = 2});
        });
        finish(bench);
        bench.run(Qt::Key_I);
        QCOMPARE(bench.errors, QStringList());
        QCOMPARE(bench.session.outline().model.paths.back().name, "InputToOutput");
        QVERIFY(weightsOf(bench) == loaded);

        chooseFile(bench, "openWeights", second);
        AXON_VERIFY_CONTAINS(std::exchange(bench.errors, {}).join('\n').toStdString(),
                             "lack the path InputToOutput");
        QCOMPARE(bench.textOf("filesInUse"), "Weights: first.wts");
        answer(bench, "loadWhatFits");
        finish(bench);
        QCOMPARE(bench.textOf("filesInUse"), "Weights: second.wts");
        QCOMPARE(bench.errors, QStringList());
    }

    void patternsKeepEditedRulesAndTrainedWeights() {
        Workbench bench(writeSmallModel(folder_));
        addRule(bench, "#Hidden:Layer.Inhib.Layer.Gi=0.8");
        bench.run(Qt::Key_R);
        const auto trained = weightsOf(bench);
        chooseFile(bench, "loadPatterns", folder_.write("two.csv", twoPatterns));
        finish(bench);
        QCOMPARE(bench.session.outline().trialsPerEpoch, 2);
        QCOMPARE(giOf(bench, 1), "0.8");
        QCOMPARE(bench.textOf("filesInUse"), "Patterns: two.csv");
        QVERIFY(weightsOf(bench) == trained);

        choose(bench, "ownPatterns");
        finish(bench);
        QCOMPARE(bench.session.outline().trialsPerEpoch, 4);
        QCOMPARE(giOf(bench, 1), "0.8");
    }

    void aSheetOffersItsSetsAndActsOnTheRun() {
        Workbench bench(writeSmallModel(folder_));
        addRule(bench, "#Hidden:Layer.Inhib.Layer.Gi=0.8");
        bench.run(Qt::Key_E);
        const auto trained = weightsOf(bench);
        const Path sheet = folder_.write("sets.params", sheetWithSets);
        for (const bool strong : {true, false}) {
            chooseFile(bench, "loadSheet", sheet);
            auto& list = Workbench::findIn<QListWidget>(bench.find<QDialog>("chooseSets"));
            QCOMPARE(list.count(), 1);
            list.setCurrentRow(0);
            QTest::keyClick(&list, Qt::Key_Space);
            QTest::keyClick(&list, Qt::Key_Return);
            finish(bench);
            QCOMPARE(giOf(bench, 2), strong ? "1.7" : "1.3");
            QCOMPARE(bench.textOf("filesInUse").contains("Set: Strong"), strong);
            QCOMPARE(bench.frame().params->rules.size(), 5);
        }
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "skipped", "Sim");
        choose(bench, "ownParameters");
        finish(bench);
        QCOMPARE(giOf(bench, 2), "0.9");
        QCOMPARE(giOf(bench, 1), "0.8");
        QVERIFY(weightsOf(bench) == trained);
    }

    void filesCanBeDroppedAnywhere() {
        Workbench bench(writeSmallModel(folder_));
        auto& dock = bench.find<QDockWidget>("scopeDock");
        dock.setFloating(true);
        QList<QObject*> targets{bench.window.windowHandle(), bench.window.netView().sceneWidget(),
                                &bench.find<QLineEdit>("seed"), dock.windowHandle()};
        for (QWindow* window : QGuiApplication::allWindows()) {
            if (window->inherits("Qt3DExtras::Qt3DWindow")) {
                targets << window;
            }
        }
        int count = 0;
        for (QObject* target : targets) {
            const std::string name = "table " + std::to_string(++count) + ".txt";
            drop(bench, *target, {folder_.write(name, twoPatterns)});
            QCOMPARE(bench.textOf("filesInUse"), "Patterns: " + toQt(name));
        }
    }

    void aFolderComesWithItsFilesAndReloadsWithThem() {
        Workbench bench("neuron");
        const Path model = writeSmallModel(folder_);
        drop(bench, bench.window,
             {folder_.write("bare.json", R"({"Layer.Inhib.Layer.Gi": "1.4"})"),
              folder_.write("two.csv", twoPatterns), model.parent_path()});
        QCOMPARE(bench.window.windowTitle(), "small");
        writeSmallModel(folder_, "[view]\nspeed = 7\n");
        bench.press(Qt::Key_F5);
        finish(bench);
        QCOMPARE(bench.textOf("speedText"), "7 cycles/s");
        QCOMPARE(bench.session.outline().trialsPerEpoch, 2);
        QCOMPARE(giOf(bench, 1), "1.4");
    }

    void aBadFileChangesNothing() {
        const std::string model = writeSmallModel(folder_);
        Workbench bench(model);
        const Runner* runner = &bench.session.runner();
        const Path good = folder_.write("good.params", R"({"Layer.Inhib.Layer.Gi": "1.4"})");
        const Path table = folder_.write("bad.tsv", "Name\tInput_0\na\tx\n");
        const Path weights = folder_.write("bad.wts", R"({"Layers": [)");
        const Path sheet = folder_.write("bad.params", R"({"Layer.Inhib.Layer.Gi": "much"})");
        const std::vector<std::pair<Path, SetupRequest>> cases{{table, {.model = model, .patterns = table}},
                                                               {weights, {.model = model, .weights = weights}},
                                                               {sheet, {.model = model, .sheets = {sheet}}}};
        for (const auto& [file, request] : cases) {
            QString expected;
            try {
                const Simulation refused(loadSetup(request));
            } catch (const InputError& error) {
                expected = error.what();
            }
            drop(bench, bench.window, {good, file});
            QCOMPARE(std::exchange(bench.errors, {}), QStringList{expected});
        }
        drop(bench, bench.window, {folder_.write("picture.png", "\x89PNG")});
        drop(bench, bench.window, {table, folder_ / "patterns.tsv"});
        AXON_VERIFY_CONTAINS(bench.errors.join('\n').toStdString(), "is not a model", "same kind as bad.tsv");
        finish(bench);
        QCOMPARE(&bench.session.runner(), runner);
        QCOMPARE(giOf(bench, 1), "0.9");
        QVERIFY(!bench.find<QLabel>("filesInUse").isVisible());
    }

    void weightsThatDoNotFitAreOfferedInPart() {
        TempFolder folder;
        const Path model = writeSmallModel(folder);
        Simulation other(loadSetup({.model = model, .seed = 9}));
        other.saveWeights(folder / "other.wts");
        changeOutside(model, R"({ from = "Input", to = "Hidden" })",
                      R"({ from = "Input", to = "Hidden" }, { from = "Input", to = "Output" })");
        Workbench bench(model);
        const auto first = weightsOf(bench);
        chooseFile(bench, "openWeights", folder / "other.wts");
        QCOMPARE(bench.errors.size(), 1);
        QVERIFY(weightsOf(bench) == first);
        answer(bench, "loadWhatFits");
        finish(bench);
        const auto partial = weightsOf(bench);
        QVERIFY(partial != first);
        control(bench, Qt::Key_S);
        bench.open(model);
        QVERIFY(weightsOf(bench) == partial);
        QCOMPARE(bench.errors.size(), 1);
    }

    void noOutputReplacesAFileOfAnotherKind() {
        TempFolder folder;
        folder.write("two.csv", twoPatterns);
        Workbench bench(writeSmallModel(folder, "[[test]]\nname = 'Two'\npatterns = 'two.csv'\n"));
        folder.write("notes.md", "# Mine");
        for (const char* action : {"saveWeights", "saveCheckpoint", "saveScreenshot", "saveAs"}) {
            for (const char* name : {"two.csv", "patterns.tsv", "notes.md"}) {
                const std::string before = bytesOf(folder / name);
                choose(bench, action);
                bench.find<QFileDialog>().setOption(QFileDialog::DontConfirmOverwrite);
                enterFile(bench, folder / name);
                finish(bench);
                QCOMPARE(bytesOf(folder / name), before);
                AXON_VERIFY_CONTAINS(std::exchange(bench.errors, {}).join(' ').toStdString(), name,
                                     "will not write");
            }
        }
    }

    void readingOutsideTheFolderIsAskedFirst_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("test") << "[[test]]\nname = 'T'\npatterns = '../secret.csv'";
        QTest::newRow("whole path") << "[[stage]]\nname = 'S'\npatterns = '%1/secret.csv'";
        QTest::newRow("link") << "[[test]]\nname = 'T'\npatterns = 'link.csv'";
        QTest::newRow("control")
            << "[[control]]\nname = 'C'\nchoices.A.description = 'a'\nchoices.B.weights = '../secret.csv'";
    }

    void readingOutsideTheFolderIsAskedFirst() {
        QFETCH(QString, text);
        TempFolder folder;
        folder.write("secret.csv", twoPatterns);
        const std::string small = bytesOf(writeSmallModel(folder));
        folder.write("course/patterns.tsv", bytesOf(folder / "patterns.tsv"));
        const Path model = folder.write("course/model.toml",
                                        small + text.replace("%1", toQt(folder.path().string())).toStdString());
        create_symlink(folder / "secret.csv", folder / "course/link.csv");
        QVERIFY(makeThumbnail(model, {}).activity.empty());
        const Outcome picture =
            runProgram(programFolder() / "axon-workbench", {model, "--screenshot", folder / "a.png"});
        QCOMPARE(picture.status, 2);
        AXON_VERIFY_CONTAINS(picture.err, "secret.csv", "outside its folder");

        Workbench bench("neuron");
        drop(bench, bench.window, {model.parent_path()});
        AXON_VERIFY_CONTAINS(bench.find<QMessageBox>("readOutside").text().toStdString(), "secret.csv");
        QTest::keyClick(&bench.find<QMessageBox>("readOutside"), Qt::Key_Return);
        finish(bench);
        QCOMPARE(bench.window.windowTitle(), "neuron");
        for (const bool isAsked : {true, false}) {
            bench.open("neuron");
            bench.open(model);
            if (isAsked) {
                answer(bench, "allowOutside");
            }
            finish(bench);
            QCOMPARE(bench.window.windowTitle(), "small");
        }
        QCOMPARE(bench.errors, QStringList());
    }

    void aTwinOrACheckpointReadsNothingOutsideUnasked() {
        TempFolder theirs;
        TempFolder mine;
        const Path model = writeSmallModel(theirs);
        const Path twin = writeSmallModel(mine);
        Workbench bench(model);
        chooseFile(bench, "saveWeights", mine / "private.wts");
        WorkingCopy workingCopy = workingCopyOf(bench.session, bench.window.opener().documentFiles());
        workingCopy.file = mine / "claimed.toml";
        workingCopy.extras.request.weights = mine / "private.wts";
        Simulation alone(loadSetup({.model = model}));
        saveCheckpoint(alone, theirs / "c.axc", {{workingCopyRecord, encode(workingCopy)}});
        QCOMPARE(unallowedFiles(readCheckpointContents(theirs / "c.axc")),
                 Paths{canonical(mine / "private.wts")});
        drop(bench, bench.window, {theirs / "c.axc"});
        answer(bench, "allowOutside");
        finish(bench);
        QCOMPARE(bench.textOf("filesInUse"), "Weights: private.wts");

        changeOutside(model, "format = 1", "twin = '" + twin.string() + "'");
        QCOMPARE(unallowedFiles(readModel(model)), Paths{canonical(twin)});
        QCOMPARE(unallowedFiles(readModel(findModel("ra25"))), Paths());
    }

    void toggledInputsAreNotCopiedAsIfTheyWereNot() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        for (const bool isToggled : {true, false}) {
            bench.session.runner().post([](Simulation& simulation) { simulation.toggleInput(0, 1); });
            QApplication::clipboard()->setText("nothing");
            choose(bench, "copyAsCommand");
            AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
            QCOMPARE(QApplication::clipboard()->text().startsWith("axon run"), !isToggled);
            if (isToggled) {
                AXON_VERIFY_CONTAINS(bench.find<QMessageBox>("cannotCopy").text().toStdString(), "toggled");
                bench.find<QMessageBox>("cannotCopy").close();
            }
            finish(bench);
        }
    }

    void aScreenshotIsSavedFromTheMenu() {
        Workbench bench("neuron");
        chooseFile(bench, "saveScreenshot", folder_ / "shot");
        QCOMPARE(QImage(toQt((folder_ / "shot.png").string())).size(), bench.window.size());
    }
};

AXON_WINDOW_TEST_MAIN(WindowFilesTest)
#include "window_files_test.moc"
