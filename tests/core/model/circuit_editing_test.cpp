#include "core/circuits/registry.hpp"
#include "core/conversion/conversion.hpp"
#include "core/editing/structure.hpp"
#include "core/model/blocks.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_rewriter.hpp"
#include "core/model/model_writer.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/generated.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/property.hpp"

#include <algorithm>

using namespace axon;
using namespace axon::test;

namespace {

const std::string& sample() {
    static const std::string bytes = bytesOf(sourceFolder() / "tests/samples/v1/circuits.toml");
    return bytes;
}

Model read(const std::string& text) {
    return parseModel(text, "m.toml");
}

using Edit = std::function<void(Model&, SharedTable&)>;

std::string edited(const std::string& text, const Edit& edit) {
    Model model = read(text);
    SharedTable patterns;
    edit(model, patterns);
    return rewriteModel(text, "m.toml", model);
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

size_t indexOf(const Model& model, const std::string& layer) {
    return std::ranges::find(model.layers, layer, &LayerSpec::name) - model.layers.begin();
}

Edit renaming(size_t index, const std::string& name) {
    return [=](Model& model, SharedTable& patterns) {
        LayerSpec layer = model.layers.at(index);
        layer.name = name;
        changeLayer(model, patterns, index, layer);
    };
}

// Every unit's activity at the end of each of a few trials.
std::vector<float> behaviourOf(const std::string& text) {
    Simulation simulation(loadSetup(read(text), {.threads = 1}));
    std::vector<float> activity;
    for (int trial = 0; trial < 12; ++trial) {
        simulation.step(Grain::Trial);
        for (size_t layer = 0; layer < simulation.network().layers().size(); ++layer) {
            std::ranges::copy(simulation.unitValues(layer, "Act"), std::back_inserter(activity));
        }
    }
    return activity;
}

size_t below(size_t limit) {
    return *rc::gen::resize(100, rc::gen::inRange<size_t>(0, limit));
}

void editAtRandom(Model& model, SharedTable& patterns, const std::string& fresh) {
    const size_t layer = below(model.layers.size());
    const size_t kind = below(9);
    if (kind == 0) {
        renaming(layer, fresh)(model, patterns);
    } else if (kind == 1) {
        removeLayer(model, patterns, layer);
    } else if (kind == 2) {
        addLayer(model, patterns,
                 {.name = fresh, .type = static_cast<LayerType>(below(2)), .kind = "ModLayer"});
    } else if (kind == 3) {
        addPath(model, {.from = layer, .to = below(model.layers.size()), .kind = "DaHebbPrjn"});
    } else if (kind == 4 && !model.paths.empty()) {
        removePath(model, below(model.paths.size()));
    } else if (kind == 5) {
        setBlock(model, patterns, std::nullopt, {"pbwm", {{"prefix", fresh}, {"matrix", "1,2"}}});
    } else if (kind == 6 && !model.blocks.empty()) {
        removeBlock(model, below(model.blocks.size()));
    } else if (kind == 7) {
        Recipe task = model.task.value();
        std::erase_if(task.options, [](const Setting& option) { return option.path == "script"; });
        task.options.push_back({"script", below(2) == 0 ? "Ignore" : "Store B,Recall"});
        setTask(model, patterns, task);
    } else {
        model.layers[layer].position =
            below(3) == 0 ? std::nullopt : std::optional(std::array{0.1F, -2.F, 3.F});
    }
}

// Also of what blocks make, which the text leaves out.
std::string meaningOf(Model model) {
    std::ranges::sort(model.task.value().options, {}, &Setting::path);
    if (!model.blocks.empty()) {
        unfoldBlocks(model, model.blocks.size() - 1);
    }
    for (Rule& rule : model.rules) {
        std::ranges::sort(rule.settings, {}, &Setting::path);
    }
    return modelText(model);
}

} // namespace

class CircuitEditingTest : public QObject {
    Q_OBJECT

private slots:
    void theSampleOfFormat1Runs() {
        const Model model = read(sample());
        QCOMPARE(model.layers.size(), 16U);
        QVERIFY(model.layers[indexOf(model, "CIN")].position == (std::array{4.F, 0.F, 1.5F}));
        const Simulation simulation(loadSetup(model));
        QCOMPARE(simulation.outline()->trialsPerEpoch, 3);
        QVERIFY(simulation.warnings().empty());
        AXON_VERIFY_REFUSED(read(replaced(sample(), "position.CIN", "position.CINE")), "m.toml:35", "\"CIN\"");
        AXON_VERIFY_REFUSED(read(replaced(sample(), "[4, 0, 1.5]", "[4, 0]")), "m.toml:35", "[x, y, z]");
        AXON_VERIFY_REFUSED(convertToAxon(model), "cannot be converted", "Hidden", "ModLayer");
    }

    void writingRenamingAndUnfoldingChangeNoResult() {
        for (const std::string& text : {sample(), bytesOf(findModel("sir-original")), bytesOf(findModel("bg")),
                                        bytesOf(findModel("rl"))}) {
            const std::vector<float> expected = behaviourOf(text);
            QVERIFY(behaviourOf(modelText(read(text))) == expected);
            for (size_t layer = 0; layer < read(text).layers.size(); ++layer) {
                QVERIFY2(behaviourOf(edited(text, renaming(layer, "Other"))) == expected,
                         read(text).layers[layer].name.c_str());
            }
        }
    }

