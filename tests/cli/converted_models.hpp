#pragma once

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace axon::test {

// The PctErr of each epoch, for each run of a bundled model's Axon 2 twin. Seeds count from 1.
inline std::vector<std::vector<double>> errorsOfAxon2Twin(const std::string& model, int runs) {
    TempFolder folder;
    const auto twin = folder.write("twin.toml", runAxon({"convert", model, "--to", "axon2"}).out);
    const Outcome outcome = runAxon({"run", twin.string(), "--threads", "1", "--runs", std::to_string(runs)});
    if (outcome.status != 0 || !outcome.err.empty()) {
        throw std::runtime_error(outcome.err);
    }
    const Rows epochs(outcome.out);
    std::vector<std::vector<double>> errors(runs);
    for (size_t row = 0; row < epochs.size(); ++row) {
        errors.at(static_cast<size_t>(epochs.number(row, "Run"))).push_back(epochs.number(row, "PctErr"));
    }
    return errors;
}

} // namespace axon::test
