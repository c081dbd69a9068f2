// Ordinary tables as patterns: reading, coding, holding out and pasting.

#include "core/document/starter.hpp"
#include "core/document/table_sets.hpp"
#include "core/editing/holdout.hpp"
#include "core/editing/paste_cells.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"

#include <algorithm>
#include <cmath>

using namespace axon;
using namespace axon::test;

namespace {

using Texts = std::vector<std::string>;
using Values = std::vector<double>;
using enum ColumnUse::Kind;
using enum ImportPlan::Coding;

const std::string pets = "pet,weight,legs,kind\nTom,4.5,4,cat\nRex,20.5,4,dog\nPip,0.5,2,bird\nKit,2.5,4,cat\n";

std::vector<LayerSpec> smallLayers() {
    return {{.name = "Input", .type = LayerType::Input, .shape = Shape::flat(2, 3)},
            {.name = "Hidden", .shape = Shape::flat(2, 2)},
            {.name = "Output", .type = LayerType::Target, .shape = Shape::flat(1, 2)}};
}

ImportedTable imported(const std::string& text, const std::function<void(ImportPlan&)>& change = {}) {
    const RawTable table = splitTable(decodeText(text, "t.csv"), "t.csv");
    ImportPlan plan = guessPlan(table, smallLayers());
    plan.coding = Rescaled;
    if (change) {
        change(plan);
    }
    return importTable(table, plan, smallLayers());
}

Values cellOf(const Table& table, const char* column, size_t row) {
    const std::span cell = findColumn(table, column)->cell(row);
    return {cell.begin(), cell.end()};
}

// Sixty rows of three classes, whose size is their number.
std::string manyRows() {
    std::string text = "id,size,class\n";
    for (int row = 0; row < 60; ++row) {
        text += fmt::format("r{0},{0},{1}\n", row, row < 30 ? "a" : (row < 50 ? "b" : "c"));
    }
    return text;
}

Table pasted(const std::string& text, const PasteSpot& spot) {
    SharedTable none;
    Table table = ownCopy(none);
    pasteCells(table, splitCells(text, "clipboard"), smallLayers(), spot);
    return table;
}

} // namespace

class ImportTest : public QObject {
    Q_OBJECT

private slots:
    void columnsBecomeLabelledLayers() {
        const ImportedTable result = imported(pets);
        QCOMPARE(result.layers[0].labels, (Texts{"weight", "legs"}));
        QCOMPARE(result.layers[1].labels, (Texts{"bird", "cat", "dog"}));
        QVERIFY(result.layers[1].shape == Shape::flat(1, 3));
        QCOMPARE(result.training->columns[0].texts, (Texts{"Tom", "Rex", "Pip", "Kit"}));
        QCOMPARE(cellOf(*result.training, "Input", 0), (Values{0.2F, 1}));
        QCOMPARE(cellOf(*result.training, "Output", 0), (Values{0, 1, 0}));
        QVERIFY(!result.test && result.notes.empty());
    }

    void otherSpellingsGiveTheSame_data() {
        QTest::addColumn<QString>("text");
        const QString clean = QString::fromStdString(pets);
        QTest::newRow("tabs") << QString(clean).replace(',', '\t');
        QTest::newRow("decimal commas") << QString(clean).replace(',', ';').replace('.', ',');
        QTest::newRow("windows") << "\uFEFF" + QString(clean).replace("\n", "\r\n");
        QTest::newRow("title") << "My pets, weighed\n\n" + clean;
        QTest::newRow("padded title") << "My pets,,,\n,,,\n" + clean + ",,,\n";
        QTest::newRow("empty columns") << "," + QString(clean).replace("\n", ",,\n,");
        QTest::newRow("quotes") << QString(clean).replace("cat", " \" cat \" ").trimmed();
    }

    void otherSpellingsGiveTheSame() {
        QFETCH(QString, text);
        const ImportedTable result = imported(text.toStdString());
        QCOMPARE(tableText("t", *result.training), tableText("t", *imported(pets).training));
        QCOMPARE(result.layers[0].labels, (Texts{"weight", "legs"}));
    }

    void aTableMayHaveNoHeadings() {
        const ImportedTable result = imported("1,5,10\n2,6,9\n3,7,10.0\n4,8,9\n");
        QCOMPARE(result.training->rowCount(), 4U);
        QCOMPARE(result.layers[0].labels, (Texts{"Column 1", "Column 2"}));
        QCOMPARE(result.layers[1].labels, (Texts{"9", "10"}));
        QCOMPARE(splitTable("1,5\n2,6\n", "t", {.headerLine = 1}).headings, (Texts{"1", "5"}));
    }

