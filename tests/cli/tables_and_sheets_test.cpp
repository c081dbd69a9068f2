#include "core/formats/gzip.hpp"
#include "core/formats/table.hpp"
#include "core/formats/text.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/tables.hpp"

#include <fmt/core.h>

using namespace axon;
using namespace axon::test;

namespace {

const std::string inputs = "Input_0,Input_1,Input_2";
const std::string headings = inputs + ",Output_0,Output_1\n";

std::string refusalIn(const Outcome& outcome) {
    return outcome.status == 2 && outcome.out.empty() ? outcome.err : "not refused: " + outcome.err;
}

std::string refusalOf(SmallModel& model, const std::string& table) {
    model.write("t.csv", table);
    return refusalIn(model.axon("run", {"--patterns", "t.csv"}));
}

// What the units of Input get from the first row.
std::string inputFrom(SmallModel& model, const std::string& table) {
    model.write("t.csv", table);
    const Rows rows =
        model.rows("trace", {"--patterns", "t.csv", "--layers", "Input", "--vars", "Ext", "--every", "200"});
    std::string values;
    for (size_t row = 0; row < rows.size(); ++row) {
        values += (row == 0 ? "" : " ") + rows.text(row, "Ext");
    }
    return values;
}

std::string repeated(std::string_view text, size_t count) {
    std::string all;
    while (count-- > 0) {
        all += text;
    }
    return all;
}

std::string zipped(const TempFolder& folder, std::string_view text) {
    GzipWriter writer(folder / "part.gz");
    writer.write(text);
    writer.commit();
    return bytesOf(folder / "part.gz");
}

// A small gzip file in which `item` is repeated for so many times 16 MiB.
void writeRepeats(TempFolder& folder, const std::string& name, std::string_view head, std::string_view item,
                  size_t parts) {
    folder.write(name, zipped(folder, head) +
                           repeated(zipped(folder, repeated(item, (1U << 24U) / item.size())), parts));
}

Outcome checkWithinOneGigabyte(const SmallModel& model, const std::string& options) {
#ifdef __SANITIZE_ADDRESS__
    const std::string limit; // the sanitizer itself reserves terabytes
#else
    const std::string limit = "ulimit -v 1000000; ";
#endif
    return runProgram("/bin/sh",
                      {"-c", limit + "exec \"$0\" check . " + options, (programFolder() / "axon").string()},
                      model.path());
}

} // namespace

class TablesAndSheetsTest : public QObject {
    Q_OBJECT

private slots:
    void columnsThatDoNotFitAreRefused() {
        SmallModel model;
        AXON_VERIFY_CONTAINS(refusalOf(model, "Input_0,Input_1,Output_0,Output_1\n1,0,1,0\n"), "t.csv:1",
                             "has 2 values", "1x3", "Input_0 to Input_2");
        AXON_VERIFY_CONTAINS(refusalOf(model, "Input_3," + headings + "1,1,0,0,1,0\n"), "has 4 values");
        AXON_VERIFY_CONTAINS(refusalOf(model, inputs + ",Output\n1,0,0,0\n0,1,0,1\n"), "class numbers",
                             "Output_0 to Output_1");
        AXON_VERIFY_CONTAINS(refusalOf(model, inputs + ",Output\n1,0,0,cat\n"), "text",
                             "a unit for each class");
        AXON_VERIFY_CONTAINS(refusalOf(model, headings + "1,0,0,,\n0,1,0,,\n"), "Output is empty in every row");
        AXON_VERIFY_CONTAINS(refusalOf(model, "a,b,c,Output_0,Output_1\n1,0,0,1,0\n"), "Input_0 to Input_2");
        model.edit("model.toml", "[1, 2]", "[1, 1]");
        AXON_VERIFY_CONTAINS(refusalOf(model, inputs + ",Output\n1,0,0,0\n0,1,0,2\n"), "class numbers");
    }

    void theTablesOfTestsAndStagesAreCheckedToo() {
        for (const char* part : {"test", "stage"}) {
            SmallModel model;
            model.write("t.csv", headings + "9,0,0,1,0\n");
            model.edit("model.toml", "[train]",
                       fmt::format("[[{}]]\nname = 'A'\npatterns = 't.csv'\n[train]", part));
            AXON_VERIFY_CONTAINS(refusalIn(model.axon("check")), "t.csv:2", "input_range");
        }
    }

