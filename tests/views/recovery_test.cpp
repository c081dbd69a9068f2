// Checkpoints in the window, and work that comes back after a crash.

#include "core/sim/checkpoint.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/full_disk.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/run_archive.hpp"

#include <QDockWidget>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QProcess>
#include <QPushButton>
#include <QStandardPaths>
#include <QTableWidget>
#include <fmt/core.h>

#include <csignal>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

namespace fs = std::filesystem;

constexpr const char* rule = "#Hidden:Layer.Inhib.Layer.Gi=0.8";
constexpr const char* sheetText =
    R"([{"Name": "Base", "Sheets": {"Network": [{"Sel": "#Hidden1", "Params": {"Layer.Inhib.Layer.Gi": "1.3"}}]}}])";

const RunBook& bookOf(Workbench& bench) {
    return RunArchive::of(bench.session).book();
}

// Every cell of every log.
std::string logsOf(Workbench& bench) {
    std::string text;
    for (const RunRecord& run : bookOf(bench).runs()) {
        text += run.name + '\n';
        for (const auto& log : {run.trials, run.epochs}) {
            for (size_t row = 0; row < log->rowCount(); ++row) {
                for (size_t column = 0; column < log->columns().size(); ++column) {
                    text += fmt::format("{} ", log->at(row, column));
                }
                text += log->label(row) + '\n';
            }
        }
    }
    return text;
}

std::string weightsOf(Workbench& bench) {
    const TempFolder folder;
    bench.session.runner()
        .post([&](Simulation& simulation) { simulation.saveWeights(folder / "now.wts"); })
        .get();
    return bytesOf(folder / "now.wts");
}

std::string unbrokenWeights(const SetupRequest& request) {
    const TempFolder folder;
    Simulation alone(loadSetup(request));
    alone.step(Grain::Run);
    alone.saveWeights(folder / "alone.wts");
    return bytesOf(folder / "alone.wts");
}

void trainToTheEnd(Workbench& bench) {
    bench.goFlatOut();
    bench.run(Qt::Key_R);
}

void push(Workbench& bench, const QString& button) {
    QTest::mouseClick(&bench.find<QPushButton>(button), Qt::LeftButton);
    QApplication::processEvents();
    finish(bench);
}

std::vector<fs::path> filesNamed(const fs::path& root, const std::string& name) {
    std::vector<fs::path> found;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(root, absent)) {
        if (exists(entry.path() / name, absent)) {
            found.push_back(entry.path() / name);
        }
    }
    return found;
}

// The real program, with a home of its own.
struct Program {
    explicit Program(const QStringList& arguments) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("XDG_DATA_HOME", toQt(home.path().string()));
        environment.insert("XDG_CONFIG_HOME", toQt(home.path().string()));
        process.setProcessEnvironment(environment);
        process.start(toQt((programFolder() / "axon-workbench").string()), arguments + QStringList{"--2d"});
    }

    // Starts a run, and waits for an autosave that is some way into it.
    void train() const {
        const QString pid = QString::number(process.processId());
        QProcess::execute("xdotool", {"search", "--sync", "--all", "--onlyvisible", "--pid", pid, "--name",
                                      "small", "windowfocus", "--sync", "sleep", "0.5", "key", "r"});
        AXON_WAIT_UNTIL(!filesNamed(root, "training.axc").empty());
    }

    TempFolder home;
    fs::path root = home / "axon-workbench/recovery";
    QProcess process;
};

} // namespace