    void editsBesideABlockLeaveItsText() {
        const auto check = [](const Edit& edit, const char* from, const char* to) {
            QCOMPARE(QString::fromStdString(edited(sample(), edit)),
                     QString::fromStdString(replaced(sample(), from, to)));
        };
        check(
            [](Model& model, SharedTable&) {
                model.layers[indexOf(model, "SNc")].position = {1, 2, 3};
            },
            "'rescorla-wagner'\n", "'rescorla-wagner'\nposition = { SNc = [1, 2, 3] }\n");
        check(
            [](Model& model, SharedTable&) {
                model.layers[indexOf(model, "CIN")].position = {1, 2, 3};
            },
            "[4, 0, 1.5]", "[1, 2, 3]");
        check([](Model& model, SharedTable&) { model.rules[2].settings[0].value = "Q4"; }, R"(["Q2", "Q4"])",
              R"(["Q4"])");
        check([](Model& model, SharedTable&) { model.task->options[0].value = "Ignore,Ignore A"; },
              R"(["Store A", "Ignore B", "Recall"])", R"(["Ignore", "Ignore A"])");
        check([](Model& model, SharedTable& patterns) { setTask(model, patterns, std::nullopt); },
              "[task]   # a short lesson\ntype = \"sir\"\nscript = [\"Store A\", \"Ignore B\", "
              "\"Recall\"]\nwrong = 0.5\n\n",
              "");
        check([](Model& model,
                 SharedTable& patterns) { addLayer(model, patterns, {.name = "X", .type = LayerType::Input}); },
              "[2, 3]\n",
              "[2, 3]\n\n[[layer]]\nname = \"X\"\ntype = \"input\"\nshape = [1, 1]\nfrom_patterns = false\n");
    }

    void unfoldingKeepsCommentsAndLaterBlocks() {
        const std::string text = edited(sample(), renaming(indexOf(read(sample()), "Rew"), "Juice"));
        QCOMPARE(read(text).blocks.size(), 1U);
        AXON_VERIFY_CONTAINS(
            text, "# the critic\n# reward\n[[layer]]\nname = \"Juice\"", "reward = \"Juice\"",
            "# the actor\n[[block]]\ntype = \"pbwm\"\nmatrix = [ 1,3 ]   # one for each action",
            R"(rewards = ["Juice", "RWPred"])", R"("Layer.RewLay" = ["Juice"])");
    }

    void aRemovedLayerLeavesTheListsThatNameIt() {
        const auto removing = [](const char* name) {
            return edited(sample(), [&](Model& model, SharedTable& patterns) {
                removeLayer(model, patterns, indexOf(model, name));
            });
        };
        const std::string text = removing("MatrixNoGo");
        QVERIFY(text.find("\"MatrixNoGo\"") == std::string::npos);
        QVERIFY(!behaviourOf(text).empty());
        AXON_VERIFY_REFUSED(removing("Rew"), "task", "\"Rew\"");
    }

    void randomEditsReadBackAndLeaveTheRest() {
        AXON_VERIFY_PROPERTY([] {
            std::string text = sample();
            for (int step = 0; step < 5; ++step) {
                Model model = read(text);
                try {
                    SharedTable patterns;
                    editAtRandom(model, patterns, "é" + std::to_string(step));
                    RC_ASSERT(patterns == nullptr);
                } catch (const InputError&) {
                    continue;
                }
                RC_LOG() << text << "\n--- to ---\n" << modelText(model) << "\n======\n";
                text = rewriteModel(text, "m.toml", model);
                RC_ASSERT(meaningOf(read(text)) == meaningOf(model));
                RC_ASSERT(text.find("[task]   # a short lesson\n") != std::string::npos);
                RC_ASSERT(text.ends_with("# end\n"));
            }
        });
    }

    void tasksAndBlocksUseTheDefaultsThatTheFormsShow() {
        for (const char* name : {"sir-original", "bg", "rl", "fsa-leabra"}) {
            Model model = readModel(findModel(name));
            const std::vector<float> expected = behaviourOf(modelText(model));
            const auto spellOut = [](Recipe& recipe, const auto& kinds) {
                for (const OptionInfo& option : kindOf(recipe, kinds, "kind").options) {
                    if (!option.defaultValue.empty() &&
                        std::ranges::count(recipe.options, option.name, &Setting::path) == 0) {
                        recipe.options.push_back({std::string(option.name), std::string(option.defaultValue)});
                    }
                }
            };
            spellOut(model.task.value(), taskKinds());
            for (Recipe& block : model.blocks) {
                spellOut(block, circuitBlocks());
            }
            QVERIFY2(behaviourOf(modelText(model)) == expected, name);
        }
    }

    void anOptionIsReadAsItIsDeclared() {
        const RecipeKind kind{"toy", "", {{"size", "3"}, {"skip", "2"}, {"p", ""}}};
        OptionReader options("task", {"toy", {{"skip", "4,5"}}}, &kind);
        QCOMPARE(options.integer("size", anyValue), 3);
        QCOMPARE(options.integerPair("skip", anyValue), (std::array{4, 5}));
        QVERIFY(!options.has("size"));
        QCOMPARE(options.number("p", anyValue, 0.25), 0.25);
        AXON_VERIFY_REFUSED(options.number("p", zeroToOne), "needs \"p\", a number from 0 to 1");
        // The forms would lack it.
        QVERIFY_THROWS_EXCEPTION(std::logic_error, options.text("undeclared"));
    }
};

QTEST_APPLESS_MAIN(CircuitEditingTest)
#include "circuit_editing_test.moc"