    void typedColumnsReachTheRightUnitsOrAreRefused() {
        SmallModel model;
        model.edit("model.toml", "[1, 3]", "[2, 3]");
        const auto table = [](const std::string& shape, const std::vector<std::string>& indexes) {
            std::string text = "%Input[2:0,0]<2:" + shape + ">";
            for (const std::string& index : indexes) {
                text += ",%Input[2:" + index + "]";
            }
            return text + ",%Output[1:0]<1:2>,%Output[1:1]\n1,1,1,0,0,0.5,1,0\n";
        };
        QCOMPARE(inputFrom(model, table("2,3", {"0,1", "0,2", "1,0", "1,1", "1,2"})), "1 1 1 0 0 0.5");
        // The C++ emergent's, which must stay so when the window saves it.
        QCOMPARE(inputFrom(model, table("3,2", {"1,0", "2,0", "0,1", "1,1", "2,1"})), "1 1 1 0 0 0.5");
        Warnings warnings;
        writeTable(model / "again.csv", readTable(model / "t.csv", warnings));
        QCOMPARE(inputFrom(model, bytesOf(model / "again.csv")), "1 1 1 0 0 0.5");
        AXON_VERIFY_CONTAINS(refusalOf(model, table("3,2", {"0,1", "1,0", "1,1", "2,0", "2,1"})), "is 3x2",
                             "is 2x3", "height first");
        AXON_VERIFY_CONTAINS(refusalOf(model, table("1,6", {"0,1", "0,2", "0,3", "0,4", "0,5"})), "is 1x6",
                             "is 2x3");
        AXON_VERIFY_CONTAINS(refusalOf(model, table("2,3", {"0,1", "0,2", "1,0", "1,2", "1,1"})), "moved",
                             "field 5", "[2:1,1] belongs");
    }

    void aSlipInALaterHeadingGetsAWarning() {
        SmallModel model;
        model.write("t.tsv", "%A[1:0]<1:3>\t%AA[1:1]\t%A[1:2]\t%B[1:0]<1:2>\t%A[1:1]\n1\t2\t4\t8\t16\n");
        const Outcome outcome = runAxon({"inspect", "t.tsv"}, model.path());
        AXON_VERIFY_CONTAINS(outcome.out, "\nA\t3\t1\t7\t", "\nB\t2\t1\t24\t");
        AXON_VERIFY_CONTAINS(outcome.err, "\"%AA[1:1]\" stands among those of \"A\"");
    }

