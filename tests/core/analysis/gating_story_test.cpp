// The record of gating and dopamine, and its sentences, against the network's own values.
#include "core/mechanisms/gating/stops.hpp"
#include "core/mechanisms/gating/story.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

using namespace axon;
using namespace axon::gating;
using namespace axon::test;

namespace {

using Until = Awaited::Kind;

struct Rig {
    explicit Rig(const SetupRequest& request) : simulation(loadSetup(request)) {
        recorder->restart(simulation);
    }

    void advance(int cycles = 1) {
        for (int cycle = 0; cycle < cycles; ++cycle) {
            simulation.advance();
            recorder->observe(simulation);
        }
    }
    // The reason for the stop; empty if the run ends first.
    std::string runUntil(Awaited awaited) {
        const auto stop = makeStop(recorder, awaited);
        std::string reason;
        for (Grain ended = Grain::Cycle; reason.empty() && ended != Grain::Run;) {
            ended = simulation.advance();
            reason = stop->observe(simulation);
        }
        return reason;
    }
    std::shared_ptr<const Moment> at(int64_t elapsedCycles) {
        return recorder->momentAt(simulation, elapsedCycles);
    }
    std::shared_ptr<const Moment> now() { return at(simulation.progress().elapsedCycles); }
    float value(const char* layer, const char* variable, size_t unit = 0) {
        return simulation.unitValues(simulation.network().findLayer(layer)->index(), variable)[unit];
    }

    Simulation simulation;
    std::shared_ptr<Recorder> recorder = std::make_shared<Recorder>();
};

SetupRequest trainedSir(const std::string& script) {
    return {.model = "sir",
            .weights = sourceFolder() / "models/sir/trained.wts.gz",
            .taskOptions = {"script=" + script}};
}

// An empty item is none.
bool promises(const std::string& sentence, const std::string& item) {
    const auto says = [&](const std::string& words) { return sentence.find(words) != std::string::npos; };
    return item.empty() ? says("empty") || says("will lose") || says("will drop")
                        : says("hold " + item) || says("take " + item) || says("keeps " + item);
}

} // namespace

class GatingStoryTest : public QObject {
    Q_OBJECT

private slots:
    void theRecordAgreesWithTheNetworkAndItsEvents() {
        QVERIFY(!hasCircuit(loadSetup({.model = "ra25"}).model));
        for (const char* model : {"sir", "sir2", "sir-original", "sir2-original", "bg"}) {
            Rig rig({.model = model});
            QVERIFY(hasCircuit(rig.simulation.setup().model));
            QCOMPARE(tell(*rig.now()).heading, "Before the first step");
            int decisions = 0;
            for (int cycle = 0; cycle < 1200; ++cycle) {
                rig.advance();
                const auto moment = rig.now();
                QCOMPARE(moment->trial->dopamineAt(moment->cycle).level, rig.value("SNc", "Act"));
                for (const Event& event : rig.simulation.events()) {
                    if (event.name != "Go" && event.name != "NoGo") {
                        continue;
                    }
                    const auto stripe = static_cast<size_t>(*event.pool);
                    QCOMPARE(moment->state(stripe).decided, rig.value("GPiThal", "Act", stripe));
                    const Story story = tell(*moment, stripe);
                    AXON_VERIFY_CONTAINS(story.sentence + story.aside,
                                         moment->circuit().stripes[stripe].name +
                                             (event.name == "Go" ? " gated: " : " did not gate: "));
                    ++decisions;
                }
            }
            QCOMPARE(decisions, 24 * std::ssize(rig.now()->circuit().stripes));
        }
    }

