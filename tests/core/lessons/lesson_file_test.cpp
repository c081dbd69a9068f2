// Reading lessons, and measuring what they claim.

#include "core/lessons/checking.hpp"
#include "core/lessons/curve.hpp"
#include "core/lessons/lesson.hpp"
#include "core/model/model_file.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"

#include <cmath>

using namespace axon;
using namespace axon::test;

namespace {

std::filesystem::path sample(const std::string& name) {
    return sourceFolder() / "tests/samples/v1/course" / name;
}

BenchSetup benchSetup(int threads = 1) {
    return {readModel(sample("model.toml")), {.threads = threads}};
}

bool goOn(double /*done*/) {
    return true;
}

// The text starts on line 3.
Lesson lessonWith(const std::string& text) {
    return parseLesson("# Title\n\n" + text, "lesson.md");
}

std::vector<Finding> check(const Lesson& lesson, int threads = 1) {
    return checkClaims(lesson.claims, benchSetup(threads), goOn, lesson.links).value();
}

Finding findingFor(const std::string& lines) {
    return check(lessonWith("```claim\nsay: So.\n" + lines + "\n```\n")).at(0);
}

double measured(const std::string& script, const std::string& formula) {
    Bench bench(benchSetup(), [] { return true; });
    bench.perform(parseScript(script, {}));
    return bench.measure(parseExpression(formula), {});
}

} // namespace

class LessonFileTest : public QObject {
    Q_OBJECT

private slots:
    void theSampleOfFormat1IsReadAndHolds() {
        const Lesson lesson = lessonOf(benchSetup().model).value();
        QCOMPARE(lesson.title, "What is wet?");
        QCOMPARE(lesson.steps.size(), 3U);
        QCOMPARE(lesson.steps[1].title, "Look");
        QCOMPARE(lesson.links.size(), 4U);
        const Claim& first = lesson.claims.at(0);
        QCOMPARE(first.question, "What does a strong leak do to the wet unit?");
        QCOMPARE(first.options.at(first.rightOption), "It silences it");
        QCOMPARE(first.place.line, 10);

        const std::vector<Finding> findings = check(lesson);
        QCOMPARE(std::ranges::count(findings, true, &Finding::holds), 3);
        QCOMPARE(findings[0].figures.at(1).name, "at first");
        QVERIFY(std::ranges::equal(findings, check(lesson, 2), {}, &Finding::measured, &Finding::measured));
    }

    void theAuthorsTextStaysText() {
        const Lesson lesson =
            lessonWith("<script>x</script> <a href=\"file:/x\">y</a> `<b>` *a* [go](<do:init>)");
        const std::string& html = lesson.steps[0].passages[0].html;
        AXON_VERIFY_CONTAINS(html, "&#60;script&#62;", "<code>&#60;b&#62;</code>", "<i>a</i>",
                             "<a href=\"do:0\">go</a>");
        QCOMPARE(std::ranges::count(html, '<'), 8);
    }

    void aNoBreakSpaceIsASpace() {
        QCOMPARE(lessonWith("[x](<do:step\u00A0trial\u00A03>)").links.at(0).at(0).count, 3);
    }

    void aPictureMustLieInTheFolder() {
        TempFolder folder;
        folder.write("outside.png", "");
        folder.write("lesson/in.png", "");
        const auto read = [&](const std::string& name) {
            return parseLesson("# T\n![a *\"b\"*](" + name + ")", folder / "lesson/lesson.md");
        };
        QCOMPARE(read("in.png").steps[0].passages[0].html, "<p><img src=\"in.png\" alt=\"a &#34;b&#34;\"></p>");
        for (const std::string& name :
             {std::string("../outside.png"), (folder / "outside.png").string(), std::string("no.png")}) {
            AXON_VERIFY_REFUSED(read(name), "lesson.md:2:", "in the lesson's folder");
        }
    }

    void aFaultOfFormIsRefusedAtItsLine() {
        const std::vector<std::array<std::string, 3>> cases{
            {"a\nb [x](notes.txt)", ":4:", "can only act on the workbench"},
            {"a\n\n- [x](do:step trial)", ":5:", "[text](<do:"},
            {"[x](<do:step\ntrial>)", ":3:", "on one line"},
            {"[x](<do:stp trial>)", ":3:", "did you mean \"step\""},
            {"[x][r]\n\n[r]: <do:step trail>", ":5:", "did you mean \"trial\""},
            {"[x](<do:step trial 0>)", ":3:", "from 1 to"},
            {"[x](<do:set Leak>)", ":3:", "set Leak=0.5"},
            {"[x](<do:panel scop>)", ":3:", "\"scope\""},
            {"[x](<do:let a = 1>)", ":3:", "not for links"},
            {"```claim\nsay: a\n```", ":3:", "expect:"},
            {"```claim\nsay: a\n\nexpect: Wet >\n```", ":6:", "a number or a name"},
            {"```claim\nsay: a\nexpect: 1 < 2\n```", ":5:", "measures nothing"},
            {"```claim\nsay: a\nsay: b\n```", ":5:", "twice"},
            {"```claim\nsay: a\nseeds: 6 of 5\n```", ":5:", "4 of 5"},
            {"```claim\nask: a\n- b\nsay: a\nexpect: Wet > 0\n```", ":3:", "the right one"}};
        for (const auto& one : cases) {
            AXON_VERIFY_REFUSED(lessonWith(one[0]), "lesson.md" + one[1], one[2]);
        }
        AXON_VERIFY_REFUSED(parseLesson("No title", "lesson.md"), "lesson.md:1:", "title");
    }

