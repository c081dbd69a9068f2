#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <fmt/core.h>

#include <cmath>

using namespace axon::test;
namespace fs = std::filesystem;

namespace {

fs::path emergentFile(const std::string& name) {
    return sharedFolder() / "reference/emergent-files" / name;
}

std::string succeed(const std::vector<std::string>& arguments, const fs::path& folder = {}) {
    const auto outcome = runAxon(arguments, folder);
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.err);
    }
    return outcome.out;
}

std::string inspect(const std::string& name) {
    return succeed({"inspect", emergentFile(name)});
}

double total(const Rows& rows, const std::string& column) {
    double sum = 0;
    for (size_t row = 0; row < rows.size(); ++row) {
        sum += rows.number(row, column);
    }
    return sum;
}

std::string refusal(const std::vector<std::string>& arguments) {
    const auto outcome = runAxon(arguments);
    return outcome.status == 2 && outcome.out.empty() ? outcome.err : "not refused";
}

} // namespace

class FilesVerbsTest : public QObject {
    Q_OBJECT

private slots:
    void inspectsEmergentTables() {
        AXON_SKIP_WITHOUT_SHARED();
        for (const char* name : {"random_5x5_25.dat", "random_5x5_25_gen.csv"}) {
            AXON_VERIFY_CONTAINS(inspect(name), "Name\tShape\tCount\tSum", "\nName\t\t25\t\t",
                                 "\nInput\t5,5\t25\t150\t", "\nOutput\t5,5\t25\t150\t");
        }
        AXON_VERIFY_CONTAINS(inspect("train_ab.tsv"), "\nInput\t6,2,3,4\t10\t360\t",
                             "\nECout\t6,2,3,4\t10\t360\t");
        AXON_VERIFY_CONTAINS(inspect("emer_simple_lines_5x5_rec.dat"), "\nInput\t5,5\t6\t30\t",
                             "\nOutput\t5,5\t6\t30\t");
        const auto log = inspect("objrec_train1.epc.csv");
        QCOMPARE(Rows(log).size(), 9U);
        AXON_VERIFY_CONTAINS(log, "\nEpoch\t\t50\t1225\t", "\nSSE\t\t50\t12.14971\t", "\nPctErr\t\t50\t7.93\t",
                             "\nCosDiff\t\t50\t42.1597\t", "\nV1 ActAvg\t", "\nOutput ActAvg\t");
    }

    // The sum of each unit's index times its input catches a transposed read.
    void emergentTablesReachTheRightUnits() {
        AXON_SKIP_WITHOUT_SHARED();
        struct Fact {
            std::string file, layer, shape;
            size_t rows;
            double weighted;
            std::string firstName, lastName;
        };
        const char* const quotedName = "checks \"and balances\"";
        for (const Fact& fact : std::vector<Fact>{
                 {"random_5x5_25.dat", "Input", "5, 5", 25, 1907, "evt_0", "evt_24"},
                 {"random_5x5_25.dat", "Output", "5, 5", 25, 1736, "evt_0", "evt_24"},
                 {"random_5x5_25_gen.csv", "Input", "5, 5", 25, 1893, "", ""},
                 {"random_5x5_25_gen.csv", "Output", "5, 5", 25, 1812, "", ""},
                 {"train_ab.tsv", "Input", "6, 2, 3, 4", 10, 25765, "ab_0", "ab_9"},
                 {"train_ab.tsv", "ECout", "6, 2, 3, 4", 10, 25765, "ab_0", "ab_9"},
                 {"emer_simple_lines_5x5_rec.dat", "Input", "5, 5", 6, 353, quotedName, "random"},
                 {"emer_simple_lines_5x5_rec.dat", "Output", "5, 5", 6, 348, quotedName, "random"}}) {
            TempFolder folder;
            const auto model = folder.write(
                "m.toml",
                fmt::format("algorithm = 'leabra'\n[[layer]]\nname = '{}'\ntype = 'input'\nshape = [{}]\n",
                            fact.layer, fact.shape));
            const Rows trace(succeed({"trace", model, "--patterns", emergentFile(fact.file), "--vars", "Ext",
                                      "--every", "100", "--trials", std::to_string(fact.rows)}));
            double weighted = 0;
            for (size_t row = 0; row < trace.size(); ++row) {
                weighted += trace.number(row, "Unit") * trace.number(row, "Ext");
            }
            QCOMPARE(weighted, fact.weighted);
            const Rows trials(succeed({"test", model, "--patterns", emergentFile(fact.file)}));
            QCOMPARE(trials.size(), fact.rows);
            QCOMPARE(trials.text(0, "Name"), fact.firstName);
            QCOMPARE(trials.text(fact.rows - 1, "Name"), fact.lastName);
        }
    }

