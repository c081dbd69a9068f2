#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "core/conversion/conversion.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"

namespace axon::cli {
namespace {

int convertModel(const Arguments& arguments) {
    if (!arguments.has("to")) {
        throw InputError({}, R"(convert needs "--to axon2" or "--to axon")");
    }
    const std::string target = arguments.text("to");
    const bool toAxon2 = equalIgnoringCase(target, "axon2");
    if (!toAxon2 && !equalIgnoringCase(target, "axon")) {
        throw InputError({"--to"},
                         "cannot convert to " + inQuotes(target) +
                             R"(; a Leabra model goes to "axon" or "axon2", and an Axon model to "axon2")");
    }
    const Model source = readModel(findModel(arguments.operands().front()));
    const Conversion conversion = toAxon2 ? convertToAxon2(source) : convertToAxon(source);
    for (const Warning& note : conversion.notes) {
        report(note.message());
    }
    writeOutput(modelText(conversion.model));
    return 0;
}

} // namespace

Verb convertVerb() {
    return {.name = "convert",
            .operand = "MODEL",
            .summary = "a model's twin in a later algorithm",
            .details =
                "Prints the model file of a Leabra model's twin in axon or axon2, or of an axon model's twin\n"
                "in axon2. Standard error lists all that was renamed, changed, added or dropped. The patterns\n"
                "are named by their whole path, so the output may be saved in any folder.",
            .options = {{"to", "ALGORITHM", "the algorithm to convert to: axon2 or axon"}},
            .perform = convertModel};
}

} // namespace axon::cli
