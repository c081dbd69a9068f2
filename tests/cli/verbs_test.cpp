#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"

#include <fmt/core.h>

#include <sstream>

using namespace axon::test;
using Names = std::vector<std::string>;

namespace {

// Runs a bash command in the model's folder, with $axon set.
Outcome shell(const SmallModel& model, const std::string& command) {
    return runProgram("bash",
                      {"-o", "pipefail", "-c", "axon=$0; " + command, (programFolder() / "axon").string()},
                      model.path());
}

std::string paramCell(const Rows& rows, const std::string& element, const std::string& column) {
    for (size_t row = 0; row < rows.size(); ++row) {
        if (rows.text(row, "Element") == element && rows.text(row, "Path") == "Layer.Inhib.Layer.Gi") {
            return rows.text(row, column);
        }
    }
    return "no such row";
}

} // namespace

class VerbsTest : public QObject {
    Q_OBJECT

private slots:
    void helpCoversEveryVerb() {
        const auto general = runAxon({"--help"});
        QCOMPARE(general.status, 0);
        QCOMPARE(runAxon({"help"}).out, general.out);
        for (const std::string verb :
             {"list", "check", "run", "test", "trace", "events", "params", "inspect", "convert"}) {
            AXON_VERIFY_CONTAINS(general.out, "\n  " + verb);
            const auto own = runAxon({verb, "-h"});
            QCOMPARE(own.status, 0);
            AXON_VERIFY_CONTAINS(own.out, "Usage: axon " + verb);
            QCOMPARE(runAxon({"help", verb}).out, own.out);
        }
        AXON_VERIFY_CONTAINS(runAxon({"trace", "--help"}).out, "--every N", "--seed S");
        QVERIFY(runAxon({"--version"}).out.starts_with("axon 0."));
    }

    void everyListedModelBuilds() {
        const auto listed = runAxon({"list"});
        QCOMPARE(listed.status, 0);
        AXON_VERIFY_CONTAINS("\n" + listed.out, "\nra25\t", "\nneuron\t");
        const TempFolder elsewhere;
        std::istringstream lines(listed.out);
        for (std::string line; std::getline(lines, line);) {
            const auto checked = runAxon({"check", line.substr(0, line.find('\t'))}, elsewhere.path());
            QCOMPARE(checked.err, "");
            QCOMPARE(checked.status, 0);
        }
    }

    void checkCountsNeuronsAndSynapses() {
        const SmallModel model;
        const auto rows = model.rows("check");
        QCOMPARE(rows.size(), 6U);
        QCOMPARE(rows.text(1, "Shape"), "3,4");
        QCOMPARE(rows.text(3, "Element"), "InputToHidden");
        QCOMPARE(rows.number(3, "Synapses"), 36);
        QCOMPARE(rows.number(5, "Neurons"), 17);
        QCOMPARE(rows.number(5, "Synapses"), 60);
        QCOMPARE(runAxon({"check", model.path().string()}).out, model.output("check"));
    }

    void runPrintsARowAnEpoch() {
        const SmallModel model;
        QCOMPARE(model.rows("run").size(), 3U);
        const auto rows = model.rows("run", {"--runs", "3", "--epochs", "2"});
        QCOMPARE(rows.header(), (Names{"Run", "Epoch", "PctErr", "CosDiff"}));
        QCOMPARE(rows.size(), 6U);
        for (size_t row = 0; row < rows.size(); ++row) {
            QCOMPARE(rows.text(row, "Run"), std::to_string(row / 2));
            QCOMPARE(rows.text(row, "Epoch"), std::to_string(row % 2));
            QVERIFY(rows.number(row, "PctErr") >= 0 && rows.number(row, "PctErr") <= 1);
        }
    }