    void inputsAreRefusedOrRescaled() {
        SmallModel model;
        QCOMPARE(inputFrom(model, headings + "2,-2,0,1,0\n"), "2 -2 0");
        const std::string pixels = headings + "4,8,12,1,0\n0,16,0,0,1\n";
        AXON_VERIFY_CONTAINS(refusalOf(model, pixels), "t.csv:3", "value 1 of the column Input is 16",
                             "input_range = [0, 16]");
        model.edit("model.toml", "[1, 3]", "[1, 3]\ninput_range = [0, 1]");
        QCOMPARE(inputFrom(model, pixels), "4 8 12");
        model.edit("model.toml", "[0, 1]", "[4, 20]");
        QCOMPARE(inputFrom(model, pixels), "0 0.25 0.5");
        AXON_VERIFY_CONTAINS(refusalOf(model, headings + "255,0,0,1,0\n"), "255", "[4, 20]");
        model.edit("model.toml", "\"axon\"", "\"leabra\"");
        AXON_VERIFY_CONTAINS(model.axon("convert", {"--to", "axon"}).out, "input_range = [4, 20]\n");
        model.edit("model.toml", "[4, 20]", "[4, 4]");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("check")), "model.toml:8", "low below high");
    }

    void gzippedFilesAreToldApartAndRead() {
        SmallModel model;
        model.write("t.gz", zipped(model, bytesOf(model / "patterns.tsv")));
        model.write("s.gz", zipped(model, R"({"Layer.Inhib.Layer.Gi": "1.25"})"));
        QCOMPARE(model.output("run", {"--patterns", "t.gz"}), model.output("run"));
        AXON_VERIFY_CONTAINS(runAxon({"inspect", "t.gz"}, model.path()).out, "\nInput\t3\t2\t4\tColumn");
        AXON_VERIFY_CONTAINS(runAxon({"inspect", "s.gz"}, model.path()).out, "\nBase\t\t1\t\tSet");
        AXON_VERIFY_CONTAINS(refusalIn(runAxon({"inspect", "model.toml"}, model.path())), "a model file");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("check", {"--weights", "t.gz"})), "not a weights file");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("check", {"--params", "model.toml"})), "a model file");
        AXON_VERIFY_CONTAINS(refusalOf(model, R"({"Layers": []})"), "a weights file, not a table");
        Warnings warnings;
        writeTable(model / "w.csv.gz", readTable(model / "t.gz", warnings));
        QVERIFY(bytesOf(model / "w.csv.gz").starts_with("\x1F\x8B"));
        QVERIFY(readUnzipped(model / "w.csv.gz", 999).starts_with("$Name,"));
    }

    void aTableIsReadInTheEncodingThatIsNamed() {
        SmallModel model;
        model.write("wide.tsv", fromUtf8(bytesOf(model / "patterns.tsv"), "", "UTF-16"));
        model.edit("model.toml", "[train]", "[[test]]\nname = 'Own'\npatterns = 'patterns.tsv'\n[train]");
        QCOMPARE(model.output("run", {"--patterns", "wide.tsv", "--encoding", "UTF-16"}), model.output("run"));
        QCOMPARE(runAxon({"inspect", "wide.tsv", "--encoding", "UTF-16"}, model.path()).status, 0);
        model.edit("patterns.tsv", "right", "\xC4\xE0");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("test")), "patterns.tsv:3", "UTF-8", "--encoding");
        QCOMPARE(Rows(model.axon("test", {"--encoding", "windows-1251"}).out).text(1, "Name"), "Да");
        model.edit("model.toml", "name =", "encoding = 'windows-1251'\nname =");
        QCOMPARE(Rows(model.axon("test", {"--test", "Own"}).out).text(1, "Name"), "Да");
    }

    void tomlSheetsAreRead() {
        SmallModel model;
        model.write("s.toml", "[[Base]]\nSel = 'Layer'\n[Base.Params]\n'Layer.Inhib.Layer.Gi' = '1.25'\n"
                              "[[Loose]]\nSel = '#Output'\nParams = {Layer.Inhib.Layer.Gi = 0.5}\n");
        AXON_VERIFY_CONTAINS(model.output("params", {"--params", "s.toml", "--param-set", "Loose"}),
                             "\nHidden\tLayer.Inhib.Layer.Gi\t1.25\t", "\nOutput\tLayer.Inhib.Layer.Gi\t0.5\t");
        AXON_VERIFY_CONTAINS(runAxon({"inspect", "s.toml"}, model.path()).out, "\nBase\t\t1\t\tSet\nLoose\t");
        model.edit("s.toml", "0.5}", "0.5");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("check", {"--params", "s.toml"})), "s.toml:7",
                             "not valid TOML");
    }

    void todaysSelectorsAndNamesApply() {
        const auto setBy = [](const std::string& model, const std::string& selector,
                              const std::string& setting) {
            const Outcome outcome = runAxon({"params", model, "--set", selector + ":" + setting});
            const Rows rows(outcome.out);
            std::string found = outcome.err;
            for (size_t row = 0; row < rows.size(); ++row) {
                found += rows.text(row, "Source") == selector
                             ? rows.text(row, "Element") + " " + rows.text(row, "Path") + ";"
                             : "";
            }
            return found;
        };
        QCOMPARE(setBy("ra25-leabra", ".BackPath", "Path.Off=false"),
                 "Hidden2ToHidden1 Prjn.Off;OutputToHidden2 Prjn.Off;");
        QCOMPARE(setBy("ra25-leabra", ".SuperLayer", "Layer.Off=false"),
                 "Hidden1 Layer.Off;Hidden2 Layer.Off;");
        QCOMPARE(setBy("ra25-leabra", ".InputLayer", "Layer.Off=false"), "Input Layer.Off;");
        QCOMPARE(setBy("ra25-leabra", ".TargetLayer", "Layer.Off=false"), "Output Layer.Off;");
        QCOMPARE(setBy("sir", ".GPiThalLayer", "Layer.GPiGate.NoGo=1"), "GPiThal Layer.Gate.NoGo;");
        QCOMPARE(setBy("sir", ".RWPredLayer", "Layer.RW.PredRange.Max=0.9"), "RWPred Layer.PredRange.Max;");
        AXON_VERIFY_CONTAINS(setBy("sir", ".MatrixPath", "Path.Trace.Decay=1"), "ToMatrixGo Prjn.Trace.Decay;");
        AXON_VERIFY_CONTAINS(setBy("fsa", ".PulvinarLayer", "Layer.Pulvinar.DriveScale=0.1"),
                             " Layer.TRC.DriveScale;");
    }

    void aSheetForTheOtherAlgorithmIsRefused() {
        SmallModel model;
        model.write("s.params", "{\"Layer.Inhib.Layer.Gi\": \"1.8\",\n\"Prjn.WtScale.Rel\": \"0.2\"}");
        AXON_VERIFY_CONTAINS(refusalIn(model.axon("run", {"--params", "s.params"})), "s.params:2",
                             "for the algorithm \"leabra\"", "Prjn.WtScale.Rel");
        model.edit("s.params", "Layer.Inhib.Layer.Gi", "Prjn.PrjnScale.Rel");
        const Outcome stale = model.axon("check", {"--params", "s.params"});
        QCOMPARE(stale.status, 0);
        AXON_VERIFY_CONTAINS(stale.err, "skipped the unknown parameter \"Prjn.WtScale.Rel\"");
    }

    void aPathWithNoSynapsesGetsAWarning() {
        for (const char* pattern : {"{type = 'random', p = 0.1}", "{type = 'rect', start = 9, wrap = false}"}) {
            SmallModel model;
            model.edit("model.toml", "to = \"Hidden\"", std::string("to = \"Hidden\"\npattern = ") + pattern);
            AXON_VERIFY_CONTAINS(model.axon("check").err, "model.toml:15", "InputToHidden has no synapses");
        }
    }

    void formulasAreGuardedAlikeEverywhere() {
        SmallModel model;
        for (const auto& [name, shown] : {std::pair<std::string, std::string>{"+A1+A2", "'+A1+A2"},
                                          {"-2+3", "'-2+3"},
                                          {"+A1", "'+A1"},
                                          {"@A", "'@A"},
                                          {"+food", "+food"},
                                          {"-0.5", "-0.5"}}) {
            model.write("t.csv", fmt::format("Name,{}{},1,0,0,1,0\n", headings, name));
            QCOMPARE(Rows(model.axon("test", {"--patterns", "t.csv"}).out).text(0, "Name"), shown);
            Warnings warnings;
            writeTable(model / "w.tsv", readTable(model / "t.csv", warnings));
            AXON_VERIFY_CONTAINS(bytesOf(model / "w.tsv"), "\n" + shown + "\t");
            QCOMPARE(readTable(model / "w.tsv", warnings).columns[0].texts[0], name);
        }
    }

    void smallFilesThatWouldGrowAreRefused() {
        SmallModel model;
        for (const auto& [option, head, item, cause] :
             {std::tuple{"--weights", R"({"Layers":[{"MetaData":{)", R"("a":"1",)", "keys in one"},
              {"--weights", R"({"Layers":[)", R"({"Layer":"Q"},)", "1000 layers"},
              {"--weights", R"({"Layers":[{"Layer":"Q","Paths":[)", R"({"From":"Q"},)", "10000 paths"},
              {"--weights", R"({"Layers":[{"Layer":"Q","Paths":[{"Rs":[)", R"({"Ri":0},)", "before \"From\""},
              {"--params", "[", "1,", "unzips to more than"},
              {"--patterns", "A,B\n", "1,1\n", "unzips to more than"}}) {
            writeRepeats(model, "f.gz", head, item, 128);
            AXON_VERIFY_CONTAINS(refusalIn(checkWithinOneGigabyte(model, option + std::string(" f.gz"))),
                                 "f.gz", cause, "limit");
        }
        model.write("s.params", "[" + repeated("1,", 4'000'000) + "1]");
        AXON_VERIFY_CONTAINS(refusalIn(checkWithinOneGigabyte(model, "--params s.params")), "values", "limit");
        std::string wide = "Name";
        for (int unit = 0; unit < 100'000; ++unit) {
            wide += fmt::format(",Input_{}", unit);
        }
        model.write("t.csv", wide + "\na" + repeated(",1", 100'000) + "\n" + repeated("b,1\n", 20'000));
        AXON_VERIFY_CONTAINS(refusalIn(checkWithinOneGigabyte(model, "--patterns t.csv")), "leave out",
                             "limit");
    }

    void aNetworkPastTheMemoryLimitIsRefused() {
#ifdef __SANITIZE_ADDRESS__
        QSKIP("the sanitizer cannot run under ulimit -v");
#endif
        SmallModel model;
        model.edit("model.toml", "[3, 4]", "[100, 100]");
        model.edit("model.toml", "to = \"Output\"", "to = \"Hidden\"");
        AXON_VERIFY_CONTAINS(refusalIn(checkWithinOneGigabyte(model, "")), "model.toml:", "HiddenToHidden",
                             "may use 1.0 GB");
    }

    void manyWarningsOfAKindAreCounted() {
        SmallModel model;
        std::string unused;
        std::string unknown;
        for (int i = 0; i < 20'000; ++i) {
            unused += fmt::format("c{}x,", i);
            unknown += fmt::format(R"(, "Layer.X{}": 1)", i);
        }
        model.write("t.csv", unused + headings + repeated("1,", 20'004) + "1\n");
        model.write("s.params", R"({"Layer.Off": false)" + unknown + "}");
        const Outcome outcome = model.axon("check", {"--patterns", "t.csv", "--params", "s.params"});
        AXON_VERIFY_CONTAINS(outcome.err, "\"c0x\" is not used", "19995 more warnings", "19900 more warnings");
        QCOMPARE(std::ranges::count(outcome.err, '\n'), 107);
    }
};

QTEST_GUILESS_MAIN(TablesAndSheetsTest)
#include "tables_and_sheets_test.moc"
