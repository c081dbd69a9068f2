#include "core/model/library.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"

#include <QUndoStack>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

using Draft = Document::Draft;

void setGi(Workbench& bench, const std::string& value, const QString& mergeKey = {}) {
    edit(
        bench, [&](Draft& draft) { draft.model.rules[0].settings[0].value = value; }, mergeKey);
}

// Without the network's name, which is the one that it had when it was built.
std::string weightsIn(const std::filesystem::path& file) {
    const std::string text = bytesOf(file);
    return text.substr(text.find("\"Layers\""));
}

std::vector<float> weightsOf(Workbench& bench, size_t index) {
    std::vector<float> weights;
    const auto read = [&](const Simulation& simulation) {
        const auto& path = *simulation.network().paths().at(index);
        for (int sender = 0; sender < path.wiring().senders(); ++sender) {
            path.wiring().forEachSynapse(
                sender, path.receiver().allUnits(),
                [&](size_t slot, int /*receiver*/) { weights.push_back(path.weights()[slot]); });
        }
    };
    bench.session.runner().post(read).get();
    return weights;
}

void trainAnEpoch(Workbench& bench) {
    bench.goFlatOut();
    bench.run(Qt::Key_E);
}

void addLayer(Draft& draft) {
    draft.model.layers.push_back({.name = "Extra", .shape = Shape::flat(2, 2)});
    draft.model.paths.push_back({.name = "ExtraToHidden", .from = draft.model.layers.size() - 1, .to = 1});
}

