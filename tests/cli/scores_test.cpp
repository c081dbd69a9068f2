// What `axon test` and the model's measures say of a network.

#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"

#include <fmt/core.h>

#include <map>
#include <random>

using namespace axon::test;

namespace {

using Texts = std::vector<std::string>;

constexpr std::string_view copier = R"(algorithm = "leabra"
layer = [{{ name = "Input", type = "input", shape = {0} }}, {{ name = "Output", type = "{1}", shape = {0} }}]
path = [{{ from = "Input", to = "Output", pattern = "one-to-one" }}]
measure = [{{ name = "Closest", type = "closest" }}, {{ name = "Argmax", type = "argmax" }}]
[[params]]
select = "Prjn"
set = {{ "Prjn.WtInit.Var" = 0, "Prjn.WtInit.Mean" = 0.8, "Prjn.Learn.Learn" = false }}
[[params]]
select = "Layer"
set = {{ "Layer.Inhib.Layer.On" = false }}
[train]
patterns = "patterns.tsv"
epochs = 1
)";

// Each row is the input and the target, as digits.
std::string tableOf(const Texts& rows) {
    std::string text;
    for (size_t unit = 0; unit + 1 < rows.front().size(); ++unit) {
        const size_t units = rows.front().size() / 2;
        text += fmt::format("{}{}_{}", unit == 0 ? "" : "\t", unit < units ? "Input" : "Output", unit % units);
    }
    for (const std::string& row : rows) {
        for (size_t place = 0; place < row.size(); ++place) {
            text += row[place] == '>' ? "" : fmt::format("{}{}", place == 0 ? '\n' : '\t', row[place]);
        }
    }
    return text + "\n";
}

// A network whose output repeats its input.
class Copier : public SmallModel {
public:
    explicit Copier(const Texts& rows, std::string_view type = "target", std::string_view shape = "[1, 4]") {
        write("model.toml", fmt::format(copier, shape, type));
        write("patterns.tsv", tableOf(rows));
    }
};

std::string columnOf(const Rows& rows, const std::string& column) {
    std::string text;
    for (size_t row = 0; row < rows.size(); ++row) {
        text += rows.text(row, column).empty() ? "-" : rows.text(row, column);
    }
    return text;
}

// Twelve random rows, and a model of them with feedback.
class Classifier : public SmallModel {
public:
    Classifier(std::string_view algorithm, unsigned seed, std::string_view more = {}) : random_(seed) {
        write("model.toml", fmt::format(R"(algorithm = "{}"
layer = [{{ name = "Input", type = "input", shape = [2, 4] }}, {{ name = "Hidden", shape = [5, 5] }},
         {{ name = "Output", type = "target", shape = [2, 4] }}]
path = [{{ from = "Input", to = "Hidden" }}, {{ from = "Hidden", to = "Output" }},
        {{ from = "Output", to = "Hidden", type = "back" }}]
measure = [{{ name = "Ge", layer = "Hidden", variable = "Ge", over = "sum" }},
           {{ name = "Slow", layer = "Hidden", variable = "AvgM", over = "sum" }}]
test = [{{ name = "After" }}]
[train]
patterns = "patterns.tsv"
epochs = 3
{}
)",
                                        algorithm, more));
        for (int row = 0; row < 12; ++row) {
            std::string input = "11100000";
            std::string output = "11000000";
            std::ranges::shuffle(input, random_);
            std::ranges::shuffle(output, random_);
            rows_.push_back(input.append(">").append(output));
        }
        write("patterns.tsv", tableOf(rows_));
    }

    // Whether each row gets the same scores when the table is shuffled.
    bool testsAlikeInAnotherOrder(Texts options = {}) {
        (void)output("run", {"--save-weights", "trained.wts"});
        options.insert(options.end(), {"--weights", "trained.wts", "--patterns", "tested.tsv"});
        const auto scores = [&] {
            write("tested.tsv", tableOf(rows_));
            const Rows tested = rows("test", options);
            std::map<std::string, std::string> byRow;
            for (size_t row = 0; row < rows_.size(); ++row) {
                byRow[rows_[row]] =
                    tested.text(row, "CosDiff") + tested.text(row, "Ge") + tested.text(row, "Slow");
            }
            return byRow;
        };
        const auto first = scores();
        std::ranges::shuffle(rows_, random_);
        return first == scores();
    }

