#include "core/document/table_sets.hpp"

#include "core/document/adoption.hpp"
#include "core/document/model_paths.hpp"
#include "core/editing/holdout.hpp"
#include "core/editing/structure.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/model_rewriter.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

// A user's text, if any system takes it in a file's name.
std::string stemOr(const std::string& text, const char* fallback) {
    const bool isPlain = std::ranges::all_of(text, [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
               (letter >= '0' && letter <= '9') || letter == '-' || letter == '_' || letter == ' ';
    });
    return isPlain && !text.empty() && text.size() <= 60 ? text : fallback;
}

std::string freeTableName(const Model& model, const std::string& wanted) {
    std::vector<std::filesystem::path> taken;
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        taken.push_back(besideModel(model.file, name));
    }
    return nameInModel(model, freeFile(model.file, model.file.parent_path() / wanted, taken));
}

SharedTable calledBy(Table table, const std::string& name) {
    table.file = name;
    return std::make_shared<const Table>(std::move(table));
}

void trainOn(Model& model, Table table, const std::string& wanted, NamedTables& tables, Contents& contents,
             Extras& extras) {
    const std::string name = freeTableName(model, wanted);
    renameFile(model, FileRole::Patterns, adoptPatterns(model, {}, extras), name);
    tables[name] = calledBy(std::move(table), name);
    contents.loadedPatterns = nullptr;
    contents.loadedFile.clear();
}

// Returns the name of its file.
std::string listTest(Model& model, const std::string& name, int every, const std::string& wanted) {
    Recipe test{.type = name};
    std::string file = freeTableName(model, wanted);
    test.set("patterns", file);
    if (every != 1) {
        test.set("every", std::to_string(every));
    }
    model.tests.push_back(std::move(test));
    return file;
}

void writeDown(const Model& model, const NamedTables& tables, Contents& contents) {
    checkModel(model);
    setTables(contents, model, tables);
    contents.bytes = rewriteModel(contents.bytes, model.file, model);
}

} // namespace

void checkTakesImport(const Model& model) {
    const auto hasOwn = [](const Recipe& stage) { return stage.find("patterns") != nullptr; };
    if (model.task || std::ranges::any_of(model.stages, hasOwn)) {
        throw InputError({}, fmt::format("this model {}; start from File > New Model",
                                         model.task ? "makes up its trials with a task"
                                                    : "trains in stages with patterns of their own"));
    }
}

void takeImport(Model model, const ImportedTable& imported, Contents& contents, Extras& extras) {
    checkTakesImport(model);
    const Model before = model;
    NamedTables tables = tablesOf(before, contents);
    for (const LayerSpec& layer : imported.layers) {
        const size_t index =
            std::ranges::find(model.layers, layer.name, &LayerSpec::name) - model.layers.begin();
        SharedTable none;
        changeLayer(model, none, index, layer);
    }
    model.train.frequencyColumn = model.train.resetColumn = model.train.learnColumn = "";
    std::erase_if(model.tests, [](const Recipe& test) { return test.type == heldOutName; });
    for (auto& [name, table] : tables) {
        refitTable(table, before, model);
    }
    const std::string stem = stemOr(std::filesystem::path(imported.file).stem().string(), "imported");
    trainOn(model, *imported.training, stem + "-train.tsv", tables, contents, extras);
    if (imported.test) {
        const std::string file = listTest(model, heldOutName, 1, stem + "-test.tsv");
        tables[file] = calledBy(*imported.test, file);
    }
    noteOutgrownWeights(before, model, contents, extras);
    writeDown(model, tables, contents);
}

void addTestSet(Model model, const std::string& name, int every, SharedTable table, Contents& contents) {
    NamedTables tables = tablesOf(model, contents);
    const std::filesystem::path origin = table->file;
    const std::string file = listTest(model, name, every, origin.filename().string());
    tables[file] = std::move(table);
    writeDown(model, tables, contents);
}

void holdOutRows(Model model, const std::string& name, int every, const std::vector<size_t>& rows,
                 Contents& contents, Extras& extras) {
    checkTakesImport(model);
    const SharedTable& inUse = patternsInUse(contents, extras);
    if (!inUse || rows.empty() || rows.size() >= inUse->rowCount()) {
        throw InputError({}, "at least one pattern must go to the test set, and one must stay");
    }
    Table training = *usedPartOf(inUse, model);
    Table test = takeRows(training, rows);
    NamedTables tables = tablesOf(model, contents);
    const std::string stem = stemOr(name, "held-out");
    trainOn(model, std::move(training), stem + "-train.tsv", tables, contents, extras);
    const std::string file = listTest(model, name, every, stem + "-test.tsv");
    tables[file] = calledBy(std::move(test), file);
    writeDown(model, tables, contents);
}

void noteOutgrownWeights(const Model& before, const Model& after, Contents& contents, Extras& extras) {
    const bool hasWeights = !extras.request.weights.empty() || !namedFiles(after, FileRole::Weights).empty();
    if (hasWeights && !buildsSameNetwork({.model = before}, {.model = after})) {
        contents.hasOutgrownWeights = true;
        extras.request.partialWeights = !extras.request.weights.empty();
    }
}

} // namespace axon
