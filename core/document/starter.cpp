#include "core/document/starter.hpp"

#include "core/compute/random.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

constexpr int side = 5;
constexpr int rowCount = 6;
constexpr int unitsOn = 6;

constexpr const char* outline = R"(format = 1
algorithm = "{}"

[[layer]]
name = "Input"
type = "input"
shape = [5, 5]

[[layer]]
name = "Hidden"
shape = [10, 10]

[[layer]]
name = "Output"
type = "target"
shape = [5, 5]

[[path]]
from = "Input"
to = "Hidden"

[[path]]
from = "Hidden"
to = "Output"

[[path]]
from = "Output"
to = "Hidden"
type = "back"
{}
[train]
patterns = "patterns.tsv"
epochs = 100
stop_after_zero = 5
)";

Column randomColumn(const std::string& name, int stream) {
    Column column{.name = name, .shape = {side, side}};
    for (int row = 0; row < rowCount; ++row) {
        for (const auto rank : RandomStream(1, Purpose::TrialOrder, stream, row).permutation(side * side)) {
            column.numbers.push_back(rank < unitsOn ? 1 : 0);
        }
    }
    return column;
}

} // namespace

Contents starterModel(const Algorithm& algorithm) {
    Table table{.file = "patterns.tsv", .headerLine = 1};
    Column names{.name = "Name", .type = Column::Type::Text};
    for (int row = 0; row < rowCount; ++row) {
        names.texts.emplace_back(1, static_cast<char>('A' + row));
        table.rowLines.push_back(row + 2);
    }
    table.columns = {names, randomColumn("Input", 1), randomColumn("Output", 2)};
    return {.bytes = fmt::format(outline, algorithm.name, algorithm.starterRules),
            .patterns = std::make_shared<const Table>(std::move(table))};
}

} // namespace axon
