#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"
#include <algorithm>

using namespace axon;
using namespace axon::test;

namespace {

int below(int limit) {
    return *rc::gen::resize(100, rc::gen::inRange(0, limit));
}

std::string anyText() {
    const std::array pieces{"a", "\"", "\\", "\n", "\t", "\x7f", "é",    " ",
                            "#", "0",  "1",  ".",  "-",  "e",    "true", ","};
    std::string text;
    for (int count = below(5); count > 0; --count) {
        text += pieces.at(below(pieces.size()));
    }
    return text;
}

std::vector<Setting> anySettings() {
    std::vector<Setting> settings;
    for (int count = below(4); count > 0; --count) {
        const std::array values{anyText(), std::string("1e-05"), std::string("0.25"), std::string("1.0")};
        settings.push_back({"Layer.P" + std::to_string(count), values.at(below(values.size())), {}});
    }
    return settings;
}

Model anyModel() {
    Model model{.name = "m \"é\"", .description = anyText(), .algorithm = "axon"};
    const int layers = 1 + below(3);
    for (int i = 0; i < layers; ++i) {
        model.layers.push_back({"L\\" + std::to_string(i), static_cast<LayerType>(below(4)),
                                below(2) == 0 ? Shape::flat(2, 1 + below(3)) : Shape::pooled(1, 2, 3, 4),
                                std::vector<std::string>(below(3), "C"), below(2) == 0});
        model.paths.push_back({"P",
                               size_t(below(layers)),
                               size_t(below(layers)),
                               static_cast<PathType>(below(5)),
                               {below(2) == 0 ? "full" : "random", anySettings()},
                               std::vector<std::string>(below(3), "D")});
        model.layers.back().kind = below(2) == 0 ? "" : "MatrixLayer";
        model.paths.back().kind = below(2) == 0 ? "" : "RWPrjn";
        model.rules.push_back({"#L", anySettings(), below(2) == 0 ? "" : "Set", anyText(), below(2) == 0});
    }
    model.train = {
        .order = static_cast<TrainSpec::Order>(below(2)), .epochs = below(9), .stopAfterZero = below(3)};
    if (below(2) == 0) {
        const float factor = 1.0F / static_cast<float>(1 + below(99));
        model.task = Recipe{"sir", anySettings()};
        model.train.minusCycles = 1 + below(9);
        model.train.plusCycles = below(9);
        model.train.lrateSchedule = {{1, factor}, {5, 2}};
        model.train.lrateModulation = {factor, factor, 3};
        model.train.stimulusCycles = {below(5), 9};
        model.view = {"Vm", below(layers), below(2), {"Ge", "Gi"}, 1 + factor};
    }
    return model;
}

void assertSameSettings(const std::vector<Setting>& left, const std::vector<Setting>& right) {
    RC_ASSERT(std::ranges::equal(left, right, [](const Setting& a, const Setting& b) {
        return a.path == b.path && a.value == b.value;
    }));
}

void assertSameElements(const Model& left, const Model& right) {
    const auto layer = [](const LayerSpec& l) {
        return std::tie(l.name, l.type, l.shape, l.classes, l.fromPatterns, l.kind);
    };
    const auto path = [](const PathSpec& p) {
        return std::tie(p.name, p.from, p.to, p.type, p.pattern.type, p.classes, p.kind);
    };
    const auto rule = [](const Rule& r) { return std::tie(r.selector, r.paramSet, r.description, r.enabled); };
    RC_ASSERT(std::ranges::equal(left.layers, right.layers, {}, layer, layer));
    RC_ASSERT(std::ranges::equal(left.paths, right.paths, {}, path, path));
    RC_ASSERT(std::ranges::equal(left.rules, right.rules, {}, rule, rule));
    RC_ASSERT(left.task.value_or(Recipe{}).asksTheSameAs(right.task.value_or(Recipe{})));
    for (size_t i = 0; i < left.paths.size(); ++i) {
        assertSameSettings(left.paths[i].pattern.options, right.paths[i].pattern.options);
        assertSameSettings(left.rules[i].settings, right.rules[i].settings);
    }
}

auto plainFields(const Model& model) {
    const TrainSpec& train = model.train;
    const ViewSpec& view = model.view;
    const auto modulation = train.lrateModulation.value_or(TrainSpec::LrateModulation{});
    const auto stimulus = train.stimulusCycles.value_or(TrainSpec::StimulusCycles{});
    const auto step = train.lrateSchedule.empty() ? TrainSpec::LrateStep{} : train.lrateSchedule.front();
    return std::tuple(model.name, model.description, model.algorithm, train.order, train.epochs,
                      train.stopAfterZero, train.minusCycles, train.plusCycles, train.lrateSchedule.size(),
                      step.epoch, step.factor, modulation.base, modulation.min, modulation.max, stimulus.begin,
                      stimulus.end, view.variable, view.pickedLayer, view.pickedUnit, view.scope,
                      view.workspace, view.cyclesPerSecond);
}

} // namespace

class ModelWriterTest : public QObject {
    Q_OBJECT

private slots:
    void writtenThenReadIsTheSame() {
        AXON_VERIFY_PROPERTY([] {
            const Model model = anyModel();
            const Model read = parseModel(modelText(model), "m.toml");
            assertSameElements(model, read);
            const bool same = plainFields(model) == plainFields(read);
            RC_ASSERT(same);
        });
    }

    void patternsAreFoundFromAnyFolder() {
        TempFolder folder;
        const auto patterns = folder.write("a/data/p.csv", "In_0\n1\n");
        const Model model = parseModel("algorithm = 'axon'\nlayer = [{name = 'In', shape = [1, 1]}]\n"
                                       "train.patterns = 'data/p.csv'",
                                       folder / "a/m.toml");
        for (const char* name : {"a/copy.toml", "b/copy.toml"}) {
            folder.write(name, modelText(model, (folder / name).parent_path()));
            QVERIFY(std::filesystem::equivalent(readModel(folder / name).train.patterns, patterns));
        }
        QVERIFY(bytesOf(folder / "a/copy.toml").find("\"data/p.csv\"") != std::string::npos);
    }
};

QTEST_APPLESS_MAIN(ModelWriterTest)
#include "model_writer_test.moc"
