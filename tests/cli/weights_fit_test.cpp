#include "core/net/weights_io.hpp"
#include "core/sim/checkpoint.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"

#include <regex>

using namespace axon;
using namespace axon::test;

namespace {

constexpr const char* feedback = "[[path]]\nfrom = \"Output\"\nto = \"Hidden\"\ntype = \"back\"\n[[params]]";

struct Trained : SmallModel {
    explicit Trained(const std::string& algorithm, const std::string& pattern = "\"full\"") {
        edit("model.toml", "\"axon\"", '"' + algorithm + '"');
        edit("model.toml", "to = \"Hidden\"", "to = \"Hidden\"\npattern = " + pattern);
        (void)output("run", {"--save-weights", "w.wts"});
    }

    // Both have apostrophes for quotes.
    void replace(std::string pattern, std::string with) {
        std::ranges::replace(pattern, '\'', '"');
        std::ranges::replace(with, '\'', '"');
        write("w.wts", std::regex_replace(bytesOf(path() / "w.wts"), std::regex(pattern), with));
    }
    // As emergent and our first release wrote them, with no word of the algorithm or the shapes.
    void dropDescription() { replace(R"(,\s*'AxonWorkbench(Algorithm|Shape \w+)': '[^']*')", ""); }

    [[nodiscard]] std::string refusal() const {
        const Outcome outcome = axon("test", {"--weights", "w.wts"});
        return outcome.status == 2 && outcome.out.empty() ? outcome.err : "not refused";
    }
    [[nodiscard]] Setup setup(SetupRequest request = {}) const {
        request.model = (path() / "model.toml").string();
        return loadSetup(request);
    }
};

float weightOf(const Simulation& simulation, std::string_view name, int sender, int receiver) {
    const Path& path = pathNamed(simulation, name);
    return path.weights()[path.wiring().find(sender, receiver).value_or(0)];
}

} // namespace

class WeightsFitTest : public QObject {
    Q_OBJECT

private slots:
    void lackingPathsAndLayersAreRefused() {
        Trained model("leabra");
        model.edit("model.toml", "[[params]]", feedback);
        AXON_VERIFY_CONTAINS(model.refusal(), "w.wts", "lack the path OutputToHidden", "--partial-weights");
        model.write("w.wts", R"({"Layers": [{"Layer": "Hidden", "Prjns": null}]})");
        AXON_VERIFY_CONTAINS(model.refusal(), "layer Output", "InputToHidden, OutputToHidden, HiddenToOutput");
        model.write("w.wts", R"({"Layers": []})");
        AXON_VERIFY_CONTAINS(model.refusal(), "none of the layers");
    }

    void pathsThatTheModelLacksAreRefused() {
        Trained model("leabra");
        model.edit("model.toml", "[[path]]\nfrom = \"Hidden\"\nto = \"Output\"", "");
        AXON_VERIFY_CONTAINS(model.refusal(), "from \"Hidden\" to Output, which the model lacks");
    }

    void otherShapesAreRefused() {
        Trained model("leabra");
        model.edit("model.toml", "[3, 4]", "[4, 3]");
        AXON_VERIFY_CONTAINS(model.refusal(), "their Hidden is 3x4, and the model's is 4x3");
        model.dropDescription();
        model.edit("model.toml", "[4, 3]", "[4, 4]");
        AXON_VERIFY_CONTAINS(model.refusal(), "36 synapses for InputToHidden, which has 48");
        model.edit("model.toml", "[4, 4]", "[2, 4]");
        AXON_VERIFY_CONTAINS(model.refusal(), "36 synapses for InputToHidden, which has 24");
    }

    void missingAndRepeatedSynapsesAreRefused() {
        for (const auto& [before, after, cause] :
             {std::tuple{R"(\{ 'Ri': 5,[^}]*\},)", "", "33 synapses for InputToHidden"},
              {"'Ri': 5,", "'Ri': 4,", "unit 4 appears twice"},
              {"'Ri': 5,", "'Ri': 12,", "other units than InputToHidden"},
              {R"(\[0,1,2\])", "[0,1,1]", "the sender 1 twice"},
              {"'Layer': 'Output'", "'Layer': 'Hidden'", "Hidden appears twice"}}) {
            Trained model("leabra");
            model.replace(before, after);
            AXON_VERIFY_CONTAINS(model.refusal(), cause);
        }
    }

