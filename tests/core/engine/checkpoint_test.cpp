// A run that is resumed is the run that was saved, and a file that does not belong changes nothing.

#include "core/formats/archive.hpp"
#include "core/model/library.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/tasks/task.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

using namespace axon;
using namespace axon::test;

namespace {

// It holds all state and the logs, so equal files mean equal simulations.
std::string checkpointBytes(Simulation& simulation) {
    const TempFolder folder;
    saveCheckpoint(simulation, folder / "now.axc");
    return bytesOf(folder / "now.axc");
}

void step(Simulation& simulation, Grain grain, int count) {
    for (; count > 0; --count) {
        simulation.step(grain);
    }
}

std::string randomWiring(const std::string& hiddenShape) {
    return "name = \"tiny\"\n" + layerText("In", "4, 4", "input") + layerText("Hidden", hiddenShape) +
           pathText("In", "Hidden", "{ type = \"random\", p = 0.5 }");
}

struct Count {
    int trials = 0;
};
struct GrownCount {
    int trials = 0;
    float added = 0.5F;
};

// Its state stands for that of a version whose struct is `Item`.
template <class Item>
struct CountingTask : Task {
    [[nodiscard]] int trialsPerEpoch() const override { return 1; }
    std::string present(Network& /*network*/, const TrialSlot& /*slot*/) override {
        each.push_back({++all.trials});
        return {};
    }
    void visit(StateVisitor& state) override {
        state.value("all", all);
        state.structs("each", each, sizeof(Count));
    }

    Item all;
    std::vector<Item> each;
};

template <class Item>
Setup counting() {
    Setup setup = setupOf(layerText("A", "2, 2"));
    setup.makeOwnTask = [](const auto& /*layers*/) { return std::make_unique<CountingTask<Item>>(); };
    return setup;
}

} // namespace

class CheckpointTest : public QObject {
    Q_OBJECT

private slots:
    void everyBundledModelGoesOnToTheSameBits_data() {
        QTest::addColumn<QString>("model");
        for (const BundledModel& model : bundledModels()) {
            QTest::newRow(model.name.c_str()) << QString::fromStdString(model.name);
        }
    }

    void everyBundledModelGoesOnToTheSameBits() {
        QFETCH(QString, model);
        const TempFolder folder;
        Simulation unbroken(bundled(model.toStdString(), {.seed = 7}));
        step(unbroken, Grain::Trial, 3);
        for (const auto& [grain, count] : {std::pair(Grain::Cycle, 31), {Grain::Epoch, 1}, {Grain::Trial, 2}}) {
            step(unbroken, grain, count);
            saveCheckpoint(unbroken, folder / "a.axc");
            Simulation resumed(bundled(model.toStdString(), {.seed = 99, .threads = 1}));
            resumed.step(Grain::Trial);
            QVERIFY(loadCheckpoint(resumed, folder / "a.axc").empty());
            step(unbroken, Grain::Trial, 6);
            step(resumed, Grain::Trial, 6);
            QVERIFY(checkpointBytes(resumed) == checkpointBytes(unbroken));
        }
    }

    void aRunWithMoreEpochsGoesOnThroughItsStages() {
        Simulation unbroken(bundled("abac", {.epochs = 24}));
        unbroken.step(Grain::Run);
        const TempFolder folder;
        for (const int epochs : {5, 20, 22, 24}) {
            Simulation part(bundled("abac", {.epochs = epochs}));
            if (exists(folder / "a.axc")) {
                loadCheckpoint(part, folder / "a.axc");
            }
            part.step(Grain::Run);
            saveCheckpoint(part, folder / "a.axc");
        }
        QVERIFY(bytesOf(folder / "a.axc") == checkpointBytes(unbroken));
    }

    void savingInATestHoldsTheTrainingAndLetsTheTestGoOn() {
        const TempFolder folder;
        Simulation looked(bundled("abac"));
        Simulation plain(bundled("abac"));
        for (Simulation* own : {&looked, &plain}) {
            step(*own, Grain::Cycle, 250);
            own->beginNamedTest("AB");
            step(*own, Grain::Cycle, 30);
        }
        saveCheckpoint(looked, folder / "a.axc");
        looked.step(Grain::Run);
        plain.step(Grain::Run);
        QVERIFY(bitsOf(looked) == bitsOf(plain));
        plain.endTest();
        loadCheckpoint(looked, folder / "a.axc");
        QCOMPARE(looked.progress().mode, Mode::Train);
        QVERIFY(bitsOf(looked) == bitsOf(plain));
    }

    void randomWiringTogglesAndAttachmentsComeBack() {
        const TempFolder folder;
        Simulation saved(setupOf(randomWiring("3, 3"), {.seed = 5}));
        saved.init(5, 2);
        saved.toggleInput(0, 3);
        const Attachments attachments{{"notes", std::string("a\0b", 3)}, {"empty", ""}};
        saveCheckpoint(saved, folder / "a.axc", attachments);
        const CheckpointInfo info = readCheckpointInfo(folder / "a.axc");
        QVERIFY(info.model == "tiny" && info.seed == 5 && info.run == 2 && info.attachments == attachments);
        Simulation resumed(setupOf(randomWiring("3, 3")));
        loadCheckpoint(resumed, folder / "a.axc");
        saved.step(Grain::Trial);
        resumed.step(Grain::Trial);
        QCOMPARE(unitValue(resumed, "In", "Ext", 3), 1.0F);
        QVERIFY(bitsOf(saved) == bitsOf(resumed));
    }