private:
    std::mt19937 random_;
    Texts rows_;
};

double meanOf(const Rows& rows, const std::string& column) {
    double sum = 0;
    for (size_t row = 0; row < rows.size(); ++row) {
        sum += rows.number(row, column);
    }
    return sum / static_cast<double>(rows.size());
}

} // namespace

class ScoresTest : public QObject {
    Q_OBJECT

private slots:
    void aTestInTrainingEqualsOneOfTheSavedWeights() {
        for (const char* algorithm : {"axon", "leabra"}) {
            for (unsigned seed = 1; seed <= 3; ++seed) {
                const Classifier model(algorithm, seed);
                const Rows epochs = model.rows("run", {"--save-weights", "trained.wts"});
                const Rows saved = model.rows("test", {"--weights", "trained.wts"});
                // Within the printed digits.
                QVERIFY(std::abs(epochs.number(2, "After_CosDiff") - meanOf(saved, "CosDiff")) < 1e-6);
                QVERIFY(std::abs(epochs.number(2, "After_Ge") / meanOf(saved, "Ge") - 1) < 1e-6);
            }
        }
    }

    void testsLeaveTrainingAsItIs() {
        for (const char* algorithm : {"axon", "leabra"}) {
            Classifier model(algorithm, 1);
            (void)model.output("run", {"--epochs", "10", "--save-weights", "tested.wts"});
            model.edit("model.toml", R"(name = "After")", R"(name = "After", every = 0)");
            (void)model.output("run", {"--epochs", "10", "--save-weights", "alone.wts"});
            QVERIFY(bytesOf(model / "tested.wts") == bytesOf(model / "alone.wts"));
        }
    }

    void theOrderOfIndependentRowsCannotMatter() {
        for (unsigned seed = 1; seed <= 3; ++seed) {
            QVERIFY(Classifier("leabra", seed).testsAlikeInAnotherOrder());
            QVERIFY(Classifier("axon", seed).testsAlikeInAnotherOrder());
        }
        QVERIFY(Classifier("axon", 4).testsAlikeInAnotherOrder({"--set", "Layer:Layer.Act.Decay.KNa=0.5"}));
        QVERIFY(Classifier("axon", 5).testsAlikeInAnotherOrder({"--test", "After"}));
    }

    void sequencesKeepTheirCarryOver() {
        QVERIFY(!Classifier("axon", 1, R"(order = "sequential")").testsAlikeInAnotherOrder());
        QVERIFY(!Classifier("axon", 1, R"(reset = "Reset")").testsAlikeInAnotherOrder());
        QVERIFY(!Classifier("axon", 1).testsAlikeInAnotherOrder({"--set", "#Hidden:Layer.Act.Decay.Glong=0"}));
        QVERIFY(!Classifier("leabra", 1).testsAlikeInAnotherOrder({"--set", "Layer:Layer.Act.Init.Decay=0"}));
    }

    void aResetClearsSpikesInTransit() {
        SmallModel model;
        model.edit("model.toml", "[train]", "[train]\nreset = \"Reset\"");
        model.write("patterns.tsv",
                    "Input_0,Input_1,Input_2,Output_0,Output_1,Reset\n1,1,1,1,0,0\n0,0,0,1,0,1\n");
        const Rows trace = model.rows("trace", {"--trials", "2", "--layers", "Hidden", "--vars", "Ge", "--set",
                                                "Prjn:Prjn.Com.Delay=30"});
        std::array<double, 2> sums{};
        for (size_t row = 0; row < trace.size(); ++row) {
            sums.at(static_cast<size_t>(trace.number(row, "Trial"))) += trace.number(row, "Ge");
        }
        QVERIFY(sums[0] > 0);
        QCOMPARE(sums[1], 0.0);
    }

