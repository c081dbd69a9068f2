#pragma once

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace axon::test {

// A folder with a three-layer model of 17 neurons and its two patterns, to change and to run `axon` in.
class SmallModel : public TempFolder {
public:
    static constexpr int cyclesPerTrial = 200;

    SmallModel() {
        write("model.toml", R"(format = 1
name = "small"
algorithm = "axon"
[[layer]]
name = "Input"
type = "input"
shape = [1, 3]
[[layer]]
name = "Hidden"
shape = [3, 4]
[[layer]]
name = "Output"
type = "target"
shape = [1, 2]
[[path]]
from = "Input"
to = "Hidden"
[[path]]
from = "Hidden"
to = "Output"
[[params]]
select = "#Hidden"
set = { "Layer.Inhib.Layer.Gi" = 0.75 }
[train]
patterns = "patterns.tsv"
epochs = 3
)");
        write("patterns.tsv", "Name\tInput_0\tInput_1\tInput_2\tOutput_0\tOutput_1\n"
                              "left\t1\t1\t0\t1\t0\n"
                              "right\t0\t1\t1\t0\t1\n");
    }

    // Replaces the first `before` in one of the files.
    void edit(const std::string& file, std::string_view before, std::string_view after) {
        auto text = bytesOf(path() / file);
        write(file, text.replace(text.find(before), before.size(), after));
    }

    [[nodiscard]] Outcome axon(const std::string& verb, std::vector<std::string> options = {}) const {
        options.insert(options.begin(), {verb, "model.toml"});
        return runAxon(options, path());
    }

    // Throws unless the command succeeds with nothing to say.
    [[nodiscard]] std::string output(const std::string& verb,
                                     const std::vector<std::string>& options = {}) const {
        const auto outcome = axon(verb, options);
        if (outcome.status != 0 || !outcome.err.empty()) {
            throw std::runtime_error("status " + std::to_string(outcome.status) + ": " + outcome.err);
        }
        return outcome.out;
    }

    [[nodiscard]] Rows rows(const std::string& verb, const std::vector<std::string>& options = {}) const {
        return Rows(output(verb, options));
    }
};

} // namespace axon::test