    void onlyEmergentsCirclesMayBeALittleWider() {
        Trained model("leabra");
        model.edit("model.toml", "[3, 4]", "[13, 13]");
        model.edit(
            "model.toml", "[[params]]",
            "[[path]]\nfrom = 'Hidden'\nto = 'Hidden'\npattern = {type = 'circle', radius = 7}\n[[params]]");
        (void)model.output("trace", {"--every", "100", "--save-weights", "w.wts"});
        model.edit("model.toml", "radius = 7", "radius = 6");
        AXON_VERIFY_CONTAINS(model.refusal(), "synapses for HiddenToHidden");
        model.dropDescription();
        model.edit("w.wts", "AxonWorkbenchFormat", "Other");
        const Outcome outcome = model.axon("test", {"--weights", "w.wts"});
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "outside the circles of HiddenToHidden");
        model.edit("model.toml", "radius = 6", "radius = 3");
        AXON_VERIFY_CONTAINS(model.refusal(), "synapses for HiddenToHidden");
    }

    void anotherAlgorithmsAreRefused() {
        for (const auto& [saved, own] : {std::pair<std::string, std::string>{"axon", "leabra"},
                                         {"leabra", "axon"},
                                         {"axon", "axon2"},
                                         {"axon2", "axon"},
                                         {"axon2", "leabra"}}) {
            Trained model(saved);
            model.edit("model.toml", '"' + saved + '"', '"' + own + '"');
            AXON_VERIFY_CONTAINS(model.refusal(), "for the algorithm \"" + saved + '"');
            model.dropDescription();
            AXON_VERIFY_CONTAINS(model.refusal(), "for the algorithm \"" + saved + '"');
            QCOMPARE(model.axon("test", {"--weights", "w.wts", "--partial-weights"}).status, 2);
        }
    }

    void weightsOutOfRangeAreRefused() {
        for (const auto& [algorithm, weight] :
             {std::pair{"leabra", "1.25"}, {"leabra", "-0.5"}, {"axon", "2.5"}}) {
            Trained model(algorithm);
            model.replace(R"('Wt': \[[^,]*)", std::string("\"Wt\": [") + weight);
            AXON_VERIFY_CONTAINS(model.refusal(), std::string("the weight ") + weight + " in InputToHidden");
        }
        Trained spiking("axon");
        spiking.replace(R"('Wt': \[[^,]*)", "\"Wt\": [1.25");
        QCOMPARE(spiking.rows("test", {"--weights", "w.wts"}).size(), 2U);
    }

    void aRefusedFileChangesNothing() {
        Trained model("axon");
        model.replace(R"(('From': 'Hidden'[^\[]*\[[^W]*Wt': \[)[^,]*)", "$01-7");
        Simulation simulation(model.setup({.seed = 5}));
        const auto before = bitsOf(simulation);
        Warnings warnings;
        AXON_VERIFY_REFUSED(loadWeights(simulation.network(), model / "w.wts", false, warnings),
                            "-7 in HiddenToOutput");
        QVERIFY(bitsOf(simulation) == before);
    }

    void partialWeightsTakeWhatFitsAndListTheRest() {
        Trained model("leabra");
        const Simulation saved(model.setup({.weights = model / "w.wts"}));
        model.edit("model.toml", "[[params]]", feedback);
        model.edit("model.toml", "[3, 4]", "[3, 5]");
        const Outcome outcome = model.axon("test", {"--weights", "w.wts", "--partial-weights"});
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "OutputToHidden keeps its starting weights\n",
                             "InputToHidden keeps its starting weights in 9 of 45 synapses");
        const Simulation fresh(model.setup());
        const Simulation grown(model.setup({.weights = model / "w.wts", .partialWeights = true}));
        // The first unit of the second row, and the new unit before it.
        QCOMPARE(weightOf(grown, "InputToHidden", 2, 5), weightOf(saved, "InputToHidden", 2, 4));
        QCOMPARE(weightOf(grown, "HiddenToOutput", 5, 1), weightOf(saved, "HiddenToOutput", 4, 1));
        QCOMPARE(weightOf(grown, "InputToHidden", 2, 4), weightOf(fresh, "InputToHidden", 2, 4));
    }

    void randomWiringComesFromTheFile() {
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
            for (const char* pattern :
                 {R"({type = "random", p = 0.6})", R"({type = "pool-random", p = 0.6})"}) {
                Trained model(algorithm, pattern);
                if (std::string_view(pattern).find("pool") != std::string_view::npos) {
                    model.edit("model.toml", "[3, 4]", "[2, 3, 2, 4]");
                }
                (void)model.output("run", {"--runs", "3", "--save-weights", "w.wts"});
                model.dropDescription();
                const auto traced = [&](const char* seed) {
                    return model.output("trace", {"--weights", "w.wts", "--seed", seed, "--vars", "Ge"});
                };
                QVERIFY(traced("1") == traced("3"));
                QVERIFY(traced("9") == traced("3"));
                const Simulation own(model.setup({.weights = model / "w.wts", .seed = 3}));
                Simulation other(model.setup({.weights = model / "w.wts", .seed = 7}));
                other.step(Grain::Run);
                other.step(Grain::Cycle);
                QCOMPARE(other.progress().run, 1);
                QVERIFY(other.network().paths()[0]->wiring().listed() ==
                        own.network().paths()[0]->wiring().listed());
            }
        }
        Trained model("leabra", R"({type = "random", p = 0.6})");
        model.edit("model.toml", "p = 0.6", "p = 0.3");
        AXON_VERIFY_CONTAINS(model.refusal(), "24 synapses for InputToHidden, which has 12");
    }

    void checkpointsKeepLoadedWiring() {
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
            const Trained model(algorithm, R"({type = "random", p = 0.6})");
            Simulation first(model.setup({.seed = 4}));
            const auto drawn = first.network().paths()[0]->wiring().listed();
            Warnings warnings;
            loadWeights(first.network(), model / "w.wts", false, warnings);
            QVERIFY(first.network().paths()[0]->wiring().listed() != drawn);
            first.step(Grain::Epoch);
            saveCheckpoint(first, model / "a.axc");
            Simulation second(model.setup({.seed = 4}));
            loadCheckpoint(second, model / "a.axc");
            first.step(Grain::Run);
            second.step(Grain::Run);
            QVERIFY(bitsOf(first) == bitsOf(second));
            second.init(4);
            QVERIFY(second.network().paths()[0]->wiring().listed() == drawn);
        }
    }

    void theKeyIsTheOneThatEmergentReads() {
        Trained rate("leabra");
        const std::string today = bytesOf(rate / "w.wts");
        QVERIFY(today.find("\"Paths\"") != std::string::npos && today.find("Prjns") == std::string::npos);
        (void)rate.output("run", {"--save-weights", "old.wts", "--old-emergent"});
        QVERIFY(bytesOf(rate / "old.wts") == std::regex_replace(today, std::regex("Paths"), "Prjns"));
        QCOMPARE(rate.output("test", {"--weights", "old.wts"}), rate.output("test", {"--weights", "w.wts"}));
        QVERIFY(bytesOf(Trained("axon") / "w.wts").find("Paths") == std::string::npos);
    }

    void metaDataIsFreeTextButForOurValues() {
        Trained model("leabra");
        const std::string plain = model.output("test", {"--weights", "w.wts"});
        model.replace("(\"ActMAvg\"|\"GScale\")", "'Stage': 'pretrained', $1");
        QCOMPARE(model.output("test", {"--weights", "w.wts"}), plain);
        model.replace("'ActPAvg': '[^']*'", "'ActPAvg': 'NaN'");
        AXON_VERIFY_CONTAINS(model.refusal(), "ActPAvg", "finite");
    }

    void convertingDropsTheWeights() {
        Trained model("leabra");
        model.edit("model.toml", "[train]", "[train]\nweights = \"w.wts\"");
        const Outcome twin = model.axon("convert", {"--to", "axon"});
        AXON_VERIFY_CONTAINS(twin.err, "dropped weights = \"w.wts\"");
        QVERIFY(twin.out.find("w.wts") == std::string::npos);
    }
};

QTEST_GUILESS_MAIN(WeightsFitTest)
#include "weights_fit_test.moc"
