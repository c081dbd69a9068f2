#pragma once

#include "core/model/model_file.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/folders.hpp"

#include <fmt/core.h>

#include <chrono>
#include <numeric>
#include <thread>

// Small networks for the engine's tests, written as model files.
namespace axon::test {

inline std::string layerText(const std::string& name, const std::string& shape,
                             const std::string& type = "hidden") {
    return fmt::format("[[layer]]\nname = \"{}\"\nshape = [{}]\ntype = \"{}\"\nfrom_patterns = false\n", name,
                       shape, type);
}

inline std::string pathText(const std::string& from, const std::string& to,
                            const std::string& pattern = "\"full\"", const std::string& type = "forward") {
    return fmt::format("[[path]]\nfrom = \"{}\"\nto = \"{}\"\npattern = {}\ntype = \"{}\"\n", from, to, pattern,
                       type);
}

inline Setup setupOf(const std::string& text, const SetupRequest& request = {},
                     const std::string& algorithm = "axon") {
    return loadSetup(parseModel(fmt::format("algorithm = \"{}\"\n{}", algorithm, text), "m.toml"), request);
}

inline Setup bundled(const std::string& name, SetupRequest request = {}) {
    request.model = (sourceFolder() / "models" / name).string();
    return loadSetup(request);
}

// For another thread. Throws after a minute, so that a fault does not hang the test.
inline void waitUntil(const std::function<bool()>& holds) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!holds()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("waited in vain");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

// It stays until it is set again, since these models have no patterns.
inline void feed(Simulation& simulation, size_t layer, const std::function<float(int)>& value) {
    Layer& fed = *simulation.network().layers()[layer];
    for (int unit = 0; unit < fed.size(); ++unit) {
        fed.setInput(unit, value(unit));
    }
}

inline float unitValue(const Simulation& simulation, std::string_view layer, std::string_view variable,
                       int unit = 0) {
    return simulation.network().findLayer(layer)->store().find(variable)[unit];
}

inline const Path& pathNamed(const Simulation& simulation, std::string_view name) {
    const auto& paths = simulation.network().paths();
    return **std::ranges::find_if(paths, [&](const auto& path) { return path->spec().name == name; });
}

// To the end of that cycle, in this trial or the next.
inline void stepToCycle(Simulation& simulation, int cycle) {
    do {
        simulation.advance();
    } while (simulation.progress().cycle != cycle);
}

inline void addRule(Simulation& simulation, const std::string& setting) {
    std::vector<Rule> rules = simulation.params()->rules;
    rules.push_back(parseRule(setting, {"--set"}));
    simulation.setRules(rules, simulation.params()->chosenSets);
}

// Every bit of the network's state.
inline std::vector<std::byte> bitsOf(Simulation& simulation) {
    Snapshot snapshot;
    snapshot.take([&](StateVisitor& state) { simulation.network().visit(state, StateScope::Everything); });
    return {snapshot.bytes().begin(), snapshot.bytes().end()};
}

inline std::vector<float> synapseValues(const Path& path, std::string_view variable) {
    std::vector<float> values;
    for (int sender = 0; sender < path.sender().size(); ++sender) {
        path.wiring().forEachSynapse(sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
            values.push_back(path.value(variable, {slot, sender, receiver}));
        });
    }
    return values;
}

inline double meanOf(std::span<const float> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

} // namespace axon::test

#define AXON_VERIFY_NEAR(actual, expected, tolerance)                                                          \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                   \
             fmt::format("{} against {}", actual, expected).c_str())