    void inspectsEmergentWeights() {
        AXON_SKIP_WITHOUT_SHARED();
        const Rows cats(inspect("cats_dogs.wts"));
        QCOMPARE(cats.size(), 12U);
        QCOMPARE(total(cats, "Count"), 360);
        for (size_t row = 0; row < cats.size(); ++row) {
            QCOMPARE(cats.number(row, "Sum"), 10);
        }
        const Rows pcore(inspect("pcore_good.wts.gz"));
        QCOMPARE(pcore.size(), 25U);
        QCOMPARE(total(pcore, "Count"), 13075);
        QVERIFY(std::abs(total(pcore, "Sum") - 9060.014) < 0.002);
        QCOMPARE(pcore.text(0, "Name"), "VGPePrToVGPi");
        QCOMPARE(pcore.number(0, "Count"), 625);
        QCOMPARE(pcore.number(0, "Sum"), 469.4436);
    }

    void inspectsEmergentSheets() {
        AXON_SKIP_WITHOUT_SHARED();
        const auto sets = inspect("ra25_std.params");
        QCOMPARE(Rows(sets).size(), 4U);
        AXON_VERIFY_CONTAINS(sets, "\nBase\t\t5\t", "\nDefaultInhib\t\t2\t", "\nNoMomentum\t\t1\t",
                             "\nWtBalOn\t\t1\t");
        const auto dump = emergentFile("ra25_dump.params");
        AXON_VERIFY_CONTAINS(refusal({"inspect", dump}), "ra25_dump.params:1");
        AXON_VERIFY_CONTAINS(refusal({"check", "ra25", "--params", dump}), "ra25_dump.params:1");
    }

    void emergentSetsApplyOneAtATime() {
        AXON_SKIP_WITHOUT_SHARED();
        const auto with = [](const char* set) {
            return succeed(
                {"params", "ra25-leabra", "--params", emergentFile("ra25_std.params"), "--param-set", set});
        };
        AXON_VERIFY_CONTAINS(with("Base"), "\nOutput\tLayer.Inhib.Layer.Gi\t1.4\t", "WtBal.On\tfalse\tPrjn",
                             "Momentum.On\ttrue\tPrjn", "Norm.On\ttrue\tPrjn", "WtScale.Rel\t0.2\t.Back");
        AXON_VERIFY_CONTAINS(with("DefaultInhib"), "\nOutput\tLayer.Inhib.Layer.Gi\t1.8\t");
        AXON_VERIFY_CONTAINS(with("NoMomentum"), "Momentum.On\tfalse\tPrjn", "Norm.On\tfalse\tPrjn");
        AXON_VERIFY_CONTAINS(with("WtBalOn"), "WtBal.On\ttrue\tPrjn");
    }

    void inspectGoesByContent() {
        TempFolder folder;
        for (const auto& [sample, kind] : {std::pair{"patterns.tsv", "Column"},
                                           std::pair{"weights.wts", "Path"}, std::pair{"sets.params", "Set"}}) {
            for (const char* name : {"é a.csv", "é a.wts", "é a.params"}) {
                const auto file =
                    folder.write(name, "\xEF\xBB\xBF" + bytesOf(sourceFolder() / "tests/samples/v1" / sample));
                QCOMPARE(Rows(succeed({"inspect", file})).text(0, "Kind"), kind);
            }
        }
        AXON_VERIFY_CONTAINS(refusal({"inspect", folder.write("a.txt", "Dear all\nhello\n")}), "a.txt");
        AXON_VERIFY_CONTAINS(refusal({"inspect", folder.write("empty", "")}), "empty");
        AXON_VERIFY_CONTAINS(refusal({"inspect", folder / "absent"}), "absent");
    }

    void shortRowsHaveEmptyCellsUnlessInDoubt() {
        TempFolder folder;
        const std::string start = "Name,In_0,In_1\na,1,2\n";
        const auto outcome = runAxon({"inspect", folder.write("t.csv", start + "b,4\n")});
        AXON_VERIFY_CONTAINS(outcome.out, "\nIn\t2\t2\t7\t");
        AXON_VERIFY_CONTAINS(outcome.err, "t.csv:3", "empty cell", "In_1");
        AXON_VERIFY_CONTAINS(refusal({"inspect", folder.write("t.csv", start + "b,4")}), "t.csv:3",
                             "cut short");
        AXON_VERIFY_CONTAINS(refusal({"inspect", folder.write("t.csv", start + "b 1 2\n")}), "t.csv:3",
                             "separator");
    }

