#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/setup.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>

using namespace axon;
using namespace axon::test;
using namespace std::string_literals;

namespace {

const char* const smallest = "algorithm = \"axon\"\n[[layer]]\nname = \"Hidden\"\nshape = [2, 2]\n";

// The added text begins on line 5.
Model parseWith(const std::string& added) {
    return parseModel(smallest + added, "m.toml");
}

std::filesystem::path samples() {
    return sourceFolder() / "tests/samples/v1";
}

std::string describe(const std::vector<Rule>& rules) {
    std::string text;
    for (const Rule& rule : rules) {
        text += fmt::format("{}{}{} ", rule.paramSet, rule.paramSet.empty() ? "" : "/", rule.selector);
    }
    return text;
}

} // namespace

class ModelTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { qunsetenv("AXON_MODELS_DIR"); }

    void readsTheSamplesNetwork() {
        const Model model = readModel(samples() / "model.toml");
        QCOMPARE(model.description, "Every key of format 1."s);
        QCOMPARE(model.layers.size(), 4U);
        QCOMPARE(model.layers[0].classes, (std::vector{"Sensory"s, "Small"s}));
        QVERIFY(model.layers[1].shape == Shape::pooled(1, 2, 3, 4) &&
                model.layers[1].type == LayerType::Hidden);
        QVERIFY(model.layers[2].type == LayerType::Target && model.layers[2].fromPatterns);
        QVERIFY(!model.layers[3].fromPatterns);
        QCOMPARE(model.paths.at(0).name, "InputToHidden"s);
        QCOMPARE(model.paths[0].pattern.type, "random"s);
        QCOMPARE(model.paths[0].pattern.options.at(0).value, "0.5"s);
        const PathSpec& back = model.paths.at(2);
        QVERIFY(back.name == "Feedback" && back.from == 2 && back.to == 1 && back.type == PathType::Back);
        QCOMPARE(describe(model.rules), "Loose/#Output Layer .Back "s);
        QCOMPARE(model.rules[1].settings.at(0).value, "1.2"s);
        QCOMPARE(model.rules[1].settings.at(1).path, "Layer.Act.KNa.On"s);
        QCOMPARE(model.rules[1].settings.at(1).place.line, 53);
        QVERIFY(model.rules[1].enabled && !model.rules[2].enabled);
    }

    void readsTheSamplesTrainingAndView() {
        const Model model = readModel(samples() / "model.toml");
        const TrainSpec& train = model.train;
        QVERIFY(train.patterns == samples() / "patterns.tsv" && train.order == TrainSpec::Order::Sequential);
        QVERIFY(train.epochs == 7 && train.stopAfterZero == 2 && train.minusCycles == 60 &&
                train.plusCycles == 20);
        QVERIFY(train.lrateSchedule.at(1).epoch == 5 && train.lrateSchedule[1].factor == 0.25F);
        QVERIFY(train.lrateModulation.value().base == 0.1F && train.lrateModulation.value().max == 0.7F);
        QVERIFY(train.stimulusCycles.value().begin == 10 && train.stimulusCycles.value().end == 70);
        const ViewSpec& view = model.view;
        QVERIFY(view.variable == "Vm" && view.pickedLayer == 1U && view.pickedUnit == 5 &&
                view.cyclesPerSecond == 120);
        QCOMPARE(view.scope, (std::vector{"Vm"s, "Ge"s}));
    }

    void fillsInWhatIsLeftOut() {
        const Model model = parseWith("[[params]]\nselect = \"Layer\"\nset = { Quarters = [\"Q2\", \"Q4\"] }");
        QCOMPARE(model.name, "m"s);
        QVERIFY(model.train.patterns.empty() && !model.train.minusCycles);
        QCOMPARE(model.rules.at(0).settings.at(0).value, "Q2,Q4"s);
        QVERIFY(parseWith("[train]\npatterns = 'data\\a b.tsv'").train.patterns == "data/a b.tsv");
        QVERIFY(loadSetup(model).patterns == nullptr);
    }

    void takesNoBreakSpacesBetweenWords() {
        QCOMPARE(parseWith("\u00A0class\u00A0= \"a\u00A0b\"").layers[0].classes.at(0), "a\u00A0b"s);
    }

    void offersTheNearestName() {
        AXON_VERIFY_REFUSED(parseWith("clas = \"A\""), "m.toml:5", "\"clas\"", "[[layer]]", "\"class\"");
        AXON_VERIFY_REFUSED(parseWith("type = \"imput\""), "m.toml:5", "\"input\"");
        AXON_VERIFY_REFUSED(parseWith("[trian]"), "m.toml:5", "\"train\"");
        AXON_VERIFY_REFUSED(parseWith("[[path]]\nfrom = \"Hiden\""), "m.toml:6", "unknown layer", "\"Hidden\"");
    }

    void refusesWithPlaceAndCause() {
        const std::string layer = "[[layer]]\nname = \"B\"\nshape = ";
        AXON_VERIFY_REFUSED(parseModel("", "m.toml"), "m.toml", "empty");
        AXON_VERIFY_REFUSED(parseModel("format = 2\nnew_key = 1", "m.toml"), "m.toml:1", "format 2", "newer");
        AXON_VERIFY_REFUSED(parseModel("algorithm = \"axon\"", "m.toml"), "m.toml", "no layers");
        AXON_VERIFY_REFUSED(parseWith("class = “A”"), "m.toml:5", "straight quotes");
        AXON_VERIFY_REFUSED(parseWith("[view]\nspeed = 0,5"), "m.toml:6", "with a point");
        AXON_VERIFY_REFUSED(parseWith("[path]"), "m.toml:5", "[[path]]");
        AXON_VERIFY_REFUSED(parseWith("[[path]]\nfrom = \"Hidden\""), "m.toml:5", "\"to\"");
        AXON_VERIFY_REFUSED(parseWith("[[layer]]\nname = \"Hidden\"\nshape = [1, 1]"), "m.toml:6", "line 2");
        AXON_VERIFY_REFUSED(parseWith(layer + "[1, 2, 3]"), "m.toml:7", "[y, x]");
        AXON_VERIFY_REFUSED(parseWith(layer + "[0, 2]"), "m.toml:7", "not 0");
        AXON_VERIFY_REFUSED(parseWith(layer + "[65536, 65536, 65536, 65536]"), "m.toml:7", "limit");
        AXON_VERIFY_REFUSED(parseWith(layer + "[4000, 4000]"), "m.toml:5", "limit");
        AXON_VERIFY_REFUSED(parseWith("[train]\nepochs = \"9\""), "m.toml:6", "whole number");
        AXON_VERIFY_REFUSED(parseWith("[train]\nlrate_schedule = [[5, 1], [5, 2]]"), "must rise");
        AXON_VERIFY_REFUSED(parseWith("[train]\nlrate_schedule = [[5, nan]]"), "not nan");
        AXON_VERIFY_REFUSED(parseWith("[train]\nlrate_modulation = { min = 0.9 }"), "above min");
        AXON_VERIFY_REFUSED(parseWith("[train]\nstimulus_cycles = [9, 9]"), "must come after");
        AXON_VERIFY_REFUSED(parseWith("[view]\nlayer = \"Hidden\"\nunit = 4"), "m.toml:7", "0 to 3");
        AXON_VERIFY_REFUSED(parseWith("[[params]]\nselect = \"Layer\"\nset = { a.b = 1, \"a.b\" = 2 }"),
                            "twice");
    }

    void limitsNestingButNotText() {
        std::string key;
        for (int i = 0; i < 100'000; ++i) {
            key += "a.";
        }
        AXON_VERIFY_REFUSED(parseWith(key + "a = 1"), "m.toml:5", "nested");
        AXON_VERIFY_REFUSED(parseWith("a = " + std::string(100'000, '[')), "m.toml:5", "nested");
        QCOMPARE(parseWith("# it's " + key + "\nclass = \"\\\"" + key + "\"").layers[0].classes.size(), 1U);
    }

    void damagedInputIsReadOrRefused() {
        const std::string sample = bytesOf(samples() / "model.toml");
        AXON_VERIFY_PROPERTY([&] { assertReadOrRefused([&] { parseModel(damaged(sample), "m.toml"); }); });
    }

    void findsBundledModelsPastABrokenOne() {
        TempFolder folder;
        folder.write("broken/model.toml", "[[");
        folder.write("notes/readme.txt", "");
        const auto file = folder.write("good/model.toml", "description = \"Fine\"\n"s + smallest);
        qputenv("AXON_MODELS_DIR", folder.path().c_str());
        const auto models = bundledModels();
        QCOMPARE(models.size(), 2U);
        AXON_VERIFY_CONTAINS(models[0].description, "Cannot be read", "model.toml:1");
        QVERIFY(models[1].name == "good" && models[1].description == "Fine");
        QVERIFY(findModel("good") == file && findModel(file) == file && findModel(folder / "good") == file);
        QCOMPARE(readModel(file).name, "good"s);
        AXON_VERIFY_REFUSED(findModel("god"), "god", "\"good\"");
        AXON_VERIFY_REFUSED(findModel(folder / "notes"), "no model.toml");
    }

    void ordersRules() {
        SetupRequest request{.model = samples(),
                             .sheets = {samples() / "sets.params"},
                             .paramSets = {"Slow", "Loose"},
                             .settings = {".Input:Layer.Inhib.Layer.Gi=1"},
                             .epochs = 3};
        const Setup setup = loadSetup(request);
        QCOMPARE(describe(setup.rules), "Layer .Back #Hidden Slow/Prjn Loose/#Output .Input "s);
        QVERIFY(setup.rules[2].skipUnknownPaths && !setup.rules[5].skipUnknownPaths);
        QVERIFY(setup.model.train.epochs == 3 && setup.patterns->rowCount() == 2);
        QCOMPARE(setup.warnings.size(), 1U);
        AXON_VERIFY_CONTAINS(setup.warnings[0].message(), "sets.params:4", "\"Sim\"");
        request.paramSets = {"Lose"};
        AXON_VERIFY_REFUSED(loadSetup(request), "--param-set", "\"Loose\"");
    }

    void namesMissingFiles() {
        const Model model = parseWith("[train]\npatterns = \"gone.tsv\"");
        AXON_VERIFY_REFUSED(loadSetup(model), "m.toml:6", "gone.tsv", "no such file");
        QCOMPARE(loadSetup(model, {.patterns = samples() / "patterns.tsv"}).patterns->rowCount(), 2U);
        AXON_VERIFY_REFUSED(loadSetup(parseWith(""), {.weights = "gone.wts"}), "gone.wts", "no such file");
    }

    void readsEveryReferenceModel() {
        AXON_SKIP_WITHOUT_SHARED();
        int count = 0;
        for (const char* folder : {"bench", "learning", "traces"}) {
            for (const auto& entry :
                 std::filesystem::recursive_directory_iterator(sharedFolder() / "reference" / folder)) {
                // The folder also holds models of an algorithm that we lack.
                if (entry.path().filename() == "model.toml" &&
                    bytesOf(entry.path()).find("\"axon2\"") == std::string::npos) {
                    QVERIFY(loadSetup({.model = entry.path()}).patterns->rowCount() > 0);
                    ++count;
                }
            }
        }
        QVERIFY(count > 0);
    }
};

QTEST_APPLESS_MAIN(ModelTest)
#include "model_test.moc"
