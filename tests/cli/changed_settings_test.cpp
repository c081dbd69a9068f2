// Checkpoints and sweep files that do not belong to the command, or that two commands share.

#include "tests/cli/running_axon.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"

using namespace axon::test;

namespace {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

struct Change {
    Words options;
    std::string file;
    std::string before;
    std::string after;

    void applyTo(SmallModel& model) const {
        if (!file.empty()) {
            model.edit(file, before, after);
        }
    }
};

const std::vector<Change> changes{
    {.options = {"--set", "Layer:Layer.Inhib.Layer.Gi=3"}},
    {.options = {"--seed", "2"}},
    {.options = {"--weights", "other.wts"}},
    {{}, "model.toml", "0.75", "0.8"},
    {{}, "model.toml", "[train]", "[train]\norder = \"sequential\""},
    {{}, "model.toml", "[train]", "[train]\nstop_after_zero = 1"},
    {{}, "model.toml", "[train]", "[[measure]]\nname = \"Out\"\n[train]"},
    {{}, "model.toml", "[1, 3]", "[1, 3]\ninput_range = [0, 2]"},
    {{},
     "model.toml",
     "to = \"Hidden\"",
     "to = \"Hidden\"\nweights = [[0,0,1],[0,0,1],[0,0,1],[0,0,1],[0,0,1],[0,0,1],"
     "[0,0,1],[0,0,1],[0,0,1],[0,0,1],[0,0,1],[0,0,1]]"},
    {{}, "patterns.tsv", "left\t1", "left\t0"},
    {{}, "patterns.tsv", "right", "middle\t0\t1\t0\t0\t1\nright"},
    {{}, "patterns.tsv", "Input_0\tInput_1", "Input_1\tInput_0"},
};

} // namespace

class ChangedSettingsTest : public QObject {
    Q_OBJECT

private slots:
    void whatChangesResultsIsRefusedUnlessAllowed() {
        for (const char* verb : {"run", "sweep"}) {
            for (const Change& change : changes) {
                SmallModel model;
                (void)model.output("run", {"--seed", "9", "--save-weights", "other.wts"});
                (void)model.output(verb, {"--checkpoint", "kept"});
                const std::string kept = bytesOf(model / "kept");
                change.applyTo(model);
                const Words options = change.options + Words{"--checkpoint", "kept", "--runs", "2"};
                const Outcome refused = model.axon(verb, options);
                QCOMPARE(refused.status, 2);
                AXON_VERIFY_CONTAINS(refused.err, "kept: ", "--allow-changes");
                QVERIFY(refused.out.empty() && bytesOf(model / "kept") == kept);
                const Outcome allowed = model.axon(verb, options + Words{"--allow-changes"});
                QCOMPARE(allowed.status, 0);
                AXON_VERIFY_CONTAINS(allowed.err, "warning: kept: ");
            }
        }
    }

    void whatChangesNothingIsFree() {
        SmallModel model;
        (void)model.output("run", {"--checkpoint", "a.axc", "--epochs", "2"});
        model.edit("model.toml", "[train]", "# a note\n[train]");
        model.write("patterns.tsv",
                    "output_0,output_1,Notes,Input_0,Input_1,Input_2\n1,0,new,1,1,0\n0,1,,0,1,1\n");
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc", "--threads", "1"}).out, model.axon("run").out);
    }

    void theLogSaysWhereSettingsChangedFromThenOn() {
        const SmallModel model;
        (void)model.output("run", {"--checkpoint", "a.axc"});
        const Words changed{"--checkpoint", "a.axc", "--set", "#Hidden:Layer.Inhib.Layer.Gi=3"};
        // With nothing left to train, the file keeps the settings that its rows were made with.
        QCOMPARE(model.axon("run", changed + Words{"--allow-changes"}).status, 0);
        QCOMPARE(model.axon("run", changed).status, 2);
        for (const Words& more : {Words{"--epochs", "5", "--allow-changes"}, Words{"--epochs", "5"}}) {
            const Outcome outcome = model.axon("run", changed + more);
            const Rows rows(outcome.out);
            QCOMPARE(rows.size(), size_t{5});
            AXON_VERIFY_CONTAINS(rows.text(3, "Changed"), "with #Hidden:Layer.Inhib.Layer.Gi=3");
            QVERIFY(rows.text(2, "Changed").empty() && rows.text(4, "Changed").empty());
            AXON_VERIFY_CONTAINS(outcome.err, "Gi=3");
        }
    }

    void aCheckpointBeyondTheLimitsIsRefused() {
        const SmallModel model;
        (void)model.output("run", {"--checkpoint", "a.axc", "--runs", "2"});
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc"}).status, 2);
        (void)model.output("run", {"--checkpoint", "b.axc"});
        QCOMPARE(model.axon("run", {"--checkpoint", "b.axc", "--epochs", "2"}).status, 2);
    }

