#include "core/formats/text.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_rewriter.hpp"
#include "core/model/model_writer.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/property.hpp"
#include <algorithm>
#include <fmt/core.h>

using namespace axon;

namespace {

const std::string inSections = R"(# top
format = 1
algorithm = 'axon'   # kept

# the eye
[[layer]]
  shape = [ 2,2 ]  # small
  name  = "Ín"
  type = 'input'

# the rest
[[layer]]
name = "Out"
shape = [
  1, # rows
  3,
]
class = ["A", "B"]

[train]
epochs = 1_0
lrate_modulation.base = 0.50

# the way
[[path]]
from = "Ín"
to = "Out"
name = "ÍnToOut"
[path.pattern]
type = "random"
p = 0.50

# first rule
[[params]]
select = "Layer"
description = """two # [lines]
of text"""
[params.set]
Layer.P0 = 1.20 # why
"Layer.P1" = [1, 2]

# second rule
[[params]]
select = "#Out"
set = {Layer = {P0 = 1e-1, P2 = true}, "Layer.P1"='x'}

# third rule
[[params]]
select = ".A"
enabled = true
set.Layer.P3 = +3
# end)";

const std::string inLists = R"(# top
algorithm = 'axon'   # kept
layer = [{name = "Ín", shape = [2, 2]}, { name = "Out", shape = [1, 3] }]
path = []
params = [
  { select = "Layer", set = { "Layer.P0" = 1.20 } }, # one
  { select = "#Out", set = {} }, { select = ".A", set.Layer.P1 = 2 } # two
]
train = { epochs = 1_0 }
view.variable = "Act"
# end
)";

Model read(const std::string& bytes) {
    return parseModel(decodeText(bytes, "m.toml"), "m.toml");
}

std::string edited(const std::string& bytes, const std::function<void(Model&)>& change) {
    Model model = read(bytes);
    change(model);
    return rewriteModel(bytes, "m.toml", model);
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string meaningOf(Model model) {
    for (Rule& rule : model.rules) {
        std::ranges::sort(rule.settings, {}, &Setting::path);
    }
    return modelText(model, ".");
}

size_t below(size_t limit) {
    return *rc::gen::resize(100, rc::gen::inRange<size_t>(0, limit));
}

template <class T>
void shuffleOrDrop(std::vector<T>& items) {
    if (!items.empty() && below(2) == 0) {
        items.erase(items.begin() + below(items.size()));
    } else if (!items.empty()) {
        std::swap(items[below(items.size())], items[below(items.size())]);
    }
}

void editLayers(Model& model, const std::string& fresh) {
    const size_t index = below(model.layers.size());
    LayerSpec& layer = model.layers[index];
    switch (below(5)) {
    case 0:
        layer.name = fresh;
        for (PathSpec& path : model.paths) {
            path.name =
                below(2) == 0 ? path.name : model.layers[path.from].name + "To" + model.layers[path.to].name;
        }
        break;
    case 1:
        layer.position = below(3) == 0 ? std::nullopt : std::optional(std::array{0.1F, -2.F, 1.F * below(9)});
        break;
    case 2:
        layer.type = static_cast<LayerType>(below(4));
        layer.classes.assign(below(2), "C");
        break;
    case 3:
        model.layers.insert(model.layers.begin() + below(model.layers.size() + 1), LayerSpec{.name = fresh});
        break;
    default:
        if (model.layers.size() > 1) {
            model.layers.erase(model.layers.begin() + index);
            model.paths.clear();
            model.view.pickedLayer.reset();
        }
    }
}

void editPaths(Model& model, const std::string& fresh) {
    const size_t kind = below(3);
    if (kind == 0 || model.paths.empty()) {
        model.paths.insert(model.paths.begin() + below(model.paths.size() + 1),
                           PathSpec{fresh, below(model.layers.size()), below(model.layers.size())});
    } else if (kind == 1) {
        const std::array<PatternSpec, 3> patterns{{{}, {"one_to_one"}, {"random", {{"p", "0.25"}}}}};
        model.paths[below(model.paths.size())].pattern = patterns.at(below(3));
    } else {
        shuffleOrDrop(model.paths);
    }
}

void editRules(Model& model, const std::string& fresh) {
    const size_t kind = below(6);
    if (kind == 0 || model.rules.empty()) {
        Rule rule{"#" + fresh, {{"Layer.P0", "1"}, {"Layer.P1", fresh}}};
        rule.settings.resize(below(3));
        model.rules.insert(model.rules.begin() + below(model.rules.size() + 1), rule);
        return;
    }
    Rule& rule = model.rules[below(model.rules.size())];
    if (kind == 1) {
        shuffleOrDrop(model.rules);
    } else if (kind == 2) {
        shuffleOrDrop(rule.settings);
    } else if (kind == 3) {
        rule.enabled = !rule.enabled;
        rule.description = below(2) == 0 ? "" : fresh + "\n\n";
    } else {
        const std::string path = "Layer.P" + std::to_string(below(5));
        std::erase_if(rule.settings, [&](const Setting& setting) { return setting.path == path; });
        rule.settings.insert(rule.settings.begin() + below(rule.settings.size() + 1),
                             {path, below(2) == 0 ? "0.5" : fresh});
    }
}

void editTheRest(Model& model, const std::string& fresh) {
    model.description = below(2) == 0 ? "" : fresh;
    model.train.epochs = static_cast<int>(below(3));
    model.train.patterns = below(2) == 0 ? "" : "p.tsv";
    model.train.lrateModulation =
        below(2) == 0 ? std::nullopt : std::optional(TrainSpec::LrateModulation{.max = 2});
    model.view.variable = below(2) == 0 ? "" : "Ge";
    model.view.workspace = model.view.variable.empty() ? "neuron" : "";
    model.view.pickedLayer = below(2) == 0 ? std::nullopt : std::optional<size_t>(0);
}

} // namespace

