#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"

namespace axon::cli {
namespace {

int listParams(const Arguments& arguments) {
    const auto cascade = openSimulation(arguments)->params();
    TableWriter table({"Element", "Path", "Value", "Source", "Default", "Meaning"});
    for (const auto& element : cascade->elements) {
        for (const auto& param : element.params) {
            const auto& steps = param.assignments;
            table.text(element.tags.name).text(param.info->path).text(param.value);
            table.text(steps.empty() ? "default" : cascade->rules[steps.back().rule].selector);
            table.text(param.defaultValue).text(param.info->meaning).endRow();
        }
    }
    table.flush();
    return 0;
}

} // namespace

Verb paramsVerb() {
    return {.name = "params",
            .operand = "MODEL",
            .summary = "every parameter, with the rule that set it",
            .details =
                "Prints every parameter of every layer and path, and of the network. Source is the selector\n"
                "of the rule that won, or \"default\".",
            .options = setupOptions(),
            .perform = listParams};
}

} // namespace axon::cli
