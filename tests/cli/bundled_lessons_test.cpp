#include "tests/cli/bundled_lessons.hpp"
#include "tests/support/program.hpp"

using namespace axon::test;

class BundledLessonsTest : public QObject {
    Q_OBJECT

private slots:
    void everyLinkWorksAndEveryClaimHolds_data() { addBundledLessons(); }
    void everyLinkWorksAndEveryClaimHolds() {
        QFETCH(QString, model);
        const Outcome outcome = runAxon({"lesson", model.toStdString()});
        QVERIFY2(outcome.status == 0 && outcome.err.empty(), outcome.err.c_str());
        QVERIFY(Rows(outcome.out).size() >= 3);
    }
};

QTEST_GUILESS_MAIN(BundledLessonsTest)
#include "bundled_lessons_test.moc"