    void aStagesOwnParametersAreNoChange() {
        SmallModel model;
        model.edit("model.toml", "[train]", R"([[params]]
param_set = "Late"
select = ".Slow"
set = { "Prjn.Learn.Lrate.Base" = 0.01 }
[[stage]]
name = "A"
epochs = 1
[[stage]]
name = "B"
param_set = "Late"
[train])");
        model.edit("model.toml", "to = \"Hidden\"", "to = \"Hidden\"\nclass = \"Slow\"");
        (void)model.output("run", {"--checkpoint", "a.axc"});
        QCOMPARE(model.axon("run", {"--checkpoint", "a.axc", "--epochs", "5"}).out,
                 model.output("run", {"--epochs", "5"}));
        model.edit("model.toml", "to = \"Output\"", "to = \"Output\"\nclass = \"Slow\"");
        AXON_VERIFY_CONTAINS(model.axon("run", {"--checkpoint", "a.axc", "--epochs", "5"}).err,
                             "HiddenToOutput", "--allow-changes");
    }

    void anotherVectorTargetIsAChange() {
        const std::string targets = runAxon({"--vector-targets"}).out;
        const QStringList names = QString::fromStdString(targets).split('\n', Qt::SkipEmptyParts);
        if (names.size() < 2) {
            QSKIP("this machine has one vector target");
        }
        const SmallModel model;
        (void)model.output("run", {"--checkpoint", "a.axc"});
        qputenv("AXON_VECTOR_TARGET", names.last().toUtf8());
        const Outcome refused = model.axon("run", {"--checkpoint", "a.axc"});
        qunsetenv("AXON_VECTOR_TARGET");
        QCOMPARE(refused.status, 2);
        AXON_VERIFY_CONTAINS(refused.err, "without AXON_VECTOR_TARGET=" + names.first().toStdString());
    }

    void aSweepKnowsWhatItsSelectorMatchedAndMarksOldRuns() {
        SmallModel model;
        model.edit("model.toml", "to = \"Hidden\"", "to = \"Hidden\"\nclass = \"Swept\"");
        const Words sweep{"--vary", ".Swept:Prjn.Learn.Lrate.Base=0.2", "--checkpoint", "a.axs"};
        (void)model.output("sweep", sweep);
        model.edit("model.toml", "to = \"Output\"", "to = \"Output\"\nclass = \"Swept\"");
        QCOMPARE(model.axon("sweep", sweep).status, 2);
        for (const Words& more : {Words{"--runs", "2", "--allow-changes"}, Words{"--runs", "2"}}) {
            const Rows rows(model.axon("sweep", sweep + more).out);
            AXON_VERIFY_CONTAINS(rows.text(0, "Changed"), "HiddenToOutput");
            QCOMPARE(rows.text(3, "Changed"), "");
        }
    }

    void twoSweepsOnOneFileKeepAllRuns() {
        const SmallModel model;
        const Words common{"--epochs", "200", "--runs", "3", "--checkpoint", "a.axs", "--vary"};
        QProcess other;
        startAxon(other, Words{"sweep", "model.toml"} + common + Words{"Layer:Layer.Inhib.Layer.Gi=1,1.1"},
                  model.path(), 1);
        QCOMPARE(model.axon("sweep", common + Words{"Layer:Layer.Inhib.Layer.Gi=0.8,0.9"}).status, 0);
        other.waitForFinished(-1);
        QCOMPARE(other.exitCode(), 0);
        AXON_VERIFY_CONTAINS(
            model.axon("sweep", common + Words{"Layer:Layer.Inhib.Layer.Gi=0.8,0.9,1,1.1"}).err,
            "12 of 12 runs");
    }

    void aSecondRunOnOneCheckpointIsRefused() {
        const SmallModel model;
        const Words options{"--epochs", "100000000", "--checkpoint", "a.axc"};
        QProcess first;
        startAxon(first, Words{"run", "model.toml"} + options, model.path(), 3);
        const Outcome second = model.axon("run", options);
        first.terminate();
        first.waitForFinished(-1);
        QCOMPARE(second.status, 2);
        AXON_VERIFY_CONTAINS(second.err, "a.axc: another command");
        AXON_VERIFY_CONTAINS(first.readAllStandardError().toStdString(), "goes on from a.axc");
    }

    void anOptionThatSetsNothingIsRefused() {
        const SmallModel model;
        for (const char* option : {"--set", "--vary"}) {
            for (const auto& [rule, cause] :
                 {std::pair("#hidden:Layer.Inhib.Layer.Gi=1", "did you mean \"#Hidden\""),
                  {"#Hidden:Prjn.Learn.Learn=false", "has no effect"}}) {
                const Outcome refused = model.axon("sweep", {option, rule});
                QCOMPARE(refused.status, 2);
                AXON_VERIFY_CONTAINS(refused.err, option, cause);
            }
        }
    }

    void aVariationWithoutEffectIsNamed() {
        const Outcome outcome =
            SmallModel().axon("sweep", {"--runs", "2", "--vary", "#Hidden:Layer.Inhib.Layer.Gi=0.6,0.9",
                                        "--vary", "#Hidden:Layer.Inhib.Pool.Gi=1,2,3"});
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "#Hidden:Layer.Inhib.Pool.Gi gave the same results");
        QVERIFY(outcome.err.find("Layer.Gi") == std::string::npos);
    }
};

QTEST_GUILESS_MAIN(ChangedSettingsTest)
#include "changed_settings_test.moc"
