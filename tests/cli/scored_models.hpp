#pragma once

#include "tests/cli/small_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <random>

namespace axon::test {

using Texts = std::vector<std::string>;

inline constexpr std::string_view copier = R"(algorithm = "leabra"
layer = [{{ name = "Input", type = "input", shape = {0} }}, {{ name = "Output", type = "{1}", shape = {0} }}]
path = [{{ from = "Input", to = "Output", pattern = "one-to-one" }}]
measure = [{{ name = "Closest", type = "closest" }}, {{ name = "Argmax", type = "argmax" }}]
[[params]]
select = "Prjn"
set = {{ "Prjn.WtInit.Var" = 0, "Prjn.WtInit.Mean" = 0.8, "Prjn.Learn.Learn" = false }}
[[params]]
select = "Layer"
set = {{ "Layer.Inhib.Layer.On" = false }}
[train]
patterns = "patterns.tsv"
epochs = 1
)";

// Each row is the input and the target, as digits.
inline std::string tableOf(const Texts& rows) {
    std::string text;
    for (size_t unit = 0; unit + 1 < rows.front().size(); ++unit) {
        const size_t units = rows.front().size() / 2;
        text += fmt::format("{}{}_{}", unit == 0 ? "" : "\t", unit < units ? "Input" : "Output", unit % units);
    }
    for (const std::string& row : rows) {
        for (size_t place = 0; place < row.size(); ++place) {
            text += row[place] == '>' ? "" : fmt::format("{}{}", place == 0 ? '\n' : '\t', row[place]);
        }
    }
    return text + "\n";
}

// A network whose output repeats its input.
class Copier : public SmallModel {
public:
    explicit Copier(const Texts& rows, std::string_view type = "target", std::string_view shape = "[1, 4]") {
        write("model.toml", fmt::format(copier, shape, type));
        write("patterns.tsv", tableOf(rows));
    }
};

inline std::string columnOf(const Rows& rows, const std::string& column) {
    std::string text;
    for (size_t row = 0; row < rows.size(); ++row) {
        text += rows.text(row, column).empty() ? "-" : rows.text(row, column);
    }
    return text;
}

// Twelve random rows, and a model of them with feedback.
class Classifier : public SmallModel {
public:
    Classifier(std::string_view algorithm, unsigned seed, std::string_view more = {}) : random_(seed) {
        write("model.toml", fmt::format(R"(algorithm = "{}"
layer = [{{ name = "Input", type = "input", shape = [2, 4] }}, {{ name = "Hidden", shape = [5, 5] }},
         {{ name = "Output", type = "target", shape = [2, 4] }}]
path = [{{ from = "Input", to = "Hidden" }}, {{ from = "Hidden", to = "Output" }},
        {{ from = "Output", to = "Hidden", type = "back" }}]
measure = [{{ name = "Ge", layer = "Hidden", variable = "Ge", over = "sum" }},
           {{ name = "Slow", layer = "Hidden", variable = "{}", over = "sum" }}]
test = [{{ name = "After" }}]
[train]
patterns = "patterns.tsv"
epochs = 3
{}
)",
                                        algorithm, algorithm == "axon2" ? "CaD" : "AvgM", more));
        for (int row = 0; row < 12; ++row) {
            std::string input = "11100000";
            std::string output = "11000000";
            std::ranges::shuffle(input, random_);
            std::ranges::shuffle(output, random_);
            rows_.push_back(input.append(">").append(output));
        }
        write("patterns.tsv", tableOf(rows_));
    }

    // Whether each row gets the same scores when the table is shuffled.
    bool testsAlikeInAnotherOrder(Texts options = {}) {
        (void)output("run", {"--save-weights", "trained.wts"});
        options.insert(options.end(), {"--weights", "trained.wts", "--patterns", "tested.tsv"});
        const auto scores = [&] {
            write("tested.tsv", tableOf(rows_));
            const Rows tested = rows("test", options);
            std::map<std::string, std::string> byRow;
            for (size_t row = 0; row < rows_.size(); ++row) {
                byRow[rows_[row]] =
                    tested.text(row, "CosDiff") + tested.text(row, "Ge") + tested.text(row, "Slow");
            }
            return byRow;
        };
        const auto first = scores();
        std::ranges::shuffle(rows_, random_);
        return first == scores();
    }

private:
    std::mt19937 random_;
    Texts rows_;
};

} // namespace axon::test
