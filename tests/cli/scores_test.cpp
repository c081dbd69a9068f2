// What `axon test` and the model's measures say of a network.

#include "tests/cli/scored_models.hpp"
#include "tests/support/expect.hpp"

#include <array>

using namespace axon::test;

namespace {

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
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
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
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
            Classifier model(algorithm, 1);
            (void)model.output("run", {"--epochs", "10", "--save-weights", "tested.wts"});
            model.edit("model.toml", "name = \"After\"", "name = \"After\", every = 0");
            (void)model.output("run", {"--epochs", "10", "--save-weights", "alone.wts"});
            QVERIFY(bytesOf(model / "tested.wts") == bytesOf(model / "alone.wts"));
        }
    }

    void theOrderOfIndependentRowsCannotMatter() {
        for (unsigned seed = 1; seed <= 3; ++seed) {
            QVERIFY(Classifier("leabra", seed).testsAlikeInAnotherOrder());
            QVERIFY(Classifier("axon", seed).testsAlikeInAnotherOrder());
            QVERIFY(Classifier("axon2", seed).testsAlikeInAnotherOrder());
        }
        QVERIFY(Classifier("axon", 4).testsAlikeInAnotherOrder({"--set", "Layer:Layer.Act.Decay.KNa=0.5"}));
        QVERIFY(Classifier("axon", 5).testsAlikeInAnotherOrder({"--test", "After"}));
    }

    void sequencesKeepTheirCarryOver() {
        QVERIFY(!Classifier("axon", 1, "order = 'sequential'").testsAlikeInAnotherOrder());
        QVERIFY(!Classifier("axon", 1, "reset = 'Reset'").testsAlikeInAnotherOrder());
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

    void aRowWithNoTargetIsNeitherRightNorWrong() {
        Copier model({"1000>0100", "0100>0100", "0010>0001"});
        model.edit("patterns.tsv", "1\t0\t0\t0\t0\t1\t0\t0", "1\t0\t0\t0\t\t\t\t");
        QCOMPARE(columnOf(Rows(model.axon("test").out), "Err"), "-01");
        QCOMPARE(Rows(model.axon("run").out).text(0, "PctErr"), "0.5");
    }

    void aPulvinarIsScoredInANamedTestToo() {
        SmallModel model;
        model.edit("model.toml", "[[path]]",
                   "[[layer]]\nname = 'Pulvinar'\nkind = 'TRCLayer'\nshape = [1, 3]\n"
                   "[[params]]\nselect = '#Pulvinar'\nset = { 'Layer.Driver' = 'Input' }\n"
                   "[[test]]\nname = 'T'\n[[path]]");
        model.edit("model.toml", "\"target\"", "\"input\"");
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