    void headingsThatNameLayersGoThere() {
        const RawTable table = splitTable("Output_0,Name,Input[0],input 1\n1,a,0,1\n0,b,1,0.5\n", "t");
        const ImportPlan plan = guessPlan(table, smallLayers());
        QVERIFY((plan.uses ==
                 std::vector<ColumnUse>{{Numbers, "Output"}, {Names}, {Numbers, "Input"}, {Numbers, "Input"}}));
        QCOMPARE(plan.coding, AsGiven);
    }

    void wordsInAnInputGetAUnitEach() {
        const ImportedTable result = imported("coat,age,class\nred,1,x\nblue,2,y\nred,3,x\nblue,5,y\n");
        QCOMPARE(result.layers[0].labels, (Texts{"coat: blue", "coat: red", "age"}));
        QCOMPARE(cellOf(*result.training, "Input", 2), (Values{0, 1, 0.5}));
    }

    void aSpreadNumberPeaksAtItsValue() {
        const ImportedTable result = imported(pets, [](ImportPlan& plan) { plan.coding = Spread; });
        QVERIFY(result.layers[0].shape == Shape::flat(2, 8));
        QCOMPARE(result.layers[0].labels[7], "weight 20.5");
        QCOMPARE(cellOf(*result.training, "Input", 2),
                 (Values{1, 0.607F, 0, 0, 0, 0, 0, 0, 1, 0.607F, 0, 0, 0, 0, 0, 0}));
    }

    void faultsAreNamedWithTheirPlace() {
        AXON_VERIFY_REFUSED(imported(pets + "Bob,heavy,4,dog\n"), "t.csv:6", "\"heavy\" under \"weight\"",
                            "not a number");
        AXON_VERIFY_REFUSED(imported(pets + "Bob,NA,4,dog\n"), "t.csv:6", "\"weight\"", "no value");
        AXON_VERIFY_REFUSED(imported(pets + "Bob,1,4\n"), "t.csv:6", "\"kind\"", "no value");
        AXON_VERIFY_REFUSED(imported(pets + "Bob,1,5,4,dog\n"), "t.csv:6", "5 cells");
        AXON_VERIFY_REFUSED(imported(pets + "Bob,\"1,000\",4,dog\n"), "t.csv:6", "ambiguous");
        AXON_VERIFY_REFUSED(imported(pets + "Bob,1e99,4,dog\n"), "t.csv:6", "too large");
        AXON_VERIFY_REFUSED(imported(pets + "\"Bob,1,4,dog\n"), "t.csv:6", "never closes");
        AXON_VERIFY_REFUSED(imported(pets, [](ImportPlan& plan) { plan.coding = AsGiven; }), "t.csv:2",
                            "rescale");
        AXON_VERIFY_REFUSED(imported(pets, [](ImportPlan& plan) { plan.uses[3] = {}; }), "layer Output");
        AXON_VERIFY_REFUSED(imported(pets, [](ImportPlan& plan) { plan.testShare = 0.01; }), "none to test");
        AXON_VERIFY_REFUSED(imported("a,b,class\n1,3 348,x\n2,4 100,y\n"), "t.csv:2", "not a number");
        AXON_VERIFY_REFUSED(imported("\n \n"), "t.csv", "no cells");
        AXON_VERIFY_REFUSED(imported("a,b\n"), "t.csv:1", "no rows");
    }

    void damagedTablesAreReadOrRefused() {
        for (size_t at = 0; at < pets.size(); ++at) {
            for (const char* slip : {"", ",", ";", "\t", "\n", "\"", "1e999", "\xFF"}) {
                for (const std::string& text :
                     {std::string(pets).replace(at, 1, slip), pets.substr(0, at) + slip}) {
                    try {
                        const ImportedTable result =
                            imported(text, [](ImportPlan& plan) { plan.coding = Spread; });
                        const Values& inputs = findColumn(*result.training, "Input")->numbers;
                        QVERIFY(
                            std::ranges::all_of(inputs, [](double value) { return value >= 0 && value <= 1; }));
                    } catch (const InputError& error) {
                        QVERIFY(!error.cause().empty());
                    }
                }
            }
        }
    }

    void rowsWithGapsCanBeLeftOut() {
        const ImportedTable result =
            imported(pets + "Bob,?,4,fish\n", [](ImportPlan& plan) { plan.leavesOutGaps = true; });
        QCOMPARE(tableText("t", *result.training), tableText("t", *imported(pets).training));
        QCOMPARE(result.notes, Texts{"Rows left out for their gaps: 1."});
    }

