#include "app/cli/output.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/summary.hpp"

namespace axon::cli {
namespace {

int inspectFile(const Arguments& arguments) {
    Warnings warnings;
    const auto parts = summariseFile(arguments.operands().front(), warnings, arguments.text("encoding"));
    reportWarnings(warnings);
    TableWriter table({"Name", "Shape", "Count", "Sum", "Kind"});
    for (const FilePart& part : parts) {
        table.text(part.name).extents(part.shape).count(part.count);
        (part.sum ? table.logged(*part.sum) : table.blank()).text(part.kind).endRow();
    }
    table.flush();
    return 0;
}

} // namespace

Verb inspectVerb() {
    return {.name = "inspect",
            .operand = "FILE",
            .summary = "what a table, weights file or parameter sheet holds",
            .details =
                "Prints a row for each column of a table, each path of a weights file, or each set of a\n"
                "parameter sheet. Count is its rows, synapses or rules, and Sum adds up its cells or\n"
                "weights. The kind of file is found from its content.",
            .options = {encodingOption()},
            .perform = inspectFile};
}

} // namespace axon::cli