class RecoveryTest : public QObject {
    Q_OBJECT

private slots:
    void aCheckpointBringsBackEditsSeedAndLogs() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        std::string weights;
        std::string logs;
        {
            Workbench bench(model);
            bench.goFlatOut();
            bench.run(Qt::Key_E);
            addRule(bench, rule);
            bench.session.document().edit("Change a Pattern", [](Document::Draft& draft) {
                auto table = std::make_shared<Table>(*draft.patterns);
                table->columns.at(1).numbers.at(1) = 1;
                draft.patterns = table;
            });
            bench.session.init(7);
            for (const Qt::Key key : {Qt::Key_E, Qt::Key_T, Qt::Key_P}) {
                bench.run(key);
            }
            chooseFile(bench, "saveCheckpoint", folder / "half");
            finish(bench);
            trainToTheEnd(bench);
            weights = weightsOf(bench);
            logs = logsOf(bench);
        }
        Workbench bench(model);
        drop(bench, bench.window, {folder / "half.axc"});
        finish(bench);
        QCOMPARE(bench.find<QLineEdit>("seed").text(), "7");
        QCOMPARE(giOf(bench, 1), "0.8");
        QCOMPARE(bench.window.windowTitle(), "small •");
        QCOMPARE(findSeries(bench.plotOf("learningCurve").plot(), "PctErr")->points.size(), 1U);
        const auto& health = bench.find<QTableWidget>("healthTable");
        bench.raise("health");
        AXON_WAIT_UNTIL(health.rowCount() > 0 && health.findItems("Too early", Qt::MatchExactly).empty());
        trainToTheEnd(bench);
        QVERIFY(weightsOf(bench) == weights);
        QCOMPARE(bookOf(bench).runs().size(), 2U);
        QCOMPARE(logsOf(bench), logs);
        QCOMPARE(bench.errors, QStringList());
    }

    void savingWhileRunningMissesNoTrialAndAxonGoesOn() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        const SetupRequest request{.model = model, .epochs = 150};
        const fs::path file = folder / "running.axc";
        Workbench bench(model);
        bench.window.opener().open(request);
        finish(bench);
        choose(bench, "saveCheckpoint");
        bench.session.runner().setSpeed(20'000);
        bench.session.runner().train();
        AXON_WAIT_UNTIL(bench.progress().epoch > 0);
        enterFile(bench, file);
        bench.session.runner().setSpeed(0);
        finish(bench);
        const std::string logs = logsOf(bench);
        QVERIFY(readCheckpointInfo(file).epoch < 149);

        chooseFile(bench, "openCheckpoint", file);
        finish(bench);
        QCOMPARE(bench.window.windowTitle(), "small");
        trainToTheEnd(bench);
        QVERIFY(logsOf(bench) == logs);

        const Outcome outcome = runAxon(
            {"run", model, "--epochs", "150", "--checkpoint", file, "--save-weights", folder / "axon.wts"});
        QCOMPARE(outcome.status, 0);
        QVERIFY(bytesOf(folder / "axon.wts") == weightsOf(bench));
    }

    void anotherModelsCheckpointIsRefusedOrOpenedWithIt() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        const fs::path file = folder / "terminal.axc";
        QCOMPARE(runAxon({"run", model, "--epochs", "2", "--seed", "5", "--checkpoint", file}).status, 0);
        Workbench bench("neuron");
        chooseFile(bench, "openCheckpoint", file);
        AXON_VERIFY_CONTAINS(bench.find<QMessageBox>("otherModel").text().toStdString(), "terminal.axc",
                             "\"small\", not of \"neuron\"");
        QTest::keyClick(&bench.find<QMessageBox>("otherModel"), Qt::Key_Escape);
        finish(bench);
        QCOMPARE(bench.session.outline().model.name, "neuron");

        fs::rename(model, model + ".away");
        chooseFile(bench, "openCheckpoint", file);
        QCOMPARE(bench.errors.size(), 1);
        AXON_VERIFY_CONTAINS(bench.errors.takeLast().toStdString(), "\"small\"", "cannot be found");
        fs::rename(model + ".away", model);

        chooseFile(bench, "openCheckpoint", file);
        push(bench, "openItsModel");
        for (int time = 0; time < 2; ++time) { // the second into the model that is open
            QCOMPARE(bookOf(bench).runs().back().epochs->rowCount(), 2U);
            trainToTheEnd(bench);
            QCOMPARE(bookOf(bench).runs().size(), 1U);
            QCOMPARE(bookOf(bench).runs().back().epochs->rowCount(), 3U);
            QVERIFY(weightsOf(bench) == unbrokenWeights({.model = model, .seed = 5}));
            chooseFile(bench, "openCheckpoint", file);
            finish(bench);
        }
        QCOMPARE(bench.errors, QStringList());
    }

    void aNewModelKeepsTheWeightsThatAnEditInherited() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        choose(bench, "newLeabra");
        finish(bench);
        bench.run(Qt::Key_E);
        bench.session.document().edit("Remove a Path",
                                      [](Document::Draft& draft) { draft.model.paths.pop_back(); });
        finish(bench);
        const std::string inherited = weightsOf(bench);
        chooseFile(bench, "saveCheckpoint", folder / "new.axc");
        finish(bench);
        bench.open("neuron");
        chooseFile(bench, "openCheckpoint", folder / "new.axc");
        push(bench, "openItsModel");
        QCOMPARE(bench.window.windowTitle(), "untitled •");
        addRule(bench, rule);
        QVERIFY(weightsOf(bench) == inherited);
        QCOMPARE(bench.errors, QStringList());
    }

    void controlsAndSheetsStayWhenTheirFileHasChanged() {
        TempFolder folder;
        const fs::path sheet = folder.write("more.params", sheetText);
        const SetupRequest request{
            .model = "ra25", .sheets = {sheet}, .epochs = 2, .controls = {"Feedback=0.5"}};
        const std::string unbroken = unbrokenWeights(request);
        Workbench bench("neuron");
        bench.window.opener().open(request);
        finish(bench);
        bench.run(Qt::Key_T);
        chooseFile(bench, "saveCheckpoint", folder / "set.axc");
        finish(bench);
        folder.write("more.params", "[]");
        bench.open("ra25");
        chooseFile(bench, "openCheckpoint", folder / "set.axc");
        finish(bench);
        QCOMPARE(bench.textOf("filesInUse"), "Sheet: more.params");
        trainToTheEnd(bench);
        QVERIFY(weightsOf(bench) == unbroken);
        QCOMPARE(bench.errors, QStringList());
    }

    void badFilesAndAFullDiskChangeNothing() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        Workbench bench(model);
        bench.goFlatOut();
        bench.run(Qt::Key_E);
        chooseFile(bench, "saveCheckpoint", folder / "good.axc");
        finish(bench);
        const std::string good = bytesOf(folder / "good.axc");
        bench.run(Qt::Key_E);
        const std::string before = weightsOf(bench) + logsOf(bench);

        Simulation alone(loadSetup({.model = model}));
        saveCheckpoint(alone, folder / "later.axc",
                       {{"workspace", "\xA1\x66"
                                      "format\x03"}});
        folder.write("cut.axc", good.substr(0, good.size() / 2));
        folder.write("newer.axc", "axon-checkpoint 2\n" + good.substr(18));
        for (const auto& [name, cause] :
             {std::pair{"cut.axc", "damaged"}, std::pair{"newer.axc", "newer version"},
              std::pair{"later.axc", "newer version"}}) {
            chooseFile(bench, "openCheckpoint", folder / name);
            QCOMPARE(bench.errors.size(), 1);
            AXON_VERIFY_CONTAINS(bench.errors.takeLast().toStdString(), name, cause);
        }
        {
            const FullDisk full;
            choose(bench, "saveCheckpoint");
            bench.find<QFileDialog>().setOption(QFileDialog::DontConfirmOverwrite);
            enterFile(bench, folder / "good.axc");
        }
        QCOMPARE(bench.errors.size(), 1);
        AXON_VERIFY_CONTAINS(bench.errors.last().toStdString(), "good.axc");
        QVERIFY(bytesOf(folder / "good.axc") == good);
        QVERIFY(weightsOf(bench) + logsOf(bench) == before);
    }

    void aStoppedProgramIsRestoredToTheSameWeights_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("kill -9") << SIGKILL;
        QTest::newRow("kill") << SIGTERM;
    }

    void aStoppedProgramIsRestoredToTheSameWeights() {
        if (QStandardPaths::findExecutable("xdotool").isEmpty()) {
            QSKIP("there is no xdotool to press the program's keys");
        }
        QFETCH(const int, number);
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        Program program({toQt(model), "--epochs", "100", "--seed", "3", "--set", rule});
        program.train();
        Workbench bench("neuron");
        QCOMPARE(startRecovery(bench, program.root), ""); // it is alive
        kill(static_cast<pid_t>(program.process.processId()), number);
        QVERIFY(program.process.waitForFinished(patienceMilliseconds));
        QCOMPARE(program.process.exitStatus() == QProcess::NormalExit && program.process.exitCode() == 0,
                 number == SIGTERM);

        choose(bench, "recoverWork");
        AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
        push(bench, "restoreWork");
        QCOMPARE(bench.session.outline().model.name, "small");
        QVERIFY(bench.progress().elapsedCycles > 0 && bench.progress().ended != Grain::Run);
        trainToTheEnd(bench);
        QVERIFY(weightsOf(bench) ==
                unbrokenWeights({.model = model, .settings = {rule}, .epochs = 100, .seed = 3}));
        QCOMPARE(bookOf(bench).runs().size(), 1U);
        QCOMPARE(bookOf(bench).runs().back().trials->rowCount(), 400U);
        QCOMPARE(bench.errors, QStringList());
    }

    void editsAfterTheLastTrainingComeBackAndStayUntilDiscarded() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        const fs::path live = folder / "live";
        const fs::path crashed = folder / "crashed/window-1";
        fs::create_directories(crashed);
        std::string weights;
        {
            Workbench bench(model);
            bench.goFlatOut();
            bench.run(Qt::Key_E);
            QCOMPARE(startRecovery(bench, live), "");
            AXON_WAIT_UNTIL(!filesNamed(live, "training.axc").empty());
            fs::copy(filesNamed(live, "training.axc").front(), crashed);
            const fs::path edits = filesNamed(live, "edits.axa").front();
            addRule(bench, rule);
            AXON_WAIT_UNTIL(bytesOf(edits).find("0.8") != std::string::npos);
            fs::copy(edits, crashed);
            trainToTheEnd(bench);
            weights = weightsOf(bench);
        }
        QVERIFY(is_empty(live)); // after a clean exit
        fs::copy(crashed.parent_path(), folder / "unwanted", fs::copy_options::recursive);
        {
            Workbench bench(model);
            AXON_VERIFY_CONTAINS(startRecovery(bench, crashed.parent_path()).toStdString(), "small",
                                 "Unsaved changes", "epoch 0");
            QVERIFY(QApplication::activeModalWidget() == nullptr);
            push(bench, "keepWork");
        }
        {
            Workbench bench(model);
            QVERIFY(!startRecovery(bench, crashed.parent_path()).isEmpty());
            push(bench, "restoreWork");
            QCOMPARE(bench.window.windowTitle(), "small •");
            QVERIFY(exists(crashed / "training.axc")); // in case of another crash
            trainToTheEnd(bench);
            QVERIFY(weightsOf(bench) == weights);
            QCOMPARE(bench.errors, QStringList());
        }
        QVERIFY(is_empty(crashed.parent_path()));
        Workbench bench(model);
        QVERIFY(!startRecovery(bench, folder / "unwanted").isEmpty());
        push(bench, "discardWork");
        QVERIFY(is_empty(folder / "unwanted"));
    }

    void anUnwritableFolderIsOneNotice() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        QStringList notices;
        connect(&bench.session, &Session::reported, &bench.window,
                [&](Severity /*severity*/, const QString& text) { notices << text; });
        startRecovery(bench, folder.write("a file", "") / "recovery");
        addRule(bench, rule);
        AXON_WAIT_UNTIL(!notices.isEmpty());
        trainToTheEnd(bench);
        QCOMPARE(bench.progress().epoch, 2);
        QCOMPARE(notices.size(), 1);
        AXON_VERIFY_CONTAINS(notices.first().toStdString(), "Autosave", "a file");
    }

    void storedFormatsStillOpen_data() {
        QTest::addColumn<QString>("version");
        QTest::newRow("1") << "v1";
        QTest::newRow("2") << "v2";
    }

    void storedFormatsStillOpen() {
        QFETCH(const QString, version);
        const TempFolder folder;
        fs::copy(sourceFolder() / "tests/samples" / toPath(version) / "recovery", folder.path(),
                 fs::copy_options::recursive);
        const fs::path checkpoint = filesNamed(folder.path(), "training.axc").at(0);
        QCOMPARE(runProgram(programFolder() / "axon-workbench",
                            {checkpoint, "--2d", "--screenshot", folder / "a.png"})
                     .status,
                 0);
        Workbench bench("neuron");
        AXON_VERIFY_CONTAINS(startRecovery(bench, folder.path()).toStdString(), "small", "Training");
        push(bench, "restoreWork");
        QCOMPARE(giOf(bench, 1), "0.8");
        QCOMPARE(bench.frame().seed, 3U);
        QCOMPARE(bookOf(bench).runs().at(0).epochs->rowCount(), 1U);
        trainToTheEnd(bench);
        QCOMPARE(bookOf(bench).runs().at(0).trials->rowCount(), 12U);
        QCOMPARE(bench.errors, QStringList());
    }
};

AXON_WINDOW_TEST_MAIN(RecoveryTest)
#include "recovery_test.moc"
