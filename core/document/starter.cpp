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

constexpr const char* spikingRules = R"(
[[params]]
select = "Layer"
description = "Inhibition decides how many units are active."
[params.set]
"Layer.Inhib.Layer.Gi" = 1.1
"Layer.Inhib.Layer.Bg" = 0.3
"Layer.Inhib.ActAvg.Init" = 0.06

[[params]]
select = ".Input"
description = "An input must get through its own inhibition."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.9
"Layer.Inhib.ActAvg.Init" = 0.15

[[params]]
select = ".Target"
description = "An output's units must be able to fire at a high rate together."
[params.set]
"Layer.Inhib.Layer.Gi" = 0.9
"Layer.Inhib.ActAvg.Init" = 0.24
"Layer.Act.Spike.Tr" = 1

[[params]]
select = "Prjn"
description = "A small task can be learned quickly."
set = { "Prjn.Learn.Lrate.Base" = 0.2 }

[[params]]
select = ".Back"
description = "Feedback must be weaker than the input."
set = { "Prjn.PrjnScale.Rel" = 0.3 }
)";

constexpr const char* rateRules = R"(
[[params]]
select = "Layer"
description = "Inhibition decides how many units are active."
set = { "Layer.Inhib.Layer.Gi" = 1.8 }

[[params]]
select = ".Target"
description = "A quarter of the output must be on, so it gets less inhibition."
set = { "Layer.Inhib.Layer.Gi" = 1.4 }

[[params]]
select = ".Back"
description = "Feedback must be weaker than the input."
set = { "Prjn.WtScale.Rel" = 0.2 }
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

Contents starterModel(bool spiking) {
    Table table{.file = "patterns.tsv", .headerLine = 1};
    Column names{.name = "Name", .type = Column::Type::Text};
    for (int row = 0; row < rowCount; ++row) {
        names.texts.emplace_back(1, static_cast<char>('A' + row));
        table.rowLines.push_back(row + 2);
    }
    table.columns = {names, randomColumn("Input", 1), randomColumn("Output", 2)};
    return {.bytes = fmt::format(outline, spiking ? "axon" : "leabra", spiking ? spikingRules : rateRules),
            .patterns = std::make_shared<const Table>(std::move(table))};
}

} // namespace axon
