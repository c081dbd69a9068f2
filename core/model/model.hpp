#pragma once

#include "core/net/spec.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace axon {

// The [train] table.
struct TrainSpec {
    enum class Order { Permuted, Sequential };
    struct LrateStep {
        int epoch = 0;
        float factor = 1;
    };
    struct LrateModulation {
        float base = 0.2F;
        float min = 0.2F;
        float max = 0.8F; // above min
    };
    // Inputs are 0 before cycle `begin` of each trial, and from cycle `end` on.
    struct StimulusCycles {
        int begin = 0;
        int end = 0;
    };

    std::filesystem::path patterns; // resolved against the model's folder; empty if there are none
    Place patternsPlace;
    Order order = Order::Permuted;
    int epochs = 100;
    int stopAfterZero = 0;
    std::optional<int> minusCycles; // at least 1; the algorithm has the defaults
    std::optional<int> plusCycles;
    int pauseCycles = 0;
    std::vector<LrateStep> lrateSchedule; // by rising epoch
    std::optional<LrateModulation> lrateModulation;
    std::optional<StimulusCycles> stimulusCycles;
    Place place;
    std::filesystem::path weights; // to start each run with; resolved as the patterns are
    // The names of columns that steer each row: see PatternTask::Options.
    std::string frequencyColumn;
    std::string resetColumn;
    std::string learnColumn;
    bool quarters = false; // the minus phase is three equal quarters, even if the algorithm has none

    // The factors on the learning rate, where there are any.
    [[nodiscard]] std::optional<float> scheduleAt(int epoch) const;
    [[nodiscard]] std::optional<float> modulationAt(double cosDiff) const;
};

// The window's layouts, one of which a model or a lesson's step may choose.
const std::vector<std::string>& workspaceNames();

// The [view] table: what the window shows first. All of it is optional.
struct ViewSpec {
    std::string variable;
    std::optional<size_t> pickedLayer;
    int pickedUnit = 0;
    std::vector<std::string> scope;
    std::optional<double> cyclesPerSecond;
    std::string workspace;
    Place place;
};

// A model as its file describes it: no state, and nothing built.
struct Model {
    std::filesystem::path file;
    std::string name;
    std::string description;
    std::string algorithm;
    Place algorithmPlace;
    std::vector<LayerSpec> layers;
    std::vector<PathSpec> paths;
    std::vector<Rule> rules;
    // What the blocks make follows the model's own layers and paths; their rules come before its own.
    std::vector<Recipe> blocks;
    std::vector<Rule> blockRules;
    std::optional<Recipe> task; // in place of patterns
    TrainSpec train;
    ViewSpec view;

    std::string encoding;       // of its tables; empty for UTF-8
    std::string topic;          // its heading in the gallery
    std::filesystem::path twin; // the same model in the other algorithm; resolved as the patterns are
    // In these lists a recipe's type is its name.
    std::vector<Recipe> controls;
    std::vector<Recipe> measures;
    std::vector<Recipe> stages;
    std::vector<Recipe> tests;
    std::vector<Recipe> curves;
};

// A file that a model names. A model that was written on Windows has backslashes between its folders.
std::filesystem::path besideModel(const std::filesystem::path& modelFile, std::string name);

// The model file's lists of named tables, by their keys.
inline constexpr std::pair<std::string_view, std::vector<Recipe> Model::*> namedLists[]{
    {"control", &Model::controls},
    {"measure", &Model::measures},
    {"stage", &Model::stages},
    {"test", &Model::tests},
    {"curve", &Model::curves}};

} // namespace axon
