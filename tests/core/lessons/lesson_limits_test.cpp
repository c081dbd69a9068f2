// Lessons whose shape would make them slow to read or to lay out.

#include "core/lessons/lesson.hpp"
#include "tests/support/expect.hpp"

using namespace axon;

namespace {

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (int time = 0; time < times; ++time) {
        all += text;
    }
    return all;
}

// The text starts on line 3.
Lesson lessonWith(const std::string& text) {
    return parseLesson("# Title\n\n" + text + "\n", "lesson.md");
}

const std::string claim = "```claim\nsay: So.\nexpect: Epochs > 0\n```\n";

} // namespace

class LessonLimitsTest : public QObject {
    Q_OBJECT

private slots:
    void nestingEndsAt32Levels_data() {
        QTest::addColumn<QString>("opening");
        QTest::addColumn<QString>("closing");
        QTest::newRow("quotations") << ">"
                                    << "";
        QTest::newRow("lists") << "- "
                               << "";
        QTest::newRow("numbered lists") << "1. "
                                        << "";
        QTest::newRow("emphasis") << "*a "
                                  << " a*";
        QTest::newRow("strong emphasis") << "**"
                                         << "**";
    }
    void nestingEndsAt32Levels() {
        QFETCH(QString, opening);
        QFETCH(QString, closing);
        const auto nested = [&](int levels) {
            return repeated(opening.toStdString(), levels) + "word" + repeated(closing.toStdString(), levels);
        };
        AXON_VERIFY_CONTAINS(lessonWith(nested(32)).steps.at(0).passages.at(0).html, "word");
        for (const int levels : {33, 30'000}) {
            AXON_VERIFY_REFUSED(lessonWith(nested(levels)), "lesson.md:3", "32 levels");
        }
    }

    void kindsOfNestingAddUp() {
        AXON_VERIFY_REFUSED(lessonWith(repeated("> - ", 16) + "[a](do:init)"), "lesson.md:3", "32 levels");
        std::string stairs;
        for (int level = 0; level < 33; ++level) {
            stairs += repeated("  ", level) + "- item\n";
        }
        AXON_VERIFY_REFUSED(lessonWith(stairs), "lesson.md:35", "32 levels");
    }

    void rulersAndCodeAreNoNesting() {
        const Lesson lesson = lessonWith(repeated("-", 900) + "\n\n" + repeated("* ", 60) + "\n\n```\n" +
                                         repeated(">", 70) + "\n" + repeated("1 2 ", 400) + "\n```");
        AXON_VERIFY_CONTAINS(lesson.steps.at(0).passages.at(0).html, "<hr><hr><pre>");
    }

    void aStepHasLimitsThatTheNextStartsAfresh() {
        for (const auto& [part, fitting, cause] :
             {std::tuple<std::string, int, std::string>{"word ", 20'000, "128 KiB"},
              {"a\n\n", 9'000, "10000 paragraphs"},
              {"[a](do:init) ", 9'000, "10000 paragraphs"},
              {claim, 100, "100 claims"}}) {
            const std::string step = repeated(part, fitting);
            QCOMPARE(lessonWith(std::string(step).append("\n## Next\n").append(step)).steps.size(), 2U);
            AXON_VERIFY_REFUSED(lessonWith(step + step), "lesson.md:", cause);
        }
        AXON_VERIFY_REFUSED(lessonWith(repeated("[x]\n", 10'001)), "lesson.md:10003", "10000 lines");
    }

    void aReferenceCountsEachTimeThatItIsUsed() {
        const std::string target = "\n\n[x]: <do:" + repeated("init;", 2'000) + ">";
        QCOMPARE(lessonWith(repeated("[x] ", 50) + target).links.size(), 50U);
        AXON_VERIFY_REFUSED(lessonWith(repeated("[x] ", 500) + target), "lesson.md:3", "references", "1 MiB");
    }
};

QTEST_APPLESS_MAIN(LessonLimitsTest)
#include "lesson_limits_test.moc"