    // What a sentence foretells must be what the cortex then does.
    void aStripeHoldsWhatWasForetold() {
        int itemsHeld = 0;
        for (const char* model : {"sir", "sir2", "sir-original", "sir2-original"}) {
            Rig rig({.model = model});
            for (int snapshot = 0; snapshot < 200; ++snapshot) {
                rig.advance(50);
                const auto moment = rig.now();
                const std::vector<Stripe>& stripes = moment->circuit().stripes;
                for (size_t stripe = 0; stripe < stripes.size(); ++stripe) {
                    if (stripes[stripe].isOutput) {
                        continue;
                    }
                    const Trial& trial = *moment->trial;
                    const std::string sentence =
                        tellStripe(trial, *lastDecision(trial, stripe, moment->cycle), stripe);
                    const int held = moment->state(stripe).held;
                    const std::string item = held == noItem ? "" : stripes[stripe].items[held];
                    QVERIFY2(
                        promises(sentence, item),
                        fmt::format("{}, {}: {} It holds '{}'.", model, trial.name, sentence, item).c_str());
                    itemsHeld += held == noItem ? 0 : 1;
                }
            }
        }
        QVERIFY(itemsHeld > 100);
    }

    void dopamineIsCreditedToTheStore() {
        Rig rig(trainedSir("Store B,Ignore C,Ignore A,Recall"));
        const std::string reason = rig.runUntil({Until::Dopamine});
        AXON_VERIFY_CONTAINS(
            reason, fmt::format("Burst: reward 1 beat the prediction {:.2f}", rig.value("RWPred", "Act")),
            "maintenance stripe 1 more likely to gate on Store");
        const Credit credit = tell(*rig.now()).credit.value();
        QCOMPARE(credit.trialsAgo, 3);
        const auto then = rig.at(credit.decision.moment);
        QCOMPARE(then->trial->name, "Store B");
        AXON_VERIFY_CONTAINS(tell(*then).sentence, "Maintenance stripe 1 gated", "it will hold B");
        QCOMPARE(findAhead(*then, {Until::Dopamine}), rig.simulation.progress().elapsedCycles);
        QVERIFY(!findAhead(*then, {Until::Dip}));

        // The changes that are shown at the trial's end are those that the next trial finds.
        while (rig.simulation.progress().cycle < 99) {
            rig.advance();
        }
        const SynapseTable before = rig.now()->tables().front();
        rig.advance();
        const SynapseTable after = rig.now()->tables().front();
        QVERIFY(before.changesAreFinal && before.changes[0] > 0);
        for (size_t cell = 0; cell < before.weights.size(); ++cell) {
            QVERIFY(std::abs(before.weights[cell] + before.changes[cell] - after.weights[cell]) < 1e-5F);
        }
    }

    void noRewardIsNotARewardOfZero() {
        Rig rig(trainedSir("Store B,Recall C"));
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Dip}), "Dip: reward 0 fell short of", "less likely");
        const auto trials = rig.now()->trials;
        QVERIFY(!trials[0]->dopamine.back().reward);
        QCOMPARE(trials[1]->dopamine.back().reward, 0.0F);
    }

    void theBurstMovesToTheCueAndOmissionDips() {
        Rig rig({.model = "rl"});
        QVERIFY(rig.now()->circuit().stripes.empty());
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Burst}), "reward 1 beat the prediction 0.00");
        QCOMPARE(rig.simulation.progress().trial, 15);
        while (rig.simulation.progress().epoch < 39) {
            rig.advance();
        }
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Burst}), "the reward expected later rose by 0.59");
        QCOMPARE(rig.simulation.progress().trial, 10);
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Dip}), "reward 0 fell short of the prediction 1.00");
        QCOMPARE(rig.simulation.progress().epoch, 40);
    }

    void aTestLeavesNoMarkOnTheRecord() {
        Rig rig(trainedSir("Store B,Ignore C,Recall"));
        rig.runUntil({.kind = Until::Decision, .count = 4});
        rig.simulation.beginTest();
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Dopamine}), "nothing is learned in a test");
        rig.simulation.endTest();
        AXON_VERIFY_CONTAINS(rig.runUntil({Until::Dopamine}), "more likely to gate on Store");
        QCOMPARE(tell(*rig.now()).credit.value().trialsAgo, 2);
        QVERIFY(std::ranges::none_of(rig.now()->trials, &Trial::isTest));
    }
};

QTEST_APPLESS_MAIN(GatingStoryTest)
#include "gating_story_test.moc"
