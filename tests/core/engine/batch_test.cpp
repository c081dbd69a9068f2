#include "core/experiments/batch.hpp"

#include <QTest>

#include <numeric>
#include <thread>

using namespace axon;

class BatchTest : public QObject {
    Q_OBJECT

private slots:
    void reportsComeInOrderOnTheCallersThread() {
        std::vector<size_t> reported;
        double done = 0;
        const auto caller = std::this_thread::get_id();
        runBatch(
            200, 4,
            [&](BatchJob& job) {
                for (const size_t part : {0U, 1U}) {
                    std::this_thread::sleep_for(std::chrono::microseconds(job.index() * 37 % 200));
                    job.report([&, value = 2 * job.index() + part] {
                        reported.push_back(std::this_thread::get_id() == caller ? value : 0);
                    });
                }
            },
            [&](double share) { return (done = share) <= 1; });
        std::vector<size_t> expected(400);
        std::iota(expected.begin(), expected.end(), 0);
        QCOMPARE(reported, expected);
        QCOMPARE(done, 1.0);
    }

    void aFailureComesInItsTurnAndStopsTheRest() {
        size_t reported = 0;
        const auto work = [&](BatchJob& job) {
            job.report([&] { ++reported; });
            if (job.index() == 5) {
                throw std::range_error("five");
            }
            while (job.index() == 6 && job.proceed(0)) {
                std::this_thread::yield();
            }
        };
        QVERIFY_THROWS_EXCEPTION(std::range_error,
                                 runBatch(1'000'000'000, 3, work, [](double) { return true; }));
        QCOMPARE(reported, 6U);
    }
};

QTEST_APPLESS_MAIN(BatchTest)
#include "batch_test.moc"
