#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "core/model/library.hpp"

namespace axon::cli {
namespace {

int listModels(const Arguments& /*arguments*/) {
    // No header, so that a script can loop over the lines.
    TableWriter table({});
    for (const auto& model : bundledModels()) {
        table.text(model.name).text(model.description).endRow();
    }
    table.flush();
    return 0;
}

} // namespace

Verb listVerb() {
    return {.name = "list",
            .summary = "the bundled models",
            .details = "Lists the bundled models, one a line: the name, then what it shows.",
            .perform = listModels};
}

} // namespace axon::cli
