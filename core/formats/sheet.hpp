#pragma once

#include "core/formats/error.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace axon {

struct SheetSetting {
    std::string path;
    std::string value;
    Place place;
};

struct SheetRule {
    std::string selector;
    std::string description;
    std::vector<SheetSetting> settings;
    Place place;
};

struct Sheet {
    std::string name; // "Network", or another that addresses the program, such as "Sim"
    std::vector<SheetRule> rules;
    Place place;
};

struct SheetSet {
    std::string name;
    std::string description;
    std::vector<Sheet> sheets;
    Place place;

    // Of all its sheets.
    [[nodiscard]] size_t ruleCount() const;
};

inline constexpr std::string_view baseSetName = "Base";
inline constexpr std::string_view networkSheetName = "Network";

// Reads a sheet of any level, JSON or TOML. What is less than a set becomes the Network sheet of the set Base.
std::vector<SheetSet> readSheetSets(const std::filesystem::path& file);

} // namespace axon
