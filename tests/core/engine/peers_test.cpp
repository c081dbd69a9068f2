// Two peers on two threads make the sum of their trials' changes, and keep the same weights.

#include "core/net/peers.hpp"
#include "tests/core/engine/rig.hpp"

#include <QTest>

#include <array>
#include <barrier>
#include <cmath>
#include <future>

using namespace axon;
using namespace axon::test;

namespace {

struct Meeting {
    std::barrier<> barrier{2};
    std::array<std::vector<double>, 2> offered;
};

class ThreadPeers : public Peers {
public:
    ThreadPeers(Meeting& meeting, int index) : meeting_(meeting), index_(index) {}

    [[nodiscard]] int index() const override { return index_; }
    [[nodiscard]] int count() const override { return 2; }
    void sum(std::span<float> values) override { add(values); }
    void sum(std::span<double> values) override { add(values); }

private:
    template <class Value>
    void add(std::span<Value> values) {
        meeting_.offered[index_].assign(values.begin(), values.end());
        meeting_.barrier.arrive_and_wait();
        for (size_t i = 0; i < values.size(); ++i) {
            values[i] = static_cast<Value>(meeting_.offered[0].at(i) + meeting_.offered[1].at(i));
        }
        meeting_.barrier.arrive_and_wait();
    }

    Meeting& meeting_;
    int index_;
};

std::vector<float> allSynapses(const Simulation& simulation, std::string_view variable) {
    std::vector<float> all;
    for (const auto& path : simulation.network().paths()) {
        const std::vector<float> own = synapseValues(*path, variable);
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

struct Step {
    std::string trial;
    std::vector<float> before;
    std::vector<float> ownChange;
    std::vector<float> after;
};

// In its first epochs, a spiking network changes few synapses in a trial.
Step laterStep(Setup setup, Meeting& meeting, int index) {
    setup.peers = std::make_shared<ThreadPeers>(meeting, index);
    Simulation simulation(std::move(setup));
    for (int trial = 0; trial < 150; ++trial) {
        simulation.step(Grain::Trial);
    }
    Step step{simulation.progress().trialName, allSynapses(simulation, "LWt"), allSynapses(simulation, "DWt")};
    simulation.finishLearning();
    step.after = allSynapses(simulation, "LWt");
    return step;
}

} // namespace

class PeersTest : public QObject {
    Q_OBJECT

private slots:
    void theUpdateIsTheSumOfBothTrials_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QStringList>("switchedOff"); // all that acts on the sum and is not linear
        QTest::newRow("axon") << "ra25" << QStringList{"XCal.SubMean=0", "XCal.DWtThr=0"};
        // At the model's own rate, few synapses change much in both trials.
        QTest::newRow("axon2") << "ra25-axon2" << QStringList{"DWt.SubMean=0", "LRate.Base=0.3"};
        QTest::newRow("leabra") << "ra25-leabra"
                                << QStringList{"Norm.On=false", "Momentum.On=false", "WtBal.On=false",
                                               "WtSig.SoftBound=false"};
    }

    void theUpdateIsTheSumOfBothTrials() {
        QFETCH(QString, model);
        QFETCH(QStringList, switchedOff);
        SetupRequest request;
        for (const QString& setting : switchedOff) {
            request.settings.push_back("Prjn:Prjn.Learn." + setting.toStdString());
        }
        const Setup setup = bundled(model.toStdString(), request);
        Meeting meeting;
        auto other = std::async(std::launch::async, [&] { return laterStep(setup, meeting, 1); });
        const Step first = laterStep(setup, meeting, 0);
        const Step second = other.get();

        QVERIFY(first.trial != second.trial);
        QVERIFY(first.before == second.before);
        QVERIFY(first.after == second.after);
        constexpr float rounding = 2e-7F;
        int changedByBoth = 0;
        for (size_t i = 0; i < first.after.size(); ++i) {
            AXON_VERIFY_NEAR(first.after[i] - first.before[i], first.ownChange[i] + second.ownChange[i],
                             rounding);
            const float lesser = std::min(std::abs(first.ownChange[i]), std::abs(second.ownChange[i]));
            changedByBoth += lesser > 100 * rounding ? 1 : 0;
        }
        QVERIFY2(changedByBoth > 100, std::to_string(changedByBoth).c_str());
    }
};

QTEST_APPLESS_MAIN(PeersTest)
#include "peers_test.moc"
