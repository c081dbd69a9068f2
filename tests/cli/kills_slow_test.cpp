// Training that is killed at random moments ends with the weights of training that was not.

#include "tests/cli/running_axon.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#include <QElapsedTimer>
#include <QTest>
#include <QThread>

#include <random>

using namespace axon::test;

class KillsSlowTest : public QObject {
    Q_OBJECT

private slots:
    void eachKillIsResumedToTheSameWeights_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<int>("epochs");
        QTest::addColumn<int>("kills");
        QTest::newRow("ra25") << "ra25" << 5 << 23;
        QTest::newRow("sir") << "sir" << 5 << 23;
        // Long enough for more than the first checkpoint.
        QTest::newRow("sir2") << "sir2" << 50 << 4;
    }

    void eachKillIsResumedToTheSameWeights() {
        QFETCH(QString, model);
        QFETCH(int, epochs);
        QFETCH(int, kills);
        const std::vector<std::string> command{
            "run", model.toStdString(), "--epochs", std::to_string(epochs), "--runs",
            "2",   "--checkpoint",      "a.axc",    "--save-weights",       "a.wts"};
        const TempFolder unbroken;
        QElapsedTimer clock;
        clock.start();
        const std::string table = runAxon(command, unbroken.path()).out;
        // The time only says where kills can land.
        std::uniform_int_distribution<qint64> moment(0, clock.nsecsElapsed() / 1000);
        std::mt19937 random(epochs + kills);
        int fromCheckpoints = 0;
        for (int landed = 0; landed < kills;) {
            const TempFolder folder;
            QProcess process;
            startAxon(process, command, folder.path(), 0);
            QThread::usleep(moment(random));
            process.kill();
            process.waitForFinished(-1);
            landed += process.exitStatus() == QProcess::CrashExit ? 1 : 0;
            fromCheckpoints += exists(folder / "a.axc") ? 1 : 0;

            const Outcome resumed = runAxon(command, folder.path());
            QVERIFY2(resumed.status == 0, resumed.err.c_str());
            QVERIFY(resumed.out == table);
            QVERIFY(bytesOf(folder / "a.wts") == bytesOf(unbroken / "a.wts"));
            QCOMPARE(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
        }
        QVERIFY(fromCheckpoints > 0);
        qInfo("%d kills, %d starts from a checkpoint", kills, fromCheckpoints);
    }
};

QTEST_GUILESS_MAIN(KillsSlowTest)
#include "kills_slow_test.moc"