    void otherSettingsAreNamedInTheRefusal() {
        const TempFolder folder;
        Simulation saved(setupOf(randomWiring("3, 3"), {.settings = {"#Hidden:Layer.Inhib.Layer.Gi=1.5"}}));
        saveCheckpoint(saved, folder / "a.axc");
        Simulation resumed(setupOf(randomWiring("3, 3"), {.settings = {"#Hidden:Layer.Inhib.Layer.Gi=2"}}));
        AXON_VERIFY_REFUSED(loadCheckpoint(resumed, folder / "a.axc"), "a.axc",
                            "with #Hidden:Layer.Inhib.Layer.Gi=2", "without #Hidden:Layer.Inhib.Layer.Gi=1.5");
    }

    void whatDoesNotBelongIsRefusedByName() {
        TempFolder folder;
        Simulation saved(setupOf(randomWiring("3, 3")));
        const std::string good = checkpointBytes(saved);
        Simulation other(setupOf(randomWiring("3, 4")));
        other.step(Grain::Trial);
        const std::string before = checkpointBytes(other);
        const auto load = [&](const std::string& bytes) {
            loadCheckpoint(other, folder.write("a.axc", bytes));
        };
        AXON_VERIFY_REFUSED(load(good), "a.axc", "another model", "Hidden (Hidden, 1x1x3x3)", "1x1x3x4");
        AXON_VERIFY_REFUSED(load(""), "a.axc", "empty");
        AXON_VERIFY_REFUSED(load("format = 1\n"), "a.axc", "not a checkpoint");
        AXON_VERIFY_REFUSED(load("axon-checkpoint 2\nanything"), "a.axc", "format 2", "newer");
        AXON_VERIFY_REFUSED(load(before.substr(0, before.size() - 1)), "a.axc", "damaged");
        Simulation twin(bundled("sir-original"));
        Simulation sir(bundled("sir"));
        AXON_VERIFY_REFUSED(loadCheckpoint(twin, folder.write("a.axc", checkpointBytes(sir))), "\"sir\"",
                            "\"sir-original\"");
        QVERIFY(checkpointBytes(other) == before);
    }

    void anyDamageIsFound() {
        TempFolder folder;
        Simulation simulation(setupOf(randomWiring("3, 3")));
        simulation.step(Grain::Trial);
        const std::string good = checkpointBytes(simulation);
        AXON_VERIFY_PROPERTY([&] {
            const std::string bytes = damaged(good);
            RC_PRE(bytes != good);
            RC_ASSERT_THROWS_AS(loadCheckpoint(simulation, folder.write("a.axc", bytes)), InputError);
        });
        QVERIFY(checkpointBytes(simulation) == good);
    }

    void stateCanGrowWithoutSpoilingACheckpoint() {
        const TempFolder folder;
        Simulation earlier(counting<Count>());
        for (int trial = 0; trial < 3; ++trial) {
            earlier.step(Grain::Trial);
        }
        saveCheckpoint(earlier, folder / "a.axc");
        // The second time from its own, grown file.
        for (int time = 0; time < 2; ++time) {
            Simulation later(counting<GrownCount>());
            loadCheckpoint(later, folder / "a.axc");
            const auto& task = dynamic_cast<const CountingTask<GrownCount>&>(later.task());
            QVERIFY(task.all.trials == 3 && task.all.added == 0.5F);
            QCOMPARE(task.each.size(), size_t{3});
            QVERIFY(task.each[1].trials == 2 && task.each[2].trials == 3 && task.each[2].added == 0.5F);
            saveCheckpoint(later, folder / "a.axc");
        }
        AXON_VERIFY_REFUSED(loadCheckpoint(earlier, folder / "a.axc"), "a.axc");
    }

    // Every record of a released file must arrive in the simulation, and so come out again.
    void releasedCheckpointsOpenWhole() {
        const std::filesystem::path samples = sourceFolder() / "tests/samples/v1";
        for (const auto& [model, file] : {std::pair("course/model.toml", "rate.axc"),
                                          {"model.toml", "spiking.axc"},
                                          {"circuits.toml", "circuits.axc"},
                                          {"kinase.toml", "kinase.axc"}}) {
            const TempFolder folder;
            Simulation simulation(loadSetup({.model = (samples / model).string(), .epochs = 2}));
            // The later samples name the vector target of the machine that wrote them.
            for (const Warning& change : loadCheckpoint(simulation, samples / file, Changes::Allow)) {
                AXON_VERIFY_CONTAINS(change.cause, "AXON_VECTOR_TARGET");
            }
            QCOMPARE(simulation.epochLog().rowCount(), size_t{2});
            saveCheckpoint(simulation, folder / "again.axc");
            ArchiveReader released(samples / file, {"checkpoint", 1});
            ArchiveReader again(folder / "again.axc", {"checkpoint", std::numeric_limits<int>::max()});
            QVERIFY(released.names("state/").size() > 100);
            for (const std::string& record : released.names("state/")) {
                // The measure `closest` once kept a copy of progress.trialName.
                if (record.ends_with("/trialName")) {
                    continue;
                }
                QVERIFY2(again.sizeOf(record) && again.text(record).starts_with(released.text(record)),
                         record.c_str());
            }
        }
    }
};

QTEST_APPLESS_MAIN(CheckpointTest)
#include "checkpoint_test.moc"
