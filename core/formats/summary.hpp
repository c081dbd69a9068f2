#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>

namespace axon {

enum class FileKind { Table, Weights, Sheet, Model };

// Found from the content, zipped or not. Whatever is neither JSON nor TOML counts as a table.
FileKind kindOfFile(const std::filesystem::path& file);

// A column of a table, a path of a weights file, or a set of a sheet.
struct FilePart {
    std::string name;
    std::string kind;          // "Column", "Path" or "Set"
    std::vector<int> shape;    // of a column's cells; empty for a scalar
    uint64_t count = 0;        // rows, synapses or rules
    std::optional<double> sum; // of the finite cells, or of Wt
};

// What a table, weights file or sheet holds, in file order. Weights are streamed.
std::vector<FilePart> summariseFile(const std::filesystem::path& file, Warnings& warnings,
                                    const std::string& encoding = {});

} // namespace axon
