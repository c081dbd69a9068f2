#pragma once

#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <sstream>
#include <string>

// The AB-AC items of the original hippocampus examples. They are not ours, so they are read from the shared
// folder each time; use AXON_SKIP_WITHOUT_SHARED first.
namespace axon::test {

// One list ("AB", "AC" or "Lure") as a pattern table. A cue leaves the pools of B or C blank in the input.
inline std::string originalHipTable(const std::string& list, bool isCue) {
    constexpr int pools = 12;
    constexpr int unitsInPool = 12;
    std::string text = "Name";
    for (const char* layer : {"Input", "ECout"}) {
        for (int unit = 0; unit < pools * unitsInPool; ++unit) {
            text += fmt::format("\t{}_{}", layer, unit);
        }
    }
    const Rows items(bytesOf(sharedFolder() / "reference/extensions/hip-patterns.tsv"));
    for (size_t row = 0, number = 0; row < items.size(); ++row) {
        if (items.text(row, "List") != list) {
            continue;
        }
        std::string input;
        std::string whole;
        for (int pool = 0; pool < pools; ++pool) {
            std::array<bool, unitsInPool> isOn{};
            std::istringstream active(items.text(row, fmt::format("Pool{}", pool)));
            for (std::string unit; std::getline(active, unit, ',');) {
                isOn.at(std::stoul(unit)) = true;
            }
            for (const bool on : isOn) {
                input += on && !(isCue && pool >= 3 && pool < 6) ? "\t1" : "\t0";
                whole += on ? "\t1" : "\t0";
            }
        }
        text += fmt::format("\n{} {}{}{}", list, number++, input, whole);
    }
    return text + '\n';
}

// Copies a bundled hippocampus into the folder, with those items in its five tables, and returns the model's
// path. A model that reads the tables of its twin finds them in the copy of `hip` beside it.
inline std::string withOriginalHipPatterns(TempFolder& folder, const std::string& model) {
    for (const std::string& name : {std::string("hip"), model}) {
        if (std::filesystem::exists(folder / name)) {
            continue;
        }
        std::filesystem::copy(sourceFolder() / "models" / name, folder / name);
        folder.write(name + "/ab.tsv", originalHipTable("AB", false));
        folder.write(name + "/ac.tsv", originalHipTable("AC", false));
        folder.write(name + "/ab-cues.tsv", originalHipTable("AB", true));
        folder.write(name + "/ac-cues.tsv", originalHipTable("AC", true));
        folder.write(name + "/lure-cues.tsv", originalHipTable("Lure", true));
    }
    return (folder / model).string();
}

} // namespace axon::test
