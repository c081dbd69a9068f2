// Work that could go on for long: it can be called off, and it does not pile up.

#include "core/compute/interruption.hpp"
#include "core/experiments/batch.hpp"
#include "core/sim/run_book.hpp"
#include "core/sim/runner.hpp"
#include "tests/core/engine/rig.hpp"

#include <QTest>

#include <atomic>
#include <thread>

using namespace axon;
using namespace axon::test;

class LongWorkTest : public QObject {
    Q_OBJECT

private slots:
    void buildingIsCalledOffOnlyWithinItsScope() {
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
            for (const char* pattern : {"'full'", "'one-to-one'", "{ type = 'random', p = 0.5 }"}) {
                const Setup setup =
                    setupOf(layerText("A", "8, 8") + layerText("B", "8, 8") + pathText("A", "B", pattern) +
                                pathText("B", "A", pattern, "back"),
                            {.threads = 2}, algorithm);
                Simulation plain(setup);
                std::stop_source stop;
                {
                    const Interruptible interruptible(stop.get_token());
                    Simulation watched(setup);
                    QVERIFY(bitsOf(watched) == bitsOf(plain));
                    stop.request_stop();
                    QVERIFY_THROWS_EXCEPTION(Interrupted, Simulation{setup});
                }
                Simulation later(setup);
                QVERIFY(bitsOf(later) == bitsOf(plain));
            }
        }
    }

    void aCancelledBatchCallsOffWhatItsJobsBuild() {
        const Setup setup = bundled("ra25");
        std::atomic<bool> hasBegun = false;
        bool isCalledOff = false;
        const auto work = [&](BatchJob& job) {
            hasBegun = true;
            while (job.proceed(0)) {
                std::this_thread::yield();
            }
            try {
                const Simulation simulation(setup);
            } catch (const Interrupted&) {
                isCalledOff = true;
            }
        };
        runBatch(1, 1, work, [&](double) { return !hasBegun; });
        QVERIFY(isCalledOff);
    }

    void aRunnerKeepsTheEpochsOfItsLatestRuns() {
        const Setup setup = setupOf(layerText("A", "1, 2") + "[train]\nepochs = 2\n");
        const int kept = static_cast<int>(RunBook::Limits().runs);
        Runner runner(setup);
        runner.step(Grain::Run, kept + 30);
        runner.waitUntilIdle();
        Log log;
        runner.post([&](const Simulation& simulation) { log = simulation.epochLog(); }).get();
        QCOMPARE(log.rowCount(), 2U * kept);
        for (size_t row = 0; row < log.rowCount(); ++row) {
            QCOMPARE(log.at(row, "Run"), 30 + row / 2);
            QCOMPARE(log.at(row, "Epoch"), row % 2);
        }
    }
};

QTEST_APPLESS_MAIN(LongWorkTest)
#include "long_work_test.moc"