class ModelRewriterTest : public QObject {
    Q_OBJECT

private slots:
    void onlyWhatChangedIsTouched() {
        const auto check = [](const std::function<void(Model&)>& change, const char* from, const char* to) {
            const std::string expected = replaced(inSections, from, to);
            QCOMPARE(QString::fromStdString(edited(inSections, change)), QString::fromStdString(expected));
            const auto fromWindows = [](const std::string& text) {
                return "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n");
            };
            QVERIFY(edited(fromWindows(inSections), change) == fromWindows(expected));
        };
        check([](Model&) {}, "top", "top");
        check([](Model& model) { model.rules[0].settings[0].value = "1.3"; }, "1.20 #", "1.3 #");
        check([](Model& model) { model.rules[1].settings[1].value = "false"; }, "P2 = true", "P2 = false");
        check([](Model& model) { model.rules[2].enabled = false; }, "enabled = true", "enabled = false");
        check([](Model& model) { model.paths[0].pattern.options[0].value = "0.1"; }, "p = 0.50", "p = 0.1");
        check(
            [](Model& model) {
                model.layers[0].position = {1, 0.5F, -2};
            },
            "# small\n", "# small\n  position = [1, 0.5, -2]\n");
        check([](Model& model) { model.rules.pop_back(); },
              "\n# third rule\n[[params]]\nselect = \".A\"\nenabled = true\nset.Layer.P3 = +3\n", "");
        check([](Model& model) { model.layers.push_back({.name = "New"}); }, "\"B\"]\n",
              "\"B\"]\n\n[[layer]]\nname = \"New\"\nshape = [1, 1]\n");
    }

    void aRuleMovesWithItsComments() {
        const std::string text =
            edited(inSections, [](Model& model) { std::swap(model.rules[0], model.rules[2]); });
        QVERIFY(text.find("# third rule\n[[params]]\nselect = \".A\"") < text.find("# second rule"));
        QVERIFY(edited(text, [](Model& model) { std::swap(model.rules[0], model.rules[2]); }) == inSections);
    }

    void randomEditsReadBackAndLeaveTheRest() {
        AXON_VERIFY_PROPERTY([] {
            const std::string newline = below(2) == 0 ? "\n" : "\r\n";
            std::string text = replaced(below(2) == 0 ? inSections : inLists, "\n", newline);
            for (int step = 0; step < 12; ++step) {
                Model model = read(text);
                for (size_t count = 1 + below(2); count > 0; --count) {
                    const std::array edits{editLayers, editPaths, editRules, editRules, editTheRest};
                    edits.at(below(edits.size()))(model, fmt::format("é\"#{}-{}", step, count));
                }
                RC_LOG() << text << "\n--- to ---\n" << modelText(model) << "\n======\n";
                text = rewriteModel(text, "m.toml", model);
                RC_ASSERT(meaningOf(read(text)) == meaningOf(model));
                RC_ASSERT(text.starts_with("# top" + newline));
                RC_ASSERT(text.find("algorithm = 'axon'   # kept" + newline) != std::string::npos);
                RC_ASSERT(text.find("# end") != std::string::npos);
                RC_ASSERT(replaced(text, newline, "").find_first_of("\r\n") == std::string::npos);
            }
        });
    }

    void aLayoutTooOddToEditKeepsItsComments() {
        const std::string odd = "algorithm = 'axon' # one\n[[params]]\nselect = 'Layer'\n"
                                "[[layer]] # two\nname = 'A'\nshape = [1, 1]\n[params.set]\nP = 1\n";
        const std::string text = edited(odd, [](Model& model) { model.rules.clear(); });
        QVERIFY(read(text).rules.empty());
        AXON_VERIFY_CONTAINS(text, "# one\n", "# two\n");
    }

    void rulesOnOneLineHavePlacesOfTheirOwn() {
        const Model model = read(inLists);
        QVERIFY(model.rules[1].place != model.rules[2].place);
    }

    void whatNoFileCanHoldIsRefused() {
        AXON_VERIFY_REFUSED(edited(inSections, [](Model& model) { model.layers[1].name = "Ín"; }),
                            "already a layer");
        AXON_VERIFY_REFUSED(edited(inSections, [](Model& model) { model.layers.pop_back(); }), "not there");
        AXON_VERIFY_REFUSED(read(replaced(inSections, "type = 'input'", "position = [1, 2]")), "m.toml:9",
                            "[x, y, z]");
    }
};

QTEST_APPLESS_MAIN(ModelRewriterTest)
#include "model_rewriter_test.moc"