    void listsOfWeightsAreStrictJson() {
        TempFolder folder;
        const auto withWeights = [&](const std::string& list) {
            return folder.write("w.wts", R"({"Layers":[{"Layer":"B","Prjns":[{"From":"A","Rs":[{"Ri":0,)"
                                         "\"Si\":[0,1,2,3],\n\"Wt\":[" +
                                             list + "]}]}]}]}");
        };
        AXON_VERIFY_CONTAINS(succeed({"inspect", withWeights("1, -0.5,\n25e-2,2")}), "\nAToB\t\t4\t2.75\t");
        for (const std::string item :
             {"01", "1.", "1.e1", ".5", "+1", "-", "-inf", "1e", "1e99", "1 2", "", "0x1"}) {
            AXON_VERIFY_CONTAINS(refusal({"inspect", withWeights("1,1,\n" + item + ",1")}), "w.wts:3");
        }
        AXON_VERIFY_CONTAINS(refusal({"inspect", withWeights("1,1,1,1,")}), "not valid JSON");
    }

    void convertsByGeneralRules() {
        TempFolder folder;
        folder.write("é 1/p.csv", "In_0,Out_0\n1,1\n");
        folder.write("é 1/model.toml", R"(algorithm = "leabra"
layer = [{name = "In", type = "input", shape = [1, 1]}, {name = "H", shape = [2, 2]},
         {name = "Out", type = "target", shape = [1, 1]}]
path = [{from = "In", to = "H"}, {from = "H", to = "Out"}]
train = {patterns = "p.csv", minus_cycles = 30, plus_cycles = 0, stimulus_cycles = [5, 20]}
view = {variable = "ActQ0", scope = "Vm AvgL"}
[[params]]
select = "Layer"
set = {"Layer.Inhib.Layer.Gi" = 2.7, "Layer.Inhib.ActAvg.Init" = 0.3, "Layer.Act.Gbar.E" = 0.7}
[[params]]
select = "Path"
set = {"Path.WtScale.Abs" = 2, "Prjn.WtInit.Var" = 0.1, "Prjn.Learn.Lrate" = 0.02}
[[params]]
select = "Layer"
param_set = "Hebb"
set = {"Layer.Learn.AvgL.Gain" = 3}
)");
        const auto outcome = runAxon({"convert", "é 1", "--to", "axon"}, folder.path());
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "renamed Prjn.WtInit.Var to Prjn.SWt.Init.Var", "Gi from 2.7 to 1.65",
                             "dropped Layer.Learn.AvgL.Gain", "renamed ActQ0 to ActPrv", "dropped AvgL");
        AXON_VERIFY_CONTAINS(outcome.out, "minus_cycles = 60\nplus_cycles = 0\n", "epochs = 200",
                             "stimulus_cycles = [10, 40]", "scope = [\"Vm\"]");
        AXON_VERIFY_CONTAINS(
            succeed({"params", folder.write("else/where.toml", outcome.out), "--param-set", "Hebb"}),
            "\nH\tLayer.Inhib.Layer.Gi\t1.65\t", "\nIn\tLayer.Inhib.Layer.Gi\t0.9\t",
            "\nH\tLayer.Inhib.ActAvg.Init\t0.12\t", "\nOut\tLayer.Inhib.ActAvg.Init\t0.3\t", "Gbar.E\t0.7\t",
            "PrjnScale.Abs\t2\t", "Lrate.Base\t0.2\t");
    }

    void convertRefusesWhatItCannotDo() {
        AXON_VERIFY_CONTAINS(refusal({"convert", "ra25", "--to", "axon"}), "model.toml:", "already");
        AXON_VERIFY_CONTAINS(refusal({"convert", "ra25-leabra", "--to", "leabra"}), "--to", "\"axon\"");
        AXON_VERIFY_CONTAINS(refusal({"convert", "ra25-leabra"}), "--to axon");
        TempFolder folder;
        const auto typo =
            folder.write("m.toml", "algorithm = 'leabra'\nlayer = [{name = 'A', shape = [1, 1]}]\n"
                                   "params = [{select = 'Layer', set = {'Layer.Act.Gbar.X' = 1}}]");
        AXON_VERIFY_CONTAINS(refusal({"convert", typo, "--to", "axon"}), "m.toml:3", "did you mean");
    }

    void everyLeabraCaseConverts() {
        TempFolder folder;
        int converted = 0;
        for (const auto& entry : fs::directory_iterator(sourceFolder() / "tests/reference/traces")) {
            if (entry.path().filename().string().starts_with("leabra-")) {
                const auto twin = folder.write("twin.toml", succeed({"convert", entry.path(), "--to", "axon"}));
                AXON_VERIFY_CONTAINS(succeed({"check", twin}), "\tNetwork\taxon\t");
                ++converted;
            }
        }
        QVERIFY(converted >= 10);
    }
};

QTEST_GUILESS_MAIN(FilesVerbsTest)
#include "files_verbs_test.moc"