    void whatTheModelLacksIsRefusedAtItsLine() {
        for (const std::string action :
             {"set Leek=1", "set Leak=9", "set Lists=Long", "try hail", "test New", "toggle Input:hail",
              "pick Inpt:0", "pick Input:3", "view Vn", "scope r.Wt", "analyse Out: tree", "curve Dryness",
              "form other", "until Goo", "until Go", "form axon; set Leak=1"}) {
            AXON_VERIFY_REFUSED(check(lessonWith("a\n[x](<do:" + action + ">)")), "lesson.md:4:");
        }
        for (const std::string formula :
             {"Wett", "epoch(PctErr)", "test(Err)", "mean(Input, Vn)", "abs(1, 2)", "root(2)",
              "weight(Nowhere)", "health(Output, Ill)", "similarity(Output, 'x')"}) {
            AXON_VERIFY_REFUSED(findingFor("expect: " + formula + " > 0"), "lesson.md:5:");
        }
    }

    void formulasMeasureWhatTheySay() {
        QCOMPARE(measured("init", "-2 * (1 - 4) / 3 - 1 - abs(-5)"), -4.0);
        QCOMPARE(measured("init", "weight(InputToDetector, 'rain, snow', wet)"), 0.625);
        QCOMPARE(measured("init", "weight(DetectorToInput, wet, snow)"), 0.5);
        QCOMPARE(measured("step epoch 3; step cycle 7", "Epochs * 100 + Cycle"), 306.0);
        QCOMPARE(measured("try rain", "count(Detector) + max(Detector) - mean('Detector:1')"), 1.0);
        QCOMPARE(measured("test", "test(Wet, 'r*')"), measured("try rain", "Wet"));
        QCOMPARE(
            measured(
                "train",
                "epoch(Epoch, -2) + least(Epoch, 3, 5) + most(Epoch, 0, 4) + average(Epoch, 0, 2) - Epochs"),
            6.0);
        QCOMPARE(
            measured("train", "epoch(PctErr, epochs_until(PctErr, 0) - 1) - epochs_until(PctErr, -1) + Epochs"),
            -1.0);
        QVERIFY(measured("init", "similarity(Detector, rain, snow)") > 0.99);
        QVERIFY(measured("init", "similarity(Detector, rain, sun)") < -0.99);
    }

    void seedsAreCountedOrAveraged() {
        // The first weight is drawn evenly around 0.5.
        const std::string lines = "expect: 0.4 < weight(InputToOutput, 0, 0) < 0.6\nseeds: ";
        const Finding each = findingFor(lines + "30");
        QVERIFY(!each.holds && each.seedsHeld > 1 && each.figures[0].least < 0.4);
        QVERIFY(findingFor(lines + std::to_string(each.seedsHeld) + " of 30").holds);
        QVERIFY(!findingFor(lines + std::to_string(each.seedsHeld + 1) + " of 30").holds);
        QVERIFY(findingFor(lines + "mean of 30").holds);
        QVERIFY(!findingFor("do: init; let none = 0 / 0\nexpect: none != 1").holds);
    }

    void aCurveSweepsItsControlAndCanBeCancelled() {
        const Curve curve = curveNamed(benchSetup().model, "Wetness");
        const Log points = drawCurve(curve, benchSetup(2), goOn).value();
        QCOMPARE(points.rowCount(), 5U);
        QCOMPARE(points.at(1, "Leak"), 1.0);
        QCOMPARE(points.at(1, "Wet"), measured("set Leak=1; try rain", "Wet"));

        const Lesson endless = lessonWith("[x](<do:step run 1000000>)");
        QVERIFY(!checkClaims(
            {}, benchSetup(), [](double) { return false; }, endless.links));
    }

    void aDamagedLessonIsReadOrRefused() {
        const std::string text = bytesOf(sample("lesson.md"));
        AXON_VERIFY_PROPERTY([&] { assertReadOrRefused([&] { parseLesson(damaged(text), "lesson.md"); }); });
        AXON_VERIFY_REFUSED(parseExpression(std::string(500, '(')), "fewer brackets");
    }
};

QTEST_GUILESS_MAIN(LessonFileTest)
#include "lesson_file_test.moc"
