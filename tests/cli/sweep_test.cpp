// `axon sweep` is `axon run` for each combination, in a fixed order.

#include "tests/cli/running_axon.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/property.hpp"

#include <cmath>
#include <csignal>
#include <sstream>

using namespace axon::test;

namespace {

using Words = std::vector<std::string>;

const char* const gi = "#Hidden:Layer.Inhib.Layer.Gi";
const char* const rate = "Prjn:Prjn.Learn.Lrate.Base";

Words varying(const std::string& gis, const Words& more = {}) {
    Words words{"--vary", gi + ("=" + gis)};
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    void rowsAreThoseOfRunOnAnyNumberOfThreads() {
        const SmallModel model;
        std::string expected = fmt::format("{}\t{}\tRun\tEpoch\tPctErr\tCosDiff\n", gi, rate);
        for (const char* first : {"0.6", "0.9"}) {
            for (const char* second : {"0.3", "0", "0.1"}) {
                std::istringstream table(
                    model.output("run", {"--set", fmt::format("{}={}", gi, first), "--set",
                                         fmt::format("{}={}", rate, second), "--runs", "2", "--seed", "4"}));
                std::string line;
                for (std::getline(table, line); std::getline(table, line);) {
                    expected += fmt::format("{}\t{}\t{}\n", first, second, line);
                }
            }
        }
        for (const char* threads : {"1", "5"}) {
            QCOMPARE(
                model.output("sweep", varying("0.6, 0.9", {"--vary", rate + std::string("=0.3,0,0.1"), "--runs",
                                                           "2", "--seed", "4", "--threads", threads})),
                expected);
        }
    }

    void theSummaryHasMeansAndIntervalsOfTheLastEpochs() {
        const Words command{"sweep",  "ra25-leabra", "--vary",   "#Output:Layer.Inhib.Layer.Gi=1.4,1.8",
                            "--runs", "4",           "--epochs", "2"};
        Words brief = command;
        brief.emplace_back("--summary");
        const Rows epochs(runAxon(command).out);
        const Rows summary(runAxon(brief).out);
        QCOMPARE(summary.size(), size_t{2});
        for (size_t setting = 0; setting < 2; ++setting) {
            double sum = 0;
            double squares = 0;
            for (size_t run = 0; run < 4; ++run) {
                const double last = epochs.number(8 * setting + 2 * run + 1, "CosDiff");
                sum += last;
                squares += last * last;
            }
            constexpr double studentsT = 3.182446; // for three degrees of freedom
            const double margin = studentsT * std::sqrt((squares - sum * sum / 4) / 3 / 4);
            QVERIFY(margin > 1e-3);
            QVERIFY(std::abs(summary.number(setting, "CosDiff") - sum / 4) < 1e-6);
            QVERIFY(std::abs(summary.number(setting, "CosDiff_Low") - (sum / 4 - margin)) < 1e-6);
            QVERIFY(std::abs(summary.number(setting, "CosDiff_High") - (sum / 4 + margin)) < 1e-6);
            QCOMPARE(summary.text(setting, "Runs") + summary.text(setting, "Solved") +
                         summary.text(setting, "Epochs"),
                     "402");
            QCOMPARE(summary.text(setting, "FirstZero"), "");
        }
    }

    void itResumesAfterASignalOrAKill() {
        for (const int number : {SIGINT, SIGKILL}) {
            const SmallModel model;
            QProcess process;
            Words endless = varying("0.6,0.9", {"--runs", "100000", "--checkpoint", "a.axs"});
            endless.insert(endless.begin(), {"sweep", "model.toml"});
            startAxon(process, endless, model.path(), 8);
            QTRY_VERIFY_WITH_TIMEOUT(exists(model / "a.axs"), 600'000);
            kill(static_cast<pid_t>(process.processId()), number);
            process.waitForFinished(-1);
            const Outcome resumed =
                model.axon("sweep", varying("0.9,0.6", {"--runs", "3", "--checkpoint", "a.axs"}));
            AXON_VERIFY_CONTAINS(resumed.err, "a.axs: going on from", "of 6 runs");
            QCOMPARE(resumed.out, model.output("sweep", varying("0.9,0.6", {"--runs", "3"})));
        }
    }

    void aRunThatDivergesDoesNotEndTheOthers() {
        const Outcome outcome = SmallModel().axon("sweep", {"--vary", "Prjn:Prjn.PrjnScale.Abs=3e38,1"});
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "Abs=3e38, run 0", "finite");
        const Rows rows(outcome.out);
        QCOMPARE(rows.size(), size_t{3});
        QCOMPARE(rows.text(0, "Prjn:Prjn.PrjnScale.Abs"), "1");
    }

    void badInputIsRefusedBeforeAnyTraining() {
        const SmallModel model;
        QCOMPARE(model.axon("sweep", varying("1", {"--checkpoint", "a.axs"})).status, 0);
        const std::string kept = bytesOf(model / "a.axs");
        const std::pair<Words, const char*> cases[]{
            {varying("1,high"), "high"},
            {varying("1,,2"), "missing"},
            {varying("1,1"), "twice"},
            {varying("[1,2"), "brackets"},
            {varying("1", varying("2")), "varied twice"},
            {{"--vary", "Layer.Inhib.Layer.Gi"}, "SELECTOR:Path=V1,V2"},
            {{"--vary", "Layer:Layer.Inhib.Layer.Gj=1"}, "did you mean"},
            {varying("1,2", {"--runs", "600000"}), "at most 1000000"},
            {varying("1", {"--checkpoint", "a.axs", "--seed", "2"}), "with seed 2; without seed 1"},
            {varying("1", {"--checkpoint", "patterns.tsv"}), "not a sweep"}};
        for (const auto& [options, cause] : cases) {
            const Outcome refused = model.axon("sweep", options);
            AXON_VERIFY_CONTAINS(refused.err, cause);
            QCOMPARE(refused.status, 2);
            QCOMPARE(refused.out, "");
        }
        QVERIFY(bytesOf(model / "a.axs") == kept);
    }

    void whateverChangesTheResultsMakesAnotherSweep() {
        const std::array<const char*, 4> edits[]{
            {"first.tsv", "left\t1\t1", "left\t1\t0", "in the stage First"},
            {"model.toml", "epochs = 1", "epochs = 2", "the stage First epochs=1"},
            {"model.toml", "= 0.5", "= 0.25", "in the stage Second"},
            {"model.toml", "[train]", "[train]\nstimulus_cycles = [5, 50]", "with stimulus_cycles 5 50"},
            {"start.wts", "\"Wt\": [0.", "\"Wt\": [0.0", "a weights file"}};
        for (const auto& [file, before, after, cause] : edits) {
            SmallModel model;
            QCOMPARE(model.axon("run", {"--save-weights", "start.wts"}).status, 0);
            model.write("first.tsv", bytesOf(model / "patterns.tsv"));
            model.edit("model.toml", "[train]",
                       "[[stage]]\nname = 'First'\npatterns = 'first.tsv'\nepochs = 1\n"
                       "[[stage]]\nname = 'Second'\nparam_set = 'Leaky'\n"
                       "[[params]]\nselect = 'Layer'\nparam_set = 'Leaky'\nset = { 'Layer.Act.Gbar.L' = 0.5 "
                       "}\n[train]");
            const Words options = varying("1", {"--checkpoint", "a.axs", "--weights", "start.wts"});
            QVERIFY(!model.output("sweep", options).empty());
            model.edit(file, before, after);
            const Outcome refused = model.axon("sweep", options);
            AXON_VERIFY_CONTAINS(refused.err, "another sweep", cause);
            QCOMPARE(refused.status, 2);
        }
    }

    void aVariationThatALaterOneCoversGetsAWarning() {
        const SmallModel model;
        const Words all{"--vary", "Layer:Layer.Inhib.Layer.Gi=1", "--epochs", "1"};
        AXON_VERIFY_CONTAINS(model.axon("sweep", varying("0.8", all)).err, gi, "has no effect");
        QCOMPARE(model.axon("sweep", {all[0], all[1], "--vary", gi + std::string("=0.8")}).err, "");
    }

    void damagedValuesAreTrainedOrRefused() {
        const SmallModel model;
        AXON_VERIFY_PROPERTY([&] {
            const std::string text = damaged("Prjn:Prjn.ByQuarter.Abs=[1,0,0,1],[1,1,1,0.5]");
            RC_PRE(text.find('\0') == std::string::npos);
            const Outcome outcome = model.axon("sweep", {"--vary", text, "--epochs", "1"});
            RC_ASSERT((outcome.status == 0 && Rows(outcome.out).size() > 0) ||
                      (outcome.status != -1 && !outcome.err.empty()));
        });
    }

    void theReleasedFileOpensWhole() {
        TempFolder folder;
        const std::filesystem::path samples = sourceFolder() / "tests/samples/v1";
        const Outcome outcome =
            runAxon({"sweep", (samples / "course").string(), "--vary", "Layer:Layer.Inhib.Layer.Gi=1.6,2",
                     "--runs", "2", "--epochs", "2", "--checkpoint",
                     folder.write("a.axs", bytesOf(samples / "sweep.axs")).string()});
        AXON_VERIFY_CONTAINS(outcome.err, "4 of 4 runs");
        const Rows rows(outcome.out);
        const Rows released(bytesOf(samples / "sweep.tsv"));
        QCOMPARE(rows.size(), size_t{8});
        for (size_t row = 0; row < rows.size(); ++row) {
            for (const std::string& column : released.header()) {
                QCOMPARE(rows.text(row, column), released.text(row, column));
            }
        }
    }

    void theManualsCommandsRun() {
        const TempFolder folder;
        std::istringstream page(bytesOf(sourceFolder() / "docs/sweeps.md"));
        int commands = 0;
        for (std::string line; std::getline(page, line);) {
            if (line.starts_with("axon sweep ")) {
                const Outcome outcome =
                    runProgram("/bin/sh", {"-c", R"("$0"/)" + line, programFolder().string()}, folder.path());
                QVERIFY2(outcome.status == 0 && Rows(outcome.out).size() >= 2, line.c_str());
                ++commands;
            }
        }
        QVERIFY(commands >= 2);
    }
};

QTEST_GUILESS_MAIN(SweepTest)
#include "sweep_test.moc"