    void heldOutRowsAreStratifiedAndTeachNothing() {
        std::vector<Texts> splits;
        for (uint64_t seed = 1; seed <= 20; ++seed) {
            const auto split = [seed](ImportPlan& plan) {
                plan.testShare = 0.2;
                plan.seed = seed;
            };
            const ImportedTable result = imported(manyRows(), split);
            QCOMPARE(classesOf(*result.test, result.layers), (std::vector{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2}));
            const Values& trained = findColumn(*result.training, "Input")->numbers;
            const Values& tested = findColumn(*result.test, "Input")->numbers;
            QVERIFY(trained.size() == 48 && trained.front() == 0 && trained.back() == 1);
            QVERIFY(tested.front() >= 0 && tested.back() <= 1);
            const Texts& names = splits.emplace_back(result.test->columns[0].texts);
            QVERIFY(std::ranges::find_first_of(names, result.training->columns[0].texts) == names.end());
            QCOMPARE(imported(manyRows(), split).test->columns[0].texts, names);
        }
        QCOMPARE(std::ranges::count(splits, splits.front()), 1);
    }

    void everyClassKeepsARowToTrainOn() {
        const std::vector<size_t> rows = chooseTestRows({0, 1, 1, 2}, 0.9, 1);
        QVERIFY(rows == std::vector<size_t>{1} || rows == std::vector<size_t>{2});
    }

    void aModelTakesAnImportAndRunsIt() {
        Contents contents = starterModel(findAlgorithm("axon"));
        Extras extras;
        const RawTable table = splitTable(manyRows(), "/data/sizes.csv");
        const auto take = [&](double share) {
            const Model model = modelIn(contents, "m.toml");
            ImportPlan plan = guessPlan(table, model.layers);
            plan.testShare = share;
            takeImport(model, importTable(table, plan, model.layers), contents, extras);
            return modelIn(contents, "m.toml");
        };
        const Model model = take(0.1);
        QCOMPARE(namedFiles(model, FileRole::Patterns), (Texts{"sizes-train.tsv", "sizes-test.tsv"}));
        Simulation simulation(setupOf(model, contents, extras));
        simulation.beginNamedTest(heldOutName);
        simulation.step(Grain::Run);
        QCOMPARE(simulation.testLog().rowCount(), 6U);
        // Its rows would now be trained on.
        QVERIFY(take(0).tests.empty() && contents.otherTables.empty());
    }

    void pastedLinesAreRows() {
        const Table table = pasted("a\t1\t0\t0\t0\t0\t0,5\t1\t0\n=b\t0\t1\t\t0\t0\t0\t0\t1\n", {.row = 1});
        QCOMPARE(table.columns[0].texts, (Texts{"item0", "a", "=b"}));
        QCOMPARE(cellOf(table, "Input", 1), (Values{1, 0, 0, 0, 0, 0.5}));
        QVERIFY(std::isnan(cellOf(table, "Input", 2)[2]));
        QCOMPARE(cellOf(table, "Output", 2), (Values{0, 1}));
        QCOMPARE(cellOf(pasted("0\t1\n", {0, "Output"}), "Output", 0), (Values{0, 1}));
    }

    void aPastedPictureStaysUpright() {
        QCOMPARE(cellOf(pasted("1\t1\t0\n0\t0\t1\n", {0, "Input"}), "Input", 0), (Values{0, 0, 1, 1, 1, 0}));
    }

    void cellsThatDoNotFitAreRefusedOrImported() {
        AXON_VERIFY_REFUSED(pasted("1\t0\t1\n", {}), "clipboard", "6 for Input, then 2 for Output");
        AXON_VERIFY_REFUSED(pasted("0\t1\n0\tx\n", {0, "Output"}), "clipboard:2", "\"x\"", "not a number");
        AXON_VERIFY_REFUSED(pasted("0\t70\n", {0, "Output"}), "clipboard:1", "\"70\"", "rescale");
        QVERIFY(needsImport(splitCells("a\tb\n0\t1\n", ""), smallLayers(), {0, "Output"}));
        QVERIFY(needsImport(splitCells(pets, ""), smallLayers(), {}));
        QVERIFY(!needsImport(splitCells("1\t0\n0\t1\n", ""), smallLayers(), {0, "Output"}));
    }
};

QTEST_APPLESS_MAIN(ImportTest)
#include "import_test.moc"
