#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

using namespace axon::test;

namespace {

std::filesystem::path sample() {
    return sourceFolder() / "tests/samples/v1/course";
}

Outcome checkChanged(const std::string& from, const std::string& to) {
    TempFolder folder;
    std::filesystem::copy(sample(), folder.path());
    std::string text = bytesOf(folder / "lesson.md");
    folder.write("lesson.md", text.replace(text.find(from), from.size(), to));
    return runAxon({"lesson", folder.path()});
}

} // namespace

class LessonVerbTest : public QObject {
    Q_OBJECT

private slots:
    void aFalseClaimFailsWithItsLine() {
        const Outcome outcome = checkChanged("Leak=4", "Leak=0");
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "lesson.md:10:", "does not hold", "Wet = 0.95");
        const Rows rows(outcome.out);
        QCOMPARE(rows.header(), (std::vector<std::string>{"Claim", "Expected", "Measured", "Holds", "Line"}));
        QVERIFY(rows.text(0, "Holds") == "false" && rows.text(1, "Holds") == "true");
    }

    void aBrokenLinkFailsWithItsLine() {
        const Outcome outcome = checkChanged("Input:sun", "Input:son");
        QCOMPARE(outcome.status, 2);
        AXON_VERIFY_CONTAINS(outcome.err, "lesson.md:8:", "did you mean \"sun\"");
    }

    void aCopiedFolderFindsItsBundledTwin() {
        const TempFolder folder;
        std::filesystem::copy(sourceFolder() / "models/neuron", folder / "mine");
        const Outcome outcome = runAxon({"lesson", folder / "mine"});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.out, runAxon({"lesson", "neuron-leabra"}).out);
    }

    void threeFormsShareALessonAndReachEachOther() {
        TempFolder folder;
        const auto write = [&](const std::string& algorithm, const std::string& next,
                               const std::string& units) {
            folder.write(algorithm + "/model.toml", "format = 1\nalgorithm = '" + algorithm + "'\ntwin = '../" +
                                                        next + "'\n[[layer]]\nname = 'Cells'\nshape = [1, " +
                                                        units + "]\n");
        };
        write("axon", "leabra", "1");
        write("leabra", "axon2", "2");
        write("axon2", "axon", "3");
        folder.write("axon/lesson.md", "# Forms\n```claim\nsay: Each form has its own size.\n"
                                       "do: form axon2; let c = count(Cells, Act, -1)\n"
                                       "do: form leabra; let b = count(Cells, Act, -1); form axon\n"
                                       "expect: 100 * count(Cells, Act, -1) + 10 * b + c == 123\n```\n");
        for (const char* form : {"axon", "leabra", "axon2"}) {
            const Outcome outcome = runAxon({"lesson", folder / form});
            QVERIFY2(outcome.status == 0, outcome.err.c_str());
            QCOMPARE(Rows(outcome.out).text(0, "Holds"), "true");
        }

        // Only one of the three has this parameter.
        QCOMPARE(runAxon({"lesson", folder / "axon", "--set", "Layer:Layer.Act.NMDA.Gbar=0"}).status, 0);

        write("leabra", "leabra", "2");
        AXON_VERIFY_CONTAINS(runAxon({"lesson", folder / "axon"}).err, "has the algorithm \"axon2\"");
        write("leabra", "gone", "2");
        AXON_VERIFY_CONTAINS(runAxon({"lesson", folder / "axon"}).err, "gone is not there");
    }

    void aModelWithNoLessonSaysSo() {
        const Outcome outcome = runAxon({"lesson", "sir2-original"});
        QCOMPARE(outcome.status, 2);
        AXON_VERIFY_CONTAINS(outcome.err, "no lesson.md");
    }

    void curvesTestsAndControlsReachTheTerminal() {
        const Rows curve(runAxon({"curve", sample()}).out);
        const Rows leaky(runAxon({"test", sample(), "--control", "Leak=1"}).out);
        QCOMPARE(curve.text(1, "Wet"), leaky.text(1, "Wet"));
        QVERIFY(Rows(runAxon({"test", sample(), "--test", "Deaf"}).out).number(1, "Wet") < 0.01);
        AXON_VERIFY_CONTAINS(runAxon({"curve", sample(), "--curve", "Wetnes"}).err, "--curve", "\"Wetness\"");
    }
};

QTEST_GUILESS_MAIN(LessonVerbTest)
#include "lesson_verb_test.moc"
