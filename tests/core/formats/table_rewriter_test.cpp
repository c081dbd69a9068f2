// Writing an edited table back, and several files at once.

#include "core/editing/table_edits.hpp"
#include "core/formats/atomic_file.hpp"
#include "core/formats/table_rewriter.hpp"
#include "tests/support/files.hpp"
#include "tests/support/full_disk.hpp"

#include <QTest>

using namespace axon;
using namespace axon::test;

namespace {

const std::string noted = "Stimuli (do not reorder)\n"
                          "Name,,Input_0,Input_1,Subject,RT\n"
                          "north,\"checked, twice\",1.0,0.250,007,1234.56789012\n"
                          "\n"
                          "east,redo,0,1,1.10,9007199254740993\n";

LayerSpec layer(const std::string& name, int rows, int columns) {
    return {.name = name, .type = LayerType::Input, .shape = Shape::flat(rows, columns)};
}

std::string edited(const std::string& bytes, const std::function<void(Table&)>& change,
                   TableNotes notes = TableNotes::Keep) {
    Table table = tableOf(bytes, "t.csv");
    change(table);
    return rewriteTable(table, notes).value_or("nothing");
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

void paint(Table& table) {
    setUnits(table, 1, layer("Input", 1, 2), 1, {0}, 0.5);
}

} // namespace

class TableRewriterTest : public QObject {
    Q_OBJECT

private slots:
    void onlyThePaintedCellChanges() {
        QCOMPARE(edited(noted, [](Table&) {}), noted);
        QCOMPARE(edited(noted, paint), replaced(noted, "redo,0,", "redo,0.5,"));
    }

    void marksAndLineEndsStay() {
        for (const auto& [bytes, from, to] :
             {std::array<std::string, 3>{"\xEF\xBB\xBFName;Input_0;Input_1\r\na;0,25;1\nb; 7 ;1\r\n;;\r\n",
                                         " 7 ", "0,5"},
              {"Name,Input_0,Input_1,Who\rMüller,1,0,\"a\rb\"\rb,7,1,é", "7", "0.5"},
              {"_H:\t$Name\t%Input[2:0,0]<2:1,2>\t%Input[2:0,1]\n_D:\ta\t1\t0\n_D:\tb\t7\t0\n", "7", "0.5"},
              {"Name,Input_0,Input_1,Note,\na,1,0,x,\nb,7,1\n", "7", "0.5"}}) {
            QCOMPARE(edited(bytes, paint), replaced(bytes, from, to));
        }
    }

    void notesFollowTheirRows() {
        QCOMPARE(edited(noted,
                        [](Table& table) {
                            duplicateRows(table, {1});
                            removeRows(table, {0});
                            insertRows(table, 0, 1);
                            renameRow(table, 1, "=a,b");
                        }),
                 "Stimuli (do not reorder)\nName,,Input_0,Input_1,Subject,RT\nitem2,,0,0,0,0\n\n"
                 "\"'=a,b\",redo,0,1,1.10,9007199254740993\neast copy,redo,0,1,1.10,9007199254740993\n");
    }

    void columnsFollowTheirLayers() {
        const Shape before = Shape::flat(1, 2);
        QCOMPARE(edited(noted, [&](Table& table) { refitColumn(table, 1, before, layer("Cue", 1, 2)); }),
                 replaced(noted, "Input_0,Input_1", "Cue_0,Cue_1"));
        QCOMPARE(
            edited(noted,
                   [&](Table& table) {
                       refitColumn(table, 1, before, layer("Input", 3, 1));
                       addColumn(table, layer("Ear", 1, 1));
                   }),
            "Stimuli (do not reorder)\nName,,Input_0,Input_1,Input_2,Subject,RT,Ear_0\n"
            "north,\"checked, twice\",1,0,0,007,1234.56789012,0\n\neast,redo,0,0,0,1.10,9007199254740993,0\n");
        QCOMPARE(edited("%Input[2:0,0]<2:1,2>\t%Input[2:0,1]\t|Age\n1\t0\t007\n",
                        [&](Table& table) {
                            refitColumn(table, 0, before, layer("Cue", 2, 1));
                            renameRow(table, 0, "a");
                        }),
                 "$Name\t%Cue[2:0,0]<2:2,1>\t%Cue[2:1,0]\t|Age\na\t1\t0\t007\n");
    }

    void notesCanBeDropped() {
        QCOMPARE(edited(
                     noted, [](Table& table) { table.columns.resize(2); }, TableNotes::Drop),
                 "Name,Input_0,Input_1\nnorth,1.0,0.250\n\neast,0,1\n");
    }

    void whatWouldReadOtherwiseIsNotWritten() {
        QCOMPARE(edited("Name,Input_0,Input_1\na,1,0\n",
                        [](Table& table) { addColumn(table, layer("INPUT", 1, 1)); }),
                 "nothing");
    }

    void filesAreWrittenAllOrNone() {
        TempFolder folder;
        const std::vector<FileBytes> files{{folder.write("old", "before"), "after"},
                                           {folder / "sub/new", "new"},
                                           {folder / "large", std::string(2000, 'x')}};
        {
            const FullDisk full;
            QVERIFY_THROWS_EXCEPTION(std::system_error, writeTogether(files));
        }
        QCOMPARE(bytesOf(folder / "old"), "before");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
        writeTogether(files);
        for (const auto& [file, bytes] : files) {
            QCOMPARE(bytesOf(file), bytes);
        }
    }
};

QTEST_APPLESS_MAIN(TableRewriterTest)
#include "table_rewriter_test.moc"
