#include "core/formats/atomic_file.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

#include <bit>
#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace std::string_literals;
namespace fs = std::filesystem;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void decodesEachEncoding() {
        for (const auto& [bytes, encoding] : {std::pair("aé€\nb"s, ""),
                                              {"\xEF\xBB\xBF"s + "aé€\r\nb", ""},
                                              {"aé€\r\r\nb\x1A"s, "utf-8"},
                                              {"a\xE9\x80\rb"s, "windows-1252"},
                                              {"\xFF\xFE\x61\0\xE9\0\xAC\x20\r\0\n\0b\0"s, "UTF-16"},
                                              {"\xFE\xFF\0a\0\xE9\x20\xAC\0\n\0b"s, "UTF-16"},
                                              {"a\0\xE9\0\xAC\x20\n\0b\0"s, "UTF-16LE"}}) {
            QCOMPARE(decodeText(bytes, "f", encoding), "aé€\nb"s);
        }
        QCOMPARE(decodeText("\xFF\xFE\x3E\xD8\xE0\xDD"s, "f", "UTF-16"), "\U0001F9E0"s);
        QCOMPARE(decodeText("\xC4\xE0", "f", "windows-1251"), "Да"s);
        const std::string longText = std::string(99'999, 'a') + "é€";
        QCOMPARE(toUtf8(fromUtf8(longText, "f", "UTF-16"), "f", "UTF-16"), longText);
    }

    void guessesNoEncoding() {
        AXON_VERIFY_REFUSED(decodeText("a\r\nb\r\ncaf\xE9\r\n", "f"), "f:3", "not UTF-8", "--encoding");
        AXON_VERIFY_REFUSED(decodeText("a\nb\xC3", "f"), "f:2", "not UTF-8");
        AXON_VERIFY_REFUSED(decodeText("a\0b\0"s, "f"), "f:1", "zero byte", "--encoding");
        AXON_VERIFY_REFUSED(decodeText("a", "f", "Klingon"), "unknown encoding", "Klingon");
        AXON_VERIFY_REFUSED(fromUtf8("Да", "f", "windows-1252//IGNORE"), "unknown encoding");
        AXON_VERIFY_REFUSED(fromUtf8("Да", "f", "windows-1252"), "lacks a character");
    }

    void refusesWhatIsNoTextFile() {
        TempFolder folder;
        AXON_VERIFY_REFUSED(readText(folder / "gone", 9), "gone", "no such file");
        AXON_VERIFY_REFUSED(readText(folder.path(), 9), "folder");
        AXON_VERIFY_REFUSED(readText(folder.write("big", "0123456789"), 9), "too large", "9 bytes");
        AXON_VERIFY_REFUSED(decodeText("PK\x03\x04", "a.xlsx"), "a.xlsx", "CSV");
        AXON_VERIFY_REFUSED(decodeText("some text\nand a \0"s, "f"), "f:2", "zero byte");
        QCOMPARE(decodeText("axon-sweep 1\nName,Input_0\n", "f"), "axon-sweep 1\nName,Input_0\n"s);
    }

    void handlesWords() {
        QVERIFY(trimmed(" \t\u00A0a b\u00A0 ") == "a b");
        QVERIFY(equalIgnoringCase("ENTRÉE", "entrée"));
        QCOMPARE(inQuotes("a\nb"), "\"a b\""s);
        QVERIFY(inQuotes(std::string(999, 'x')).size() < 70);
    }

    void parsesNumbers() {
        QCOMPARE(parseDouble("+1.5e2").value(), 150.0);
        QCOMPARE(parseFloat("1e-99").value(), 0.0F);
        QVERIFY(parseFloat("-1e99").value() < 0 && std::isinf(parseFloat("-1e99").value()));
        for (const char* text : {"", "+", "+-1", "1,5", "1 ", "0x10", "1e"}) {
            QVERIFY2(!parseDouble(text), text);
        }
        QCOMPARE(parseInteger("-12").value(), -12);
        QVERIFY(!parseInteger("3.0") && !parseInteger("99999999999999999999"));
        QCOMPARE(formatNumber(0.1F), "0.1"s);
    }

    void numbersReadBackIdentical() {
        AXON_VERIFY_PROPERTY([](uint64_t bits) {
            const auto wide = std::bit_cast<double>(bits);
            const auto narrow = std::bit_cast<float>(static_cast<uint32_t>(bits));
            RC_PRE(std::isfinite(wide) && std::isfinite(narrow));
            RC_ASSERT(parseDouble(formatNumber(wide)).value() == wide);
            RC_ASSERT(parseFloat(formatNumber(narrow)).value() == narrow);
        });
    }

    void keepsTheOldFileUntilCommit() {
        TempFolder folder;
        const auto file = folder.write("données à part.txt", "old");
        {
            AtomicFile abandoned(file);
            abandoned.write("new");
        }
        checkWritable(folder / "other");
        QCOMPARE(bytesOf(file), "old"s);
        QCOMPARE(std::distance(fs::directory_iterator(folder.path()), {}), 1);
        writeAtomically(file, "new");
        QCOMPARE(bytesOf(file), "new"s);
    }

    void keepsLinksAndPermissions() {
        TempFolder folder;
        const auto file = folder.write("file", "old");
        const auto privately = fs::perms::owner_read | fs::perms::owner_write;
        fs::permissions(file, privately);
        fs::create_symlink("file", folder / "link");
        writeAtomically(folder / "link", "new");
        QCOMPARE(bytesOf(file), "new"s);
        QVERIFY(fs::status(file).permissions() == privately);
    }

    void refusesWhatCannotBeWritten() {
        TempFolder folder;
        fs::create_symlink("loop", folder / "loop");
        AXON_VERIFY_REFUSED(checkWritable(folder.path()), "is a folder");
        AXON_VERIFY_REFUSED(checkWritable(folder / "gone/file"), "gone/file", "no folder");
        AXON_VERIFY_REFUSED(checkWritable(folder / "loop"), "loop", "cannot write");
    }

    void limitsTheUnzippedSize() {
        TempFolder folder;
        GzipWriter writer(folder / "a.gz");
        writer.write(std::string(5000, ' '));
        writer.commit();
        QCOMPARE(GzipReader(folder / "a.gz", 5000).next().size(), 5000U);
        AXON_VERIFY_REFUSED(GzipReader(folder / "a.gz", 4999).next(), "a.gz", "unzips to more than");
    }

    void knowsTheMachine() {
        QVERIFY(executablePath().filename() == "files_test");
        QVERIFY(physicalMemoryBytes() > (64U << 20U));
        QVERIFY(usableCores() >= 1);
    }
};

QTEST_APPLESS_MAIN(FilesTest)
#include "files_test.moc"