    void theGivenTableIsTheOneTested() {
        Copier model({"1000>1000", "0100>0100"});
        model.edit("model.toml", "[train]",
                   "[[stage]]\nname = \"A\"\npatterns = \"patterns.tsv\"\n"
                   "[[test]]\nname = \"T\"\npatterns = \"patterns.tsv\"\n[train]");
        model.write("new.tsv", tableOf({"1000>0100", "0010>0010", "0001>1000"}));
        QCOMPARE(columnOf(model.rows("test", {"--patterns", "new.tsv"}), "Err"), "101");
        const Rows trace = model.rows(
            "trace", {"--patterns", "new.tsv", "--layers", "Output", "--vars", "Targ", "--every", "100"});
        QCOMPARE(columnOf(trace, "Targ"), "0100");
        for (const Outcome& refused : {model.axon("run", {"--patterns", "new.tsv"}),
                                       model.axon("test", {"--patterns", "new.tsv", "--test", "T"})}) {
            QCOMPARE(refused.status, 2);
            AXON_VERIFY_CONTAINS(refused.err, "of its own");
        }
    }

    void aTestScoresCompareLayers() {
        Copier model({"1000>1000", "0100>0010", "0001>0001"}, "compare");
        QCOMPARE(columnOf(model.rows("test"), "Err"), "010");
        model.edit("model.toml", "[train]", "[[test]]\nname = \"T\"\n[train]");
        QCOMPARE(model.rows("run").text(0, "T_PctErr"), "0.3333333");
    }

    void aPulvinarIsScoredInANamedTestToo() {
        SmallModel model;
        model.edit("model.toml", "[[path]]", R"([[layer]]
name = "Pulvinar"
kind = "TRCLayer"
shape = [1, 3]
[[params]]
select = "#Pulvinar"
set = { "Layer.Driver" = "Input" }
[[test]]
name = "T"
[[path]])");
        model.edit("model.toml", R"(type = "target")", R"(type = "input")");
        QCOMPARE(columnOf(Rows(model.axon("test").out), "Err"), "11");
        QCOMPARE(columnOf(Rows(model.axon("test", {"--test", "T"}).out), "Err"), "11");
    }

    void answersAreJudgedByPatternsAndNotByNames() {
        const Rows rows =
            Copier({"1000>1000", "0100>1000", "0100>0100", "0000>0010", "0011>0001", "0001>0001"}).rows("test");
        // Right, another class, right, silent, a tie, right.
        QCOMPARE(columnOf(rows, "Closest"), "010110");
        QCOMPARE(columnOf(rows, "Argmax"), "010110");
    }

    void closestKnowsTheModelsPatternsToo() {
        Copier model({"1100>1100", "1110>1110"});
        model.write("few.tsv", tableOf({"1110>1100", "0001>0001"}));
        QCOMPARE(columnOf(model.rows("test", {"--patterns", "few.tsv"}), "Closest"), "10");
        QCOMPARE(columnOf(Copier({"1000>1000", "0100>1000", "0000>1000"}).rows("test"), "Closest"), "011");
    }

    void silenceIsRightOnlyWhereItIsWanted() {
        const Rows rows = Copier({"0000>0000", "1000>0000", "1000>1000"}).rows("test");
        QCOMPARE(columnOf(rows, "Closest"), "010");
        QCOMPARE(columnOf(rows, "Argmax"), "--0");
    }

    void argmaxTakesThePoolsOfALayerThatHasThem() {
        const Copier model({"1000>0100", "1000>0011", "1110>1100", "1010>1100"}, "target", "[1, 2, 1, 2]");
        QCOMPARE(columnOf(model.rows("test"), "Argmax"), "0101");
    }

    void anUntrainedNetworkIsCalledOne() {
        const SmallModel model;
        AXON_VERIFY_CONTAINS(model.axon("test").err, "untrained", "--weights");
        (void)model.output("run", {"--save-weights", "a.wts"});
        QCOMPARE(model.axon("test", {"--weights", "a.wts"}).err, "");
        QCOMPARE(model.axon("test", {"--set", "Prjn:Prjn.Learn.Learn=false"}).err, "");
    }

    void aLearningRateOfZeroHoldsTheWeights() {
        const Classifier model("axon", 1);
        const auto sums = [&](const std::string& epochs) {
            (void)model.output("run", {"--set", "Prjn:Prjn.Learn.Lrate.Base=0", "--epochs", epochs,
                                       "--save-weights", "a.wts"});
            return columnOf(Rows(runAxon({"inspect", "a.wts"}, model.path()).out), "Sum");
        };
        QCOMPARE(sums("30"), sums("1"));
    }
};

QTEST_GUILESS_MAIN(ScoresTest)
#include "scores_test.moc"
