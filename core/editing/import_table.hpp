#pragma once

#include "core/editing/import_plan.hpp"
#include "core/editing/table_edits.hpp"

namespace axon {

// An ordinary table as patterns, and the layers that fit them.
struct ImportedTable {
    std::string file;
    std::vector<LayerSpec> layers; // those that it feeds, with their new shapes and labels
    SharedTable training;
    SharedTable test;               // null if no rows are held out
    std::vector<std::string> notes; // what was left out or changed, as sentences
};

// Throws an InputError.
ImportedTable importTable(const RawTable& table, const ImportPlan& plan, const std::vector<LayerSpec>& layers);

} // namespace axon