void waitForGi(Workbench& bench, const std::string& value) {
    AXON_WAIT_UNTIL(giOf(bench, 1) == value);
    finish(bench);
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private slots:
    void editsUndoneRestoreTheFiles() {
        TempFolder folder;
        const std::filesystem::path file = writeSmallModel(folder, "# mine\r\n");
        const std::string original = bytesOf(file);
        Workbench bench(file);
        for (const char* value : {"1.1", "1.2", "1.3"}) {
            setGi(bench, value, "drag");
        }
        edit(bench, [](Draft& draft) { draft.model.layers[1].shape = Shape::flat(3, 5); });
        edit(bench, flipFirstInput);
        QCOMPARE(bench.session.document().undoStack().count(), 3);
        QCOMPARE(bench.window.windowTitle(), "small •");
        control(bench, Qt::Key_S);
        QCOMPARE(bench.window.windowTitle(), "small");
        AXON_VERIFY_CONTAINS(bytesOf(file), "# mine\r\n", "{ name = \"Hidden\", shape = [3, 5] }", "= 1.3 }");
        QCOMPARE(loadSetup({.model = file}).patterns->columns[1].numbers[0], 0);

        for (int step = 0; step < 3; ++step) {
            control(bench, Qt::Key_Z);
        }
        QCOMPARE(giOf(bench, 1), "0.9");
        QCOMPARE(bench.session.outline().neuronCount(), 22);
        control(bench, Qt::Key_S);
        QVERIFY(bytesOf(file) == original);
        QCOMPARE(loadSetup({.model = file}).patterns->columns[1].numbers[0], 1);
        control(bench, Qt::Key_Y);
        QCOMPARE(giOf(bench, 1), "1.3");
        QCOMPARE(bench.errors, QStringList());
    }

    void aTableThatIsPutBackGetsItsBytesBack() {
        TempFolder folder;
        const std::filesystem::path file = writeSmallModel(folder);
        const std::filesystem::path table = folder / "patterns.tsv";
        changeOutside(table, "d\t0\t0\t0\t1\t0\t1\n", "d\t0.00\t0\t0\t1.0\t0\t1\r\n");
        const std::string original = bytesOf(table);
        Workbench bench(file);
        edit(bench, flipFirstInput);
        control(bench, Qt::Key_S);
        const std::string edited = bytesOf(table);
        QVERIFY(edited != original);
        for (const auto& [key, bytes] :
             {std::pair(Qt::Key_Z, original), {Qt::Key_Y, edited}, {Qt::Key_Z, original}}) {
            control(bench, key);
            control(bench, Qt::Key_S);
            QVERIFY(bytesOf(table) == bytes);
        }
    }

    void undoBringsTheTrainedNetworkBack() {
        Workbench unedited("ra25");
        trainAnEpoch(unedited);
        trainAnEpoch(unedited);

        Workbench bench("ra25");
        trainAnEpoch(bench);
        const auto trained = weightsOf(bench, 0);
        edit(bench, [](Draft& draft) { draft.model.layers[1].shape = Shape::flat(3, 5); });
        trainAnEpoch(bench);
        const auto resized = weightsOf(bench, 0);
        edit(bench, addLayer);
        control(bench, Qt::Key_Z);
        control(bench, Qt::Key_Z);
        QCOMPARE(weightsOf(bench, 0), trained);
        control(bench, Qt::Key_Y);
        QCOMPARE(weightsOf(bench, 0), resized);
        control(bench, Qt::Key_Z);
        trainAnEpoch(bench);
        QCOMPARE(bench.epochLog().rowCount(), 2);
        QCOMPARE(weightsOf(bench, 0), weightsOf(unedited, 0));
        QCOMPARE(bench.errors, QStringList());
    }

    void unchangedPathsKeepTheirWeightsUntilInit() {
        for (const char* model : {"ra25", "ra25-leabra"}) {
            Workbench bench(model);
            const auto fresh = weightsOf(bench, 0);
            trainAnEpoch(bench);
            const auto trained = weightsOf(bench, 0);
            QVERIFY(trained != fresh);
            edit(bench, addLayer);
            QCOMPARE(weightsOf(bench, 0), trained);
            addRule(bench, "#Extra:Layer.Inhib.Layer.Gi=1.3");
            QCOMPARE(giOf(bench, 4), "1.3");
            edit(bench, [](Draft& draft) { draft.model.layers[2].shape = Shape::flat(3, 5); });
            edit(bench, [](Draft& draft) { draft.model.layers[1].name = "Renamed"; });
            QCOMPARE(weightsOf(bench, 0), trained);
            bench.run(Qt::Key_I);
            QCOMPARE(weightsOf(bench, 0), fresh);
            QCOMPARE(bench.errors, QStringList());
        }
    }

    void onlyAChangedStructureBuildsAnew() {
        TempFolder folder;
        Workbench bench("neuron");
        bench.window.opener().open(
            {.model = writeSmallModel(folder), .settings = {"#Output:Layer.Inhib.Layer.Gi=2"}});
        finish(bench);
        bench.run(Qt::Key_E);
        const int64_t cycles = bench.progress().elapsedCycles;
        setGi(bench, "1.1");
        edit(bench, flipFirstInput);
        edit(bench, [](Draft& draft) { draft.model.layers[0].position = {1, 2, 3}; });
        QVERIFY(cycles > 0 && bench.progress().elapsedCycles == cycles);
        QVERIFY(bench.session.outline().model.layers[0].position);

        edit(bench,
             [](Draft& draft) { draft.model.layers.push_back({.name = "Ear", .type = LayerType::Input}); });
        QCOMPARE(bench.progress().elapsedCycles, 0);
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "no column for the layer Ear");
        QCOMPARE(giOf(bench, 2), "2");
        QVERIFY(bench.frame().params->rules[1].place == bench.session.document().model().rules[1].place);
        control(bench, Qt::Key_S);
        bench.open(folder / "model.toml");
        QCOMPARE(giOf(bench, 2), "2");
        QCOMPARE(bench.errors, QStringList());
    }

    void aRefusedEditChangesNothing() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        const Document& document = bench.session.document();
        AXON_VERIFY_REFUSED(setGi(bench, "much"), "much");
        AXON_VERIFY_REFUSED(edit(bench, [](Draft& draft) { draft.model.paths[0].pattern.type = "ful"; }),
                            "ful");
        try {
            edit(bench, [](Draft& draft) {
                draft.model.layers[1].shape = Shape::flat(500, 500);
                draft.model.rules[0].settings[0].value = "much";
            });
        } catch (const InputError& error) {
            bench.errors << error.what(); // the verdict on a large network may come early or late
        }
        QCOMPARE(bench.errors.size(), 1);
        QCOMPARE(document.undoStack().count(), 0);
        QCOMPARE(document.model().layers[1].shape.size(), 16);
        QCOMPARE(bench.window.windowTitle(), "small");
    }

    void aLargeNetworkIsGivenUpForWhatComesNext() {
        TempFolder folder;
        Workbench bench(writeSmallModel(folder));
        Document& document = bench.session.document();
        const auto enlarge = [&](int side) {
            document.edit("Change", [side](Draft& draft) {
                draft.model.layers.resize(3);
                draft.model.paths.resize(3);
                draft.model.layers.push_back({.name = "Wide", .shape = Shape::flat(side, side)});
                draft.model.paths.push_back(draft.model.paths[0]);
                draft.model.paths.back().name = "WideToWide";
                draft.model.paths.back().from = draft.model.paths.back().to = 3;
            });
        };
        const auto weights = [&] {
            std::vector<float> found;
            const auto look = [&](const Simulation& simulation) {
                const float* first = simulation.network().paths()[0]->weights();
                found.assign(first, first + 16);
            };
            bench.session.runner().post(look).get();
            return found;
        };
        const std::vector<float> untrained = weights();
        bench.goFlatOut();
        bench.run(Qt::Key_E);
        const std::vector<float> trained = weights();
        QVERIFY(trained != untrained);

        enlarge(70);
        enlarge(30);
        finish(bench);
        QCOMPARE(bench.session.outline().model.layers.at(3).shape.size(), 900);
        QVERIFY(weights() == trained);

        enlarge(70);
        bench.window.opener().adopt({.model = "neuron"},
                                    std::make_unique<Runner>(loadSetup(SetupRequest{.model = "neuron"})));
        finish(bench);
        QCOMPARE(bench.session.outline().model.name, "neuron");
        QCOMPARE(bench.errors, QStringList());
    }

    void aNewModelLearnsAndRunsTheSameInTheTerminal() {
        for (const char* kind : {"newAxon", "newAxon2", "newLeabra"}) {
            TempFolder folder;
            folder.write("patterns.tsv", "someone else's");
            Workbench bench("neuron");
            choose(bench, kind);
            QCOMPARE(bench.window.windowTitle(), "untitled");
            edit(bench, [](Draft& draft) { draft.model.layers[1].shape = Shape::flat(9, 10); });
            edit(bench, flipFirstInput);
            addRule(bench, "Prjn:Prjn.Learn.Learn=true");
            chooseFile(bench, "save", folder / "mine");
            finish(bench);
            QCOMPARE(bench.window.windowTitle(), "mine");
            QVERIFY(bytesOf(folder / "patterns.tsv") == "someone else's");
            bench.goFlatOut();
            bench.session.runner().train();
            bench.session.settle();
            QVERIFY(bench.progress().epoch < 99);
            chooseFile(bench, "saveWeights", folder / "window.wts");
            const Outcome outcome =
                runAxon({"run", "mine.toml", "--save-weights", "terminal.wts"}, folder.path());
            QVERIFY2(outcome.status == 0, outcome.err.c_str());
            QVERIFY(weightsIn(folder / "window.wts") == weightsIn(folder / "terminal.wts"));
            QCOMPARE(bench.errors, QStringList());
        }
    }

    void aBundledModelIsSavedAsACopy() {
        TempFolder folder;
        const std::filesystem::path bundled = findModel("ra25");
        const std::string original = bytesOf(bundled);
        Workbench bench("ra25");
        setGi(bench, "1.25");
        chooseFile(bench, "save", folder / "copy.toml");
        QVERIFY(bytesOf(bundled) == original);
        QCOMPARE(bytesOf(folder / "copy.toml").size(), original.size() + 1);
        const std::string patterns = bytesOf(bundled.parent_path() / "patterns.tsv");
        QVERIFY(bytesOf(folder / "patterns.tsv") == patterns);

        edit(bench, flipFirstInput);
        chooseFile(bench, "saveAs", folder / "second.toml");
        QVERIFY(bytesOf(folder / "patterns.tsv") == patterns);
        QCOMPARE(loadSetup({.model = folder / "second.toml"}).model.train.patterns,
                 folder / "second-patterns.tsv");
        QCOMPARE(bench.window.windowTitle(), "ra25");
    }

    void changesMadeOutsideAreFollowed() {
        TempFolder folder;
        const std::filesystem::path file = writeSmallModel(folder);
        Workbench bench(file);
        changeOutside(file, "= 0.9", "= 1.1");
        waitForGi(bench, "1.1");
        changeOutside(folder / "patterns.tsv", "d\t0\t0\t0\t1\t0\t1\n", "");
        AXON_WAIT_UNTIL(bench.session.outline().trialsPerEpoch == 3);
        changeOutside(file, "= 1.1", "= oops");
        AXON_WAIT_UNTIL(!bench.errors.empty());
        AXON_VERIFY_CONTAINS(bench.errors[0].toStdString(), "model.toml:", "not valid TOML");
        QCOMPARE(giOf(bench, 1), "1.1");
        changeOutside(file, "= oops", "= 1.2");
        waitForGi(bench, "1.2");
        QCOMPARE(bench.window.windowTitle(), "small");

        setGi(bench, "1.5");
        changeOutside(file, "= 1.2", "= 1.3");
        answer(bench, "keepMine");
        choose(bench, "save");
        answer(bench, "cancel");
        QCOMPARE(giOf(bench, 1), "1.5");
        changeOutside(file, "= 1.3", "= 1.4");
        answer(bench, "takeOutside");
        waitForGi(bench, "1.4");
        control(bench, Qt::Key_Z);
        QCOMPARE(giOf(bench, 1), "1.5");
        QCOMPARE(bench.errors.size(), 1);
    }

    void unsavedWorkIsNeverDroppedUnasked() {
        TempFolder folder;
        const std::filesystem::path file = writeSmallModel(folder);
        Workbench bench(file);
        setGi(bench, "1.5");
        const std::vector<std::function<void()>> threats{
            [&] { bench.window.close(); }, [&] { bench.press(Qt::Key_F5); },
            [&] { choose(bench, "newLeabra"); }, [&] { drop(bench, bench.window, {findModel("neuron")}); },
            [&] { chooseFile(bench, "openFile", findModel("neuron")); }};
        for (const auto& threat : threats) {
            threat();
            answer(bench, "cancel");
            finish(bench);
            QCOMPARE(giOf(bench, 1), "1.5");
        }
        bench.press(Qt::Key_F5);
        answer(bench, "discardChanges");
        waitForGi(bench, "0.9");
        setGi(bench, "1.6");
        bench.window.close();
        QVERIFY(bench.window.isVisible());
        answer(bench, "saveChanges");
        QVERIFY(!bench.window.isVisible());
        AXON_VERIFY_CONTAINS(bytesOf(file), "= 1.6");
    }
};

AXON_WINDOW_TEST_MAIN(DocumentTest)
#include "document_test.moc"