    void laterRunsUseLaterSeeds() {
        const SmallModel model;
        const auto weightsAfter = [&](const std::string& seed, const std::string& runs) {
            (void)model.output("run", {"--seed", seed, "--runs", runs, "--save-weights", seed + runs});
            return bytesOf(model / (seed + runs));
        };
        const auto secondRun = weightsAfter("5", "2");
        QVERIFY(secondRun == weightsAfter("6", "1"));
        QVERIFY(secondRun != weightsAfter("5", "1"));
    }

    void scoresAreEmptyWithoutATarget() {
        SmallModel model;
        model.edit("model.toml", "\"target\"", "\"compare\"");
        const auto rows = model.rows("run");
        QCOMPARE(rows.text(0, "PctErr"), "");
        QCOMPARE(rows.text(0, "CosDiff"), "");
    }

    void testPrintsARowATrial() {
        const auto rows = Rows(SmallModel().axon("test").out);
        QCOMPARE(rows.header(), (Names{"Trial", "Name", "Err", "CosDiff"}));
        QCOMPARE(rows.size(), 2U);
        QCOMPARE(rows.text(1, "Trial"), "1");
        QCOMPARE(rows.text(1, "Name"), "right");
    }

    void traceDefaultsToActOfEveryUnit() {
        const auto rows = SmallModel().rows("trace");
        QCOMPARE(rows.header(), (Names{"Trial", "Cycle", "Layer", "Unit", "Act"}));
        QCOMPARE(rows.size(), 17U * SmallModel::cyclesPerTrial);
    }

    void traceWrapsRoundAndKeepsTheUsersSpelling() {
        const auto rows = SmallModel().rows(
            "trace", {"--trials", "3", "--every", "100", "--layers", "Input", "--vars", "Ext, ActDiff,Ext"});
        QCOMPARE(rows.header(), (Names{"Trial", "Cycle", "Layer", "Unit", "Ext", "ActDiff"}));
        QCOMPARE(rows.size(), 18U);
        for (size_t trial = 0; trial < 3; ++trial) {
            QCOMPARE(rows.text(6 * trial, "Trial"), std::to_string(trial));
            QCOMPARE(rows.text(6 * trial, "Cycle"), "99");
            QCOMPARE(rows.text(6 * trial, "Ext"), trial == 1 ? "0" : "1");
        }
    }

    void paramsNameTheWinningRule() {
        const SmallModel model;
        const auto plain = model.rows("params");
        QCOMPARE(paramCell(plain, "Hidden", "Value"), "0.75");
        QCOMPARE(paramCell(plain, "Hidden", "Source"), "#Hidden");
        QCOMPARE(paramCell(plain, "Output", "Source"), "default");
        const auto changed = model.rows("params", {"--set", "Layer:Layer.Inhib.Layer.Gi=1.5"});
        QCOMPARE(paramCell(changed, "Hidden", "Value"), "1.5");
        QCOMPARE(paramCell(changed, "Hidden", "Source"), "Layer");
    }

    // After a change of the schema: axon reference axon > docs/reference-axon.md, and the same for leabra.
    void theReferencePagesAreCurrent() {
        for (const std::string algorithm : {"axon", "axon2", "leabra"}) {
            const std::string printed = runAxon({"reference", algorithm}).out;
            AXON_VERIFY_CONTAINS(printed, "| `Inhib.Layer.Gi` | 1", "| `ActAvg` |", "| `DWt` |");
            QVERIFY(printed == bytesOf(sourceFolder() / "docs" / ("reference-" + algorithm + ".md")));
        }
    }

    void threadsChangeNoByte() {
        SmallModel model;
        // Large enough for the engine to share it out.
        model.edit("model.toml", "shape = [3, 4]",
                   "shape = [40, 40]\n[[layer]]\nname = \"More\"\nshape = [30, 30]");
        model.edit("model.toml", "[[params]]", "[[path]]\nfrom = \"Hidden\"\nto = \"More\"\n[[params]]");
        const auto traceWith = [&](const std::string& threads) {
            return model.output("trace", {"--learn", "--trials", "2", "--every", "100", "--vars", "Vm,Ge,Act",
                                          "--threads", threads, "--save-weights", threads + ".wts"});
        };
        QVERIFY(traceWith("1") == traceWith("2"));
        QVERIFY(bytesOf(model / "1.wts") == bytesOf(model / "2.wts"));
        QCOMPARE(model.output("run", {"--threads", "1"}), model.output("run", {"--threads", "2"}));
    }

