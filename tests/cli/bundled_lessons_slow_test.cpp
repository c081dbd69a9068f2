#include "tests/cli/bundled_lessons.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

using namespace axon::test;

class BundledLessonsSlowTest : public QObject {
    Q_OBJECT

private slots:
    void claimsHoldOnOtherSeeds_data() { addBundledLessons(); }
    void claimsHoldOnOtherSeeds() {
        QFETCH(QString, model);
        const Outcome outcome = runAxon({"lesson", model.toStdString(), "--seed", "1001"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
    }

    // Each lesson has a setting that breaks the mechanism which it teaches.
    void claimsFailWithoutTheirMechanism_data() { addBundledLessons(); }
    void claimsFailWithoutTheirMechanism() {
        QFETCH(QString, model);
        const std::string line =
            bytesOf(sourceFolder() / "tests/samples/broken" / (model.toStdString() + ".txt"));
        const Outcome outcome =
            runAxon({"lesson", model.toStdString(), "--set", line.substr(0, line.find('\n'))});
        QVERIFY2(outcome.status == 1, outcome.err.c_str());
    }
};

QTEST_GUILESS_MAIN(BundledLessonsSlowTest)
#include "bundled_lessons_slow_test.moc"
