#include "core/formats/table.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"
#include "tests/support/tables.hpp"

#include <fmt/core.h>

#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace std::string_literals;

namespace {

// All that a table holds, as text that shows where two differ.
std::string describe(const Table& table) {
    std::string text;
    for (const Column& column : table.columns) {
        text += column.name;
        for (const int extent : column.shape) {
            text += fmt::format("/{}", extent);
        }
        for (const double number : column.numbers) {
            text += fmt::format(" {}", number);
        }
        for (const std::string& item : column.texts) {
            text += " <" + item + ">";
        }
        for (const size_t index : column.nonFinite) {
            text += fmt::format(" !{}", index);
        }
        text += "; ";
    }
    return text;
}

// The sum of a column, and the sum of flat index times value, which shows a transposed read.
std::pair<double, double> sums(const Table& table, std::string_view name) {
    const Column& column = *findColumn(table, name);
    std::pair<double, double> total;
    for (size_t i = 0; i < column.numbers.size(); ++i) {
        total.first += column.numbers[i];
        total.second += static_cast<double>(i % column.cellSize()) * column.numbers[i];
    }
    return total;
}

void addAnyCell(Column& column) {
    if (column.type == Column::Type::Text) {
        const std::vector<std::string> pieces{"a", "é", " ", "\t", "\n",  "\"", ",",  ";",
                                              "'", "=", "1", "$",  "[1:", "]",  "_H:"};
        std::string& text = column.texts.emplace_back();
        for (size_t length = pick(0, 5); length > 0; --length) {
            text += pieces[pick(0, pieces.size() - 1)];
        }
        return;
    }
    const auto any = *rc::gen::arbitrary<double>();
    const size_t special = pick(0, 9);
    if (special == 0) {
        column.nonFinite.push_back(column.numbers.size());
    }
    column.numbers.push_back(special <= 1                           ? std::nan("")
                             : column.type == Column::Type::Float64 ? any
                             : column.type == Column::Type::Float32 ? static_cast<float>(any)
                                                                    : static_cast<double>(pick(0, 1)));
}

Table anyTable() {
    Table table{.rowLines = std::vector<int>(pick(0, 4))};
    for (size_t count = pick(1, 4); count > 0; --count) {
        Column column{.name = fmt::format("Aire é_{}", count), .type = static_cast<Column::Type>(pick(0, 5))};
        for (size_t dimensions = pick(0, 3); dimensions > 0; --dimensions) {
            column.shape.push_back(static_cast<int>(pick(1, 2)));
        }
        for (size_t i = 0; i < table.rowCount() * column.cellSize(); ++i) {
            addAnyCell(column);
        }
        table.columns.push_back(std::move(column));
    }
    return table;
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT

    Table read(std::string_view text) {
        warnings_.clear();
        return readTable(folder_.write("t.csv", text), warnings_);
    }

    TempFolder folder_;
    Warnings warnings_;

private slots:
    void readsTheSampleAndWritesItBack() {
        const auto sample = sourceFolder() / "tests/samples/v1/patterns.tsv";
        const Table table = readTable(sample, warnings_);
        QCOMPARE(describe(table), "Name <left> <right>; Input/1/2 1 0.25 0.5 1; Output/2/1 0 1 1 0; "s);
        QCOMPARE(table.rowLines, (std::vector{2, 3}));
        writeTable(folder_ / "copy.tsv", table);
        QCOMPARE(bytesOf(folder_ / "copy.tsv"), bytesOf(sample));
    }

    void readsSavedFormsAlike() {
        for (const char* text : {
                 "_H:\t$Name\t%In[1:0]<1:2>\t%In[1:1]\n_D:\t\"a\"\t1\t0.5\n_D:\tb\t0\t-1",
                 "$Name,\"%In[1:0]<1:2>\",\"%In[1:1]\"\r\na,1,0.5\r\nb,0,-1\r\n",
                 "Name,In[1:0]<1:2>,In[1:1]\na,1,0.5\nb,0,-1\n",
                 "Name;In_0;In_1\na;1;0,5\nb;0;-1\n",
                 "Name;In_0;In_1\na;1,000;0,500\nb;0,000;-1,000\n",
                 "Name,In 0,in 1\na,1,\"0,5\"\nb,0,\u22121\n",
                 "Name\tIn[1]\tIn[0]\na\t5E-01\tTRUE\nb\t-1\tFALSE\n",
                 "Name,In_1,In_2\na,1,.5\nb,0,-1\n",
                 " Name , In_0 , In_1 \n \"a\" , 1 ,\u00A00.5\n\nb,0,-1\n",
                 "sep=;\nName;In_0;In_1\na;1;0.5\nb;0;-1\n",
                 "My patterns, week 3; second, final, try\n\nName,In_0,In_1\na,1,0.5\nb,0,-1\n",
                 "# Patterns;;;;\n;;;;\n;Name;In_0;In_1;\n;a;1;0,5;\n;;;;\n;b;0;-1;\n;;;;\n",
                 ",Name,In_0,In_1\n0,a,1,0.5\n1,b,0,-1\n",
             }) {
            QCOMPARE(describe(read(text)), "Name <a> <b>; In/2 1 0.5 0 -1; "s);
        }
    }

    void ignoresIndexLabelsAndLostQuotes() {
        QCOMPARE(describe(read("%A[2:0,0]<2:2,2>,%A[2:1,0],%A[2:0,1],%A[2:1,1]\n1,2,3,4")), "A/2/2 1 2 3 4; "s);
    }

    void findsTheSeparatorDespiteLinesWithinQuotes() {
        QCOMPARE(describe(read("$A\t%B\n\"a,b\nc,d\ne,f\ng,h\"\t1\n")), "A <a,b\nc,d\ne,f\ng,h>; B 1; "s);
    }

    void guessesScalarTypes() {
        const Table table = read("NAME,Epoch,Err,Label_1,Area 2\n07,1,0.5,x;y,3\n");
        QCOMPARE(describe(table), "NAME <07>; Epoch 1; Err 0.5; Label_1 <x;y>; Area 2 3; "s);
        QVERIFY(findColumn(table, "Name") == table.columns.data());
        QVERIFY(findColumn(table, "Epoch")->type == Column::Type::Integer);
        QVERIFY(findColumn(table, "Other") == nullptr);
        QCOMPARE(describe(read("In\n0,5\n1\n")), "In 0.5 1; "s);
    }

    void tellsEmptyCellsFromNonFiniteOnes() {
        QCOMPARE(describe(read("Name,In_0,In_1\na,NaN,-Inf\nb,1,\nc,,1\n")),
                 "Name <a> <b> <c>; In/2 nan nan 1 nan nan 1 !0 !1; "s);
        QCOMPARE(warnings_.size(), 1U);
        AXON_VERIFY_CONTAINS(warnings_[0].message(), "t.csv:3", "In_1", "1 more");
    }

    void warnsOfWhatMayBeMisread() {
        read("Title\nName,In\na,1\nTotal,1\n");
        QCOMPARE(warnings_.size(), 2U);
        AXON_VERIFY_CONTAINS(warnings_[0].message(), "t.csv:1", "above the header");
        AXON_VERIFY_CONTAINS(warnings_[1].message(), "t.csv:4", "total");
    }

    void refusesWithPlaceAndCause() {
        AXON_VERIFY_REFUSED(read(" \n"), "t.csv", "empty");
        AXON_VERIFY_REFUSED(read("a,1,0\nb,0,1\n"), "t.csv:1", "no header");
        AXON_VERIFY_REFUSED(read("In_0,In_1\n1,0\n1\n"), "t.csv:3", "1 fields", "has 2");
        AXON_VERIFY_REFUSED(read("In_0,In_1\n1,0,5\n"), "t.csv:2", "quotes");
        AXON_VERIFY_REFUSED(read("In_0,In_1\n1,0\n1,x\n"), "t.csv:3", "\"x\"", "In_1", "not a number");
        AXON_VERIFY_REFUSED(read("In_0,In_1\n1,O\n"), "t.csv:2", "In_1", "not a number");
        AXON_VERIFY_REFUSED(read("In_0,In_1\n1,1e99\n"), "t.csv:2", "too large");
        AXON_VERIFY_REFUSED(read("In_0\tIn_1\n0.5\t1,000\n"), "t.csv:2", "ambiguous");
        AXON_VERIFY_REFUSED(read("In_0;In_1\n0,5;1.000\n"), "t.csv:2", "ambiguous");
        AXON_VERIFY_REFUSED(read("Name,In_0\n\"a,1\nb,0\n"), "t.csv:2", "quote");
        AXON_VERIFY_REFUSED(read("In_0,In_2\n1,0\n"), "t.csv:1", "unit 1");
        AXON_VERIFY_REFUSED(read("In_0,In 0\n1,0\n"), "two headings");
        AXON_VERIFY_REFUSED(read("%A,%A\n1,0\n"), "two columns");
        AXON_VERIFY_REFUSED(read("%A[1:0]<1:3>,%A[1:1]\n1,0\n"), "takes 3", "gives it 2");
        AXON_VERIFY_REFUSED(read("%A[1:0],%A[1:1]\n1,0\n"), "no shape");
        AXON_VERIFY_REFUSED(read("%A[2:0,0]<2:0,1>\n1\n"), "bad shape");
        AXON_VERIFY_REFUSED(read("%A[2:0,0]<2:4294967296,4294967296>\n1\n"), "limit");
        AXON_VERIFY_REFUSED(read("Name In_0 In_1\na 1 0\n"), "t.csv:1", "tabs, commas or semicolons");
    }

    void writesFormulasAsText() {
        writeTable(folder_ / "f.csv", read("Name,In\n=1+1,-1\n"));
        QCOMPARE(bytesOf(folder_ / "f.csv"), "$Name,|In\n'=1+1,-1\n"s);
    }

    void readsEmergentsOwnTables() {
        AXON_SKIP_WITHOUT_SHARED();
        const auto open = [&](const char* name) {
            return readTable(sharedFolder() / "reference/emergent-files" / name, warnings_);
        };
        warnings_.clear();
        const Table old = open("random_5x5_25.dat");
        QCOMPARE(sums(old, "Input"), std::pair(150.0, 1907.0));
        QCOMPARE(sums(old, "Output"), std::pair(150.0, 1736.0));
        QCOMPARE(old.columns[0].texts.at(24), "evt_24"s);
        QCOMPARE(sums(open("random_5x5_25_gen.csv"), "Input"), std::pair(150.0, 1893.0));
        const Table hip = open("train_ab.tsv");
        QCOMPARE(findColumn(hip, "ECout")->shape, (std::vector{6, 2, 3, 4}));
        QCOMPARE(sums(hip, "ECout"), std::pair(360.0, 25765.0));
        const Table lines = open("emer_simple_lines_5x5_rec.dat");
        QCOMPARE(lines.columns[0].texts.at(0), "checks \"and balances\""s);
        QCOMPARE(sums(lines, "Output"), std::pair(30.0, 348.0));
        const Table log = open("objrec_train1.epc.csv");
        QCOMPARE(log.rowCount(), 50U);
        QCOMPARE(log.columns.at(8).name, "Output ActAvg"s);
        QCOMPARE(sums(log, "PctErr").first, 7.93);
        QVERIFY(warnings_.empty());
    }

    void writtenThenReadIsIdentical() {
        AXON_VERIFY_PROPERTY([&] {
            const Table table = anyTable();
            const auto file = folder_ / (pick(0, 1) == 0 ? "p.csv" : "p.tsv");
            writeTable(file, table);
            const Table again = readTable(file, warnings_);
            RC_ASSERT(describe(again) == describe(table));
            RC_ASSERT(std::ranges::equal(again.columns, table.columns, {}, &Column::type, &Column::type));
        });
    }

    void damagedInputIsReadOrRefused() {
        const std::string typed = bytesOf(sourceFolder() / "tests/samples/v1/patterns.tsv");
        AXON_VERIFY_PROPERTY([&] {
            const std::string plain = "Title\nName;In_0;In_1;Out[0]\n\"a\";1;0,5;1\nb;;1;0\n";
            assertReadOrRefused([&] {
                const Table table = read(damaged(pick(0, 1) == 0 ? typed : plain));
                for (const Column& column : table.columns) {
                    RC_ASSERT(column.numbers.size() + column.texts.size() ==
                              table.rowCount() * column.cellSize());
                }
            });
        });
    }
};

QTEST_APPLESS_MAIN(TableTest)
#include "table_test.moc"