    void runsSideBySideChangeNoByte() {
        const SmallModel model;
        const auto runWith = [&](const std::string& threads) {
            return model.output("run",
                                {"--runs", "7", "--threads", threads, "--save-weights", threads + ".wts"});
        };
        QCOMPARE(runWith("3"), runWith("1"));
        QVERIFY(bytesOf(model / "1.wts") == bytesOf(model / "3.wts"));
    }

    void savedWeightsLoadAgain() {
        const SmallModel model;
        (void)model.output("run", {"--save-weights", "trained.wts.gz"});
        const auto traceWith = [&](const std::string& seed) {
            return model.output("trace", {"--weights", "trained.wts.gz", "--vars", "Ge", "--seed", seed});
        };
        QVERIFY(traceWith("1") == traceWith("2"));
        QVERIFY(traceWith("1") != model.output("trace", {"--vars", "Ge"}));
    }

    void warningsGoToStandardError() {
        SmallModel model;
        const std::string plain = model.output("run");
        model.edit("model.toml", "[train]",
                   "[[params]]\nselect = '#Hiden'\nset = { 'Layer.Inhib.Layer.Gi' = 2 }\n[train]");
        const auto outcome = model.axon("run");
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "warning", "#Hiden", "Hidden");
        QCOMPARE(outcome.out, plain);
    }

    void namesStayInTheirCells() {
        const std::vector<std::pair<std::string, std::string>> writtenAndPrinted{
            {"\"a\tb\nc\"", "a b c"}, {"=1+1", "'=1+1"},
            {"-SUM(1)", "'-SUM(1)"},  {"+A", "+A"},
            {"café", "café"},         {R"("""open")", R"("""open")"}};
        for (const auto& [written, printed] : writtenAndPrinted) {
            SmallModel model;
            model.edit("patterns.tsv", "left", written);
            QCOMPARE(Rows(model.axon("test").out).text(0, "Name"), printed);
        }
    }

    void aClosedPipeEndsQuietly() {
        const SmallModel model;
        for (const char* command :
             {"trace model.toml --trials 1000000000", "run model.toml --runs 1000000000"}) {
            const auto outcome = shell(model, fmt::format("\"$axon\" {} | head -n 2", command));
            QCOMPARE(outcome.err, "");
            QCOMPARE(outcome.status, 0);
            QCOMPARE(Rows(outcome.out).size(), 1U);
        }
    }

    void aClosedPipeLosesNoWeights() {
        const SmallModel model;
        (void)model.output("trace", {"--learn", "--trials", "20", "--save-weights", "whole.wts"});
        QCOMPARE(
            shell(model, "\"$axon\" trace model.toml --learn --trials 20 --save-weights cut.wts | head -n 1")
                .status,
            0);
        QVERIFY(bytesOf(model / "cut.wts") == bytesOf(model / "whole.wts"));
    }

    void aFullDiskIsAFailure() {
        if (!std::filesystem::exists("/dev/full")) {
            QSKIP("there is no /dev/full");
        }
        const auto outcome = shell(SmallModel(), "\"$axon\" run model.toml > /dev/full");
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "cannot write to standard output");
    }

    void progressShowsOnATerminal() {
        const SmallModel model;
        const auto outcome =
            runProgram("python3", {(sourceFolder() / "tests/cli/until_on_terminal.py").string(), "%  run ",
                                   (programFolder() / "axon").string(), "run", model.path().string(), "--runs",
                                   "1000000000"});
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.out, "\r[.....", "0%  run ", ", epoch ");
    }
};

QTEST_APPLESS_MAIN(VerbsTest)
#include "verbs_test.moc"
