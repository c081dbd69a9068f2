// `axon run --checkpoint`, signals and a full disk.

#include "tests/cli/running_axon.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"

#include <csignal>

using namespace axon::test;

namespace {

Outcome interrupt(const SmallModel& model, const std::string& verb, std::vector<std::string> options,
                  int number) {
    options.insert(options.begin(), {verb, "model.toml", "--epochs", "100000000"});
    QProcess process;
    startAxon(process, options, model.path(), 4);
    kill(static_cast<pid_t>(process.processId()), number);
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

} // namespace

class CheckpointCliTest : public QObject {
    Q_OBJECT

private slots:
    void aResumedCommandPrintsAndSavesWhatAnUnbrokenOneDoes() {
        const SmallModel model;
        const std::string whole = model.output("run", {"--runs", "3", "--save-weights", "whole.wts"});
        QVERIFY(whole.starts_with(model.output("run", {"--epochs", "2", "--checkpoint", "a.axc"})));
        for (const char* expected : {"going on after run 0, epoch 1", "training ended in run 2"}) {
            const Outcome rest =
                model.axon("run", {"--runs", "3", "--checkpoint", "a.axc", "--save-weights", "rest.wts"});
            QCOMPARE(rest.status, 0);
            AXON_VERIFY_CONTAINS(rest.err, "a.axc", expected);
            QCOMPARE(rest.out, whole);
            QVERIFY(bytesOf(model / "rest.wts") == bytesOf(model / "whole.wts"));
        }
    }

    void aNewLimitAfterAFinishedRunIsAChange() {
        const SmallModel model;
        QVERIFY(!model.output("run", {"--runs", "2", "--epochs", "1", "--checkpoint", "a.axc"}).empty());
        QCOMPARE(model.axon("run", {"--runs", "2", "--epochs", "3", "--checkpoint", "a.axc"}).status, 2);
        const Outcome longer =
            model.axon("run", {"--runs", "2", "--epochs", "3", "--checkpoint", "a.axc", "--allow-changes"});
        AXON_VERIFY_CONTAINS(longer.err, "with 3 epochs in a run");
        QCOMPARE(Rows(longer.out).size(), size_t{4});
    }

    void weightsAreSavedOnlyOverOtherWeights() {
        SmallModel model;
        (void)model.output("run", {"--save-weights", "start.wts", "--checkpoint", "a.axc"});
        (void)model.output("run", {"--save-weights", "own.wts.gz"});
        (void)model.output("run", {"--weights", "own.wts.gz", "--save-weights", "own.wts.gz"});
        model.edit("model.toml", "[train]", "[train]\nweights = \"start.wts\"");
        model.write("lesson.md", "# A lesson\n");
        model.write("notes.wts", "Not weights at all\n");
        model.write("sheet.json", R"({ "Network": [] })");
        for (const char* file :
             {"model.toml", "./patterns.tsv", "start.wts", "a.axc", "lesson.md", "notes.wts", "sheet.json"}) {
            const std::string before = bytesOf(model / file);
            const Outcome refused = model.axon("run", {"--save-weights", file});
            QCOMPARE(refused.status, 2);
            AXON_VERIFY_CONTAINS(refused.err, "will not write over", file);
            QCOMPARE(bytesOf(model / file), before);
        }
    }

    void aSignalSavesAndStops() {
        for (const int number : {SIGINT, SIGTERM}) {
            const SmallModel model;
            const Outcome stopped = interrupt(model, "run", {"--checkpoint", "a.axc"}, number);
            QCOMPARE(stopped.status, 1);
            AXON_VERIFY_CONTAINS(stopped.err, "interrupted", "goes on from a.axc");
            const std::string epochs = std::to_string(Rows(stopped.out).size() + 2);
            QCOMPARE(model.axon("run", {"--epochs", epochs, "--checkpoint", "a.axc"}).out,
                     model.output("run", {"--epochs", epochs}));
        }
    }

    void withoutACheckpointASignalSavesTheWeights() {
        const SmallModel model;
        AXON_VERIFY_CONTAINS(interrupt(model, "run", {"--save-weights", "a.wts"}, SIGINT).err,
                             "so far are in a.wts");
        QCOMPARE(model.rows("test", {"--weights", "a.wts"}).size(), size_t{2});
        const std::string kept = bytesOf(model / "a.wts");
        AXON_VERIFY_CONTAINS(interrupt(model, "run", {"--save-weights", "a.wts", "--seed", "2"}, SIGINT).err,
                             "so far are in a-interrupted-1.wts");
        QVERIFY(bytesOf(model / "a.wts") == kept);
    }

    void runsSideBySideStopOnAWholeRow() {
        const Outcome stopped = interrupt(SmallModel(), "run", {"--runs", "4"}, SIGINT);
        QCOMPARE(stopped.status, 1);
        AXON_VERIFY_CONTAINS(stopped.err, "interrupted in run 0");
        QVERIFY(Rows(stopped.out).size() >= 3);
    }

    void aRefusedFileIsLeftAsItIs() {
        SmallModel model;
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc"}).status, 0);
        const std::string good = bytesOf(model / "a.axc");
        model.write("cut.axc", good.substr(0, good.size() / 2));
        for (const auto& [name, file] :
             {std::pair("ra25", "a.axc"), {"model.toml", "cut.axc"}, {"model.toml", "patterns.tsv"}}) {
            const std::string before = bytesOf(model / file);
            const Outcome refused = runAxon({"run", name, "--checkpoint", file}, model.path());
            QCOMPARE(refused.status, 2);
            QVERIFY(refused.out.empty());
            AXON_VERIFY_CONTAINS(refused.err, file);
            QVERIFY(bytesOf(model / file) == before);
        }
        QCOMPARE(model.axon("run", {"--checkpoint", "b", "--save-weights", "./b"}).status, 2);
    }

    void aCheckpointInAnotherFilesPlaceIsCalledOne() {
        SmallModel model;
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc"}).status, 0);
        QCOMPARE(model.axon("sweep", {"--checkpoint", "a.axs"}).status, 0);
        // Weights of this size are streamed.
        model.write("large.axc", bytesOf(model / "a.axc") + std::string(size_t{9} << 20U, '\0'));
        for (const std::string file : {"a.axc", "large.axc", "a.axs"}) {
            for (const Outcome& refused :
                 {runAxon({"check", file}, model.path()), runAxon({"inspect", file}, model.path()),
                  model.axon("test", {"--weights", file}), model.axon("test", {"--patterns", file}),
                  model.axon("test", {"--params", file})}) {
                QCOMPARE(refused.status, 2);
                AXON_VERIFY_CONTAINS(refused.err, file,
                                     file == "a.axs" ? "runs of a sweep" : "this is a checkpoint",
                                     "--checkpoint");
            }
        }
    }

    void aFullDiskLeavesTheLastGoodFile() {
        const SmallModel model;
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc"}).status, 0);
        const std::string good = bytesOf(model / "a.axc");
        const Outcome full =
            runProgram("/bin/sh",
                       {"-c", R"(ulimit -f 4; exec "$0" run model.toml --epochs 9 --checkpoint a.axc)",
                        (programFolder() / "axon").string()},
                       model.path());
        QCOMPARE(full.status, 1);
        AXON_VERIFY_CONTAINS(full.err, "a.axc: cannot write");
        QVERIFY(bytesOf(model / "a.axc") == good);
        QCOMPARE(std::distance(std::filesystem::directory_iterator(model.path()), {}), 3);
    }
};

QTEST_GUILESS_MAIN(CheckpointCliTest)
#include "checkpoint_cli_test.moc"
